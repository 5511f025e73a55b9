// A lower bound on the score of every order that begins with a prefix.
//
// A score never falls when one of its metrics rises, so lower bounds on the metrics give one on the score. An
// objective whose own bound does not list the model's features counts only what the prefix has already cost. All
// returns hang on which job comes last; some job must, so each candidate is tried there and the least result holds.
#pragma once

#include "special/line/bounds/rent_bound.hpp"
#include "special/line/bounds/sum_bounds.hpp"

namespace shopc {

namespace tuning::routes {
/// Up to these sizes every route gets its own bound before the search, and two routes always do.
inline constexpr int kMostMachinesToList = 4, kMostJobsToList = 20'000;
}  // namespace tuning::routes

class Bounder {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies;

  explicit Bounder(const Line& line);
  Bounder(const Bounder&) = delete;
  Bounder& operator=(const Bounder&) = delete;

  /// Some job must be open. It may settle for a weaker bound once that reaches `cutoff`.
  Score bound(const Prefix& prefix, const Frontier& frontier, const Score& cutoff);
  /// Roughly the steps that the last call took.
  [[nodiscard]] std::int64_t effort() const { return effort_; }

 private:
  /// `anticipated` says that `frontier` allows for later jobs moving earlier ones.
  Score bound_from(const Prefix& prefix, const Frontier& frontier, bool anticipated);
  [[nodiscard]] int anticipation_rounds() const;
  void find_prefix_ends(const Frontier& frontier);
  [[nodiscard]] bool may_come_last(const Prefix& prefix, JobId job, int unfinished) const;

  const Line& line_;
  bool bounds_rent_, bounds_flow_, bounds_waiting_;
  PathLengths paths_;
  LoadBound loads_;
  RentBound rent_;
  FlowBound flow_;
  WaitingBound waiting_;
  Evaluator anticipator_;
  /// Resources that work without a gap up to their last operation, so that a later end delays their prefix too.
  std::vector<int> gapless_;
  /// By resource. `least_done_` is the working time by which its last occupation ends, over all last jobs.
  std::vector<Time> ends_, least_done_, prefix_ends_;
  std::int64_t effort_ = 0;
};

/// The bound on all orders of a line.
Score root_bound(const Line& line);
/// Whether each route is worth a bound of its own before any search.
bool has_few_routes(const Model& model);
/// A weaker bound that holds on every route.
Score any_route_bound(const Model& model);

}  // namespace shopc
