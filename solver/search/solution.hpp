// A plan, and what is proven about it.
#pragma once

#include "base/budget.hpp"
#include "problem/obstacle.hpp"
#include "problem/schedule.hpp"

namespace shopc {

enum class Status { kOptimal, kFeasible, kInfeasible, kUnknown };
enum class Algorithm {
  kTwoMachines,
  kTwoEndedTree,
  kReplayTree,
  kPrefixTree,
  kSumTree,
  kChosenTimes,
  kFreeShop,
  kRoundTrip
};
inline bool fixes_both_ends(Algorithm algorithm) {
  return algorithm == Algorithm::kTwoEndedTree || algorithm == Algorithm::kReplayTree;
}

/// Up to these sizes, the optimal plan that is printed does not depend on how it was found.
inline constexpr int kMostJobsForCanonicalPlan = 10, kMostOvertakingOperationsForCanonicalPlan = 40;
inline bool has_canonical_plan(const Model& model) {
  return model.job_count() <= kMostJobsForCanonicalPlan &&
         (!model.allows_overtaking || model.operations.count() <= kMostOvertakingOperationsForCanonicalPlan);
}

struct Solution {
  Status status = Status::kUnknown;
  /// Under kInfeasible, set only for a given order that misses the deadline.
  std::optional<Schedule> schedule;
  /// The schedule in the form that an engine can start from.
  Plan plan;
  /// No plan scores less.
  Score bound;
  /// Set under kInfeasible.
  std::optional<Obstacle> obstacle;
  /// Set if the plan is the search's own.
  std::optional<Algorithm> algorithm;
  /// Why the search ended early, if it did.
  Stop stop = Stop::kNotStopped;
  /// A limit came between the proof and the choice among the optimal plans.
  bool tie_break_cut_short = false;
  /// For a given order with chosen times: whether it is proven that no other times do better.
  std::optional<bool> times_are_best;
  /// What else a reader must know of the proof.
  std::vector<std::string> notes;
  /// A checkpoint's open work was not this engine's, so only its plan and bound were taken over.
  bool proof_was_restarted = false;
  /// A plan beats what had been proven, so that proof was false.
  bool proof_was_dropped = false;
  std::int64_t nodes = 0;
};

/// Sets the status of a solution whose schedule is checked and feasible. That schedule is better evidence than any
/// bound, so one that it beats is dropped.
inline void settle_status(const Model& model, Solution& solution) {
  const Score score = score_of(model, solution.schedule->metrics);
  if (score < solution.bound) {
    solution.bound = {};
    solution.proof_was_dropped = true;
  }
  solution.status =
      listed_part(model, solution.bound) == listed_part(model, score) ? Status::kOptimal : Status::kFeasible;
}

}  // namespace shopc
