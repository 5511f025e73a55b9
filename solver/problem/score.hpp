// What a plan achieves, and how plans are ranked.
#pragma once

#include "problem/model.hpp"

namespace shopc {

struct Metrics {
  Amount rental_cost{};
  Time makespan{};
  /// The time by which jobs end after their own deadlines, all together.
  Time overrun{};
  Amount waiting{}, flow_time{}, tardiness{}, late_jobs{};
  Time max_tardiness{};
  Amount changes{};

  [[nodiscard]] Amount operator[](Objective objective) const {
    switch (objective) {
      case Objective::kRentalCost:
        return rental_cost;
      case Objective::kMakespan:
        return to_amount(makespan);
      case Objective::kWaiting:
        return waiting;
      case Objective::kFlowTime:
        return flow_time;
      case Objective::kTardiness:
        return tardiness;
      case Objective::kLateJobs:
        return late_jobs;
      case Objective::kChanges:
        return changes;
      case Objective::kMaxTardiness:
        break;
    }
    return to_amount(max_tardiness);
  }
  [[nodiscard]] Amount operator[](const Goal& goal) const {
    if (goal.plain) return (*this)[*goal.plain];
    Amount sum;
    for (const Objective objective : kAllObjectives)
      if (goal.counts(objective)) sum += weighted((*this)[objective], goal.factor(objective));
    return sum;
  }
  friend bool operator==(const Metrics&, const Metrics&) = default;
};

/// Lower is better. Plans that miss the deadline rank last, by how far they miss it, so a search that finds no
/// feasible plan ends with the earliest possible finish.
struct Score {
  /// The time past the deadlines; kNever for a plan that never ends.
  Time excess;
  /// The model's objectives in order; zero while there is an excess.
  std::array<Amount, kMostGoals + kMostTieBreaks> values{};

  [[nodiscard]] bool feasible() const { return !excess; }
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// Worse than any plan.
inline constexpr Score kNoPlan{kNever + Time{1}};
/// The score of a plan that never ends.
inline constexpr Score kEndless{kNever};

inline Score score_of(const Model& model, const Metrics& metrics) {
  if (metrics.makespan >= kNever) return kEndless;
  const Time excess = metrics.overrun + std::max(Time{}, metrics.makespan - model.deadline.value_or(kNever));
  if (excess) return {std::min(excess, kNever - Time{1})};
  Score score;
  for (std::size_t rank = 0; rank < model.objectives.size(); ++rank)
    score.values[rank] = metrics[model.objectives[rank]];
  return score;
}

/// Without the tie-breaks, which no status or bound is about.
inline Score listed_part(const Model& model, Score score) {
  std::fill(score.values.begin() + size_of(listed_objectives(model)), score.values.end(), Amount{});
  return score;
}

}  // namespace shopc
