// A whole score as one number that is linear in the hires, the returns, the makespan and the longest delay. Each
// rank is a digit, with a radix above anything that the ranks after it reach within the horizon. Times are counted
// in steps of the grid.
#pragma once

#include "evaluate/timing/line.hpp"
#include "problem/score.hpp"

namespace shopc {

class LinearScore {
 public:
  /// With these, every return is the greatest of some hires plus constants, and every objective is linear.
  static constexpr Features kSupported{Feature::kSetups,
                                       Feature::kTransport,
                                       Feature::kChangeovers,
                                       Feature::kNoIdle,
                                       Feature::kUnits,
                                       Feature::kSkips,
                                       Feature::kReleases,
                                       Feature::kDueTimes,
                                       Feature::kWeights,
                                       Feature::kBlocks,
                                       Feature::kGroups,
                                       Feature::kDeadline,
                                       Feature::kAnyRoute,
                                       Feature::kRent,
                                       Feature::kDelivery,
                                       Feature::kRentalCheapest,
                                       Feature::kMinimizesRent,
                                       Feature::kMinimizesMakespan,
                                       Feature::kMinimizesMaxTardiness,
                                       Feature::kMinimizesSum};

  /// Nothing unless the line has only those features, and its numbers fit.
  static std::optional<LinearScore> of(const Line& line);

  Time grid, horizon;
  /// The weights of each resource's span, and of the two objectives.
  std::vector<std::int64_t> spans;
  std::int64_t makespan = 0, max_tardiness = 0;

  [[nodiscard]] std::int64_t steps(Time time) const { return time.raw / grid.raw; }
  [[nodiscard]] static Int128 missing_deadline_by(std::int64_t steps) { return kInfeasible + steps; }
  [[nodiscard]] Score score(Int128 number) const;
  /// The least number whose score is no less than `target`.
  [[nodiscard]] Int128 least_reaching(const Score& target) const;

 private:
  static constexpr Int128 kInfeasible = Int128{1} << 125U;

  struct Digit {
    /// `offset` is for deliveries, which every plan pays.
    Amount offset, unit;
    /// What one unit adds to the number, and how many fit below the rank before.
    Int128 place = 1, radix = 1;
  };
  std::vector<Digit> digits_;
};

}  // namespace shopc
