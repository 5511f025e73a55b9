// Flow time and tardiness in one shape: each job costs its weight for every tick that it ends after its due time.
// For flow time, that is its release.
#pragma once

#include "special/line/kernels/grid.hpp"
#include "special/line/kernels/lane_kernels.hpp"

namespace shopc {

struct JobSum {
  /// For the model's first objective. All weights are zero unless that is flow time or tardiness.
  explicit JobSum(const Grid<Ticks>& grid);

  [[nodiscard]] std::int64_t charge(JobId job, std::int64_t completion) const {
    return weights[job] * std::max<std::int64_t>(0, completion - dues[job]);
  }
  /// The same for the heuristics, which need no exact sum, and so no limit on the weights.
  [[nodiscard]] double rough_charge(JobId job, std::int64_t completion) const {
    return static_cast<double>(weights[job]) *
           static_cast<double>(std::max<std::int64_t>(0, completion - dues[job]));
  }

  /// Whether every job is always charged, as for flow time.
  bool is_linear = false;
  /// What a weight of 1 costs for one tick.
  Amount unit;
  ByJob<std::int64_t> weights, dues;
  /// The sum of the weights.
  Int128 total_weight = 0;
};

/// Whether the model's first objective is such a sum.
bool minimizes_job_sum(const Model& model);

/// When each job of `order` ends, by place.
std::vector<Ticks> completions_of(const Grid<Ticks>& grid, const Order& order);

}  // namespace shopc
