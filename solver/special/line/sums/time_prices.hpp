// A bound on weighted tardiness on one machine, by Lagrangian relaxation. Let time have a price, and let each job
// run wherever its charge and the price of its time are least, as if it were alone. A real plan uses no instant
// twice, so it pays at most the price of all time; less that, the jobs' sum is a bound for any prices. They are
// raised where the jobs crowd.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace shopc {

struct LoneJob {
  std::int64_t release, size, due, weight;
};

/// Prices are counted in this part of a weight, and the sums need that much room.
inline constexpr std::int64_t kPartsOfAPrice = 16;

struct PricedPlan {
  std::int64_t bound = 0;
  /// By job: where it ran at the last prices.
  std::vector<std::int64_t> starts{};
};

/// There must be a job.
PricedPlan least_priced_tardiness(std::span<const LoneJob> jobs);

}  // namespace shopc
