// How busy a machine or a crew is, with all its copies or members together.
#pragma once

#include <map>

#include "methods/steps.hpp"

namespace shopc {

struct ThingUse {
  MachineId thing;
  /// The greatest amount that is held while it is open.
  int peak = 0;
  /// The time of all copies together. One without a limit has no time on duty.
  Amount held{}, on_duty{};

  [[nodiscard]] double share() const {
    return on_duty ? static_cast<double>(held.raw) / static_cast<double>(on_duty.raw) : 0;
  }
};

/// Setups count as use.
class ThingUses {
 public:
  ThingUses(const Model& model, const Schedule& schedule, MachineId thing);

  [[nodiscard]] bool is_empty() const { return amounts_.size() == 1; }
  [[nodiscard]] ThingUse between(Time from, Time to) const;

 private:
  MachineId index_;
  const Machine& thing_;
  /// From each instant on.
  std::map<Time, std::int64_t> amounts_{{-kNever, 0}};
};

/// Over the whole plan, of the pools that do any work.
std::vector<ThingUse> pool_uses(const Model& model, const Schedule& schedule);
/// It has no table if no pool works.
Step pools_section(const Model& model, const Schedule& schedule);

}  // namespace shopc
