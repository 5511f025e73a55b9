#include "special/no_wait/order_searches.hpp"

#include "search/list_proposer.hpp"
#include "special/no_wait/trip_search.hpp"
#include "special/tuning.hpp"

namespace shopc {
namespace {

/// Blocking makes a plan longer than the line's own rules do, by less than this.
constexpr int kBlockedStretch = 2;

}  // namespace

std::unique_ptr<OrderSearches> OrderSearches::for_shop(const Problem& problem) {
  const Features used = problem.features();
  if (problem.obstacle() || problem.model().allows_overtaking || used.has(Feature::kUnits)) return nullptr;
  if (!used.has(Feature::kBlocking) && !used.has(Feature::kLongestWaits)) return nullptr;
  if (problem.task_count() > tuning::vectors::kMostTasks) return nullptr;
  auto searches = std::make_unique<OrderSearches>(problem);
  return searches->legs_ || searches->lanes_ ? std::move(searches) : nullptr;
}

OrderSearches::OrderSearches(const Problem& problem)
    : problem_(problem), line_(problem.model(), problem.route()), legs_(Legs::of(line_)) {
  if (legs_ || line_.job_count() < tuning::vectors::kFewestJobs) return;
  const Time unblocked = Evaluator(line_).measure(line_.jobs().list()).makespan;
  lanes_ = LaneSearches::for_line(line_, capped(unblocked * kBlockedStretch));
}

bool OrderSearches::sees_whole_score() const {
  return legs_ ? listed_objectives(line_.model()).size() == 1 : lanes_->sees_whole_score();
}

std::vector<std::unique_ptr<Heuristic>> OrderSearches::make_heuristics(Incumbent& incumbent, std::uint64_t seed,
                                                                       int searcher) const {
  Proposer::Offer offer = [&problem = problem_, &incumbent](const Order& order) {
    return ListProposer(problem, incumbent).offer(list_in_order(problem, order));
  };
  if (lanes_) return lanes_->make_heuristics(Proposer(line_, incumbent, std::move(offer)), seed);
  std::vector<std::unique_ptr<Heuristic>> heuristics;
  // It has no randomness, so it runs in one place only.
  if (searcher == 0) heuristics.push_back(make_trip_search(line_.model(), *legs_, std::move(offer), incumbent));
  return heuristics;
}

}  // namespace shopc
