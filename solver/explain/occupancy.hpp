// How much of a thing a schedule uses over time.
#pragma once

#include <map>

#include "problem/schedule.hpp"

namespace shopc {

class Occupancy {
 public:
  /// With its setups, and the time for which it is blocked.
  Occupancy(const Model& model, const Schedule& schedule, MachineId thing);

  /// Whether so much more of it could not be had at that instant. Copies that the plan does not hire are not there.
  [[nodiscard]] bool lacks(int amount, Time instant) const;

  /// The next instant at which the amount in use changes, or kNever.
  [[nodiscard]] Time next_change(Time instant) const;

 private:
  const Machine& thing_;
  int count_;
  /// From each instant on.
  std::map<Time, std::int64_t> amounts_{{-kNever, 0}};
};

}  // namespace shopc
