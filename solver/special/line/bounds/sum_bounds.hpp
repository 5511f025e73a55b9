// Bounds for the objectives that add up over jobs.
#pragma once

#include "evaluate/timing/evaluator.hpp"
#include "special/line/bounds/load_bound.hpp"

namespace shopc {

/// Weighted flow time. Each open job ends no sooner than if it came next. Also, one resource alone, with all its
/// jobs there from the least head on, does best by Smith's rule, and each job's tail then follows. The best of
/// these holds.
class FlowBound {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies |
                                         Features{Feature::kRentalCheapest, Feature::kRehire};

  FlowBound(const Line& line, const PathLengths& paths, const LoadBound& loads);
  /// For the open jobs.
  [[nodiscard]] Amount least(const Prefix& prefix) const;

 private:
  const Line& line_;
  const PathLengths& paths_;
  const LoadBound& loads_;
  std::vector<std::pair<int, Order>> smith_orders_;
};

/// The prefix's waiting is sure up to the first stage that later jobs can move, since a move only starts work there
/// later. For the open jobs: a job's waiting up to a stage is its start there, less its end on the first stage and
/// the work between. If the first stage never idles, those ends are known for each order, and lower bounds on the
/// starts give a lower bound on waiting. That is used for the second stage, and for the last if the waits add up.
class WaitingBound {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies;

  WaitingBound(const Line& line, const PathLengths& paths, const LoadBound& loads);
  /// For all jobs. If the line looks ahead, `anticipator` must be what made `frontier`.
  Amount least(const Prefix& prefix, const Frontier& frontier, const Evaluator& anticipator);

 private:
  Amount open_waiting(const Prefix& prefix, const Frontier& frontier, int stage);

  const Line& line_;
  const PathLengths& paths_;
  const LoadBound& loads_;
  /// The first stage whose times later jobs can move.
  int first_moved_stage_;
  /// The first stage is one resource that takes every job, without gap or changeover.
  bool first_stage_is_steady_ = false;
  /// Every job passes whole through every stage between the first and the last.
  bool adds_up_ = false;
  /// The most that operations between the first and last stage can pause, which is not waiting.
  Time pauses_;
  std::vector<Time> growths_, offsets_;
};

}  // namespace shopc
