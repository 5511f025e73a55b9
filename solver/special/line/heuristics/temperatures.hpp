#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

/// The typical worsening that a local search lets through, in raw amounts.
struct Temperatures {
  /// Ruiz and Stützle's for the makespan, scaled for the other objectives.
  explicit Temperatures(const Line& line);

  double makespan = 0;
  std::vector<double> by_rank;
};

}  // namespace shopc
