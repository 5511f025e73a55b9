// How busy the pools are, whose members have no work lists of their own.
#pragma once

#include "methods/steps.hpp"

namespace shopc {

struct PoolUse {
  MachineId pool;
  /// The greatest amount that is held while it is open.
  int peak = 0;
  /// The time of all members together, up to the finish.
  Amount held{}, on_duty{};

  [[nodiscard]] double share() const {
    return on_duty ? static_cast<double>(held.raw) / static_cast<double>(on_duty.raw) : 0;
  }
};

/// Of those that do any work. One without a limit has no time on duty.
std::vector<PoolUse> pool_uses(const Model& model, const Schedule& schedule);
/// It has no table if no pool works.
Step pools_section(const Model& model, const Schedule& schedule);

}  // namespace shopc
