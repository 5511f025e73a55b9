#include "search/list_proposer.hpp"

#include "evaluate/placements.hpp"
#include "search/tuning.hpp"

namespace shopc {

Score offer_plan(const Problem& problem, Plan plan, Incumbent& incumbent) {
  const Score score = score_of(problem.model(), schedule_of(problem, plan).metrics);
  incumbent.offer(std::move(plan), score);
  return score;
}

ListProposer::ListProposer(const Problem& problem, Incumbent& incumbent, Budget* budget)
    : problem_(problem),
      incumbent_(incumbent),
      builder_(problem, budget),
      justifier_(problem),
      slack_(problem.model(), size_of(problem.model().objectives)),
      counts_rent_(scored_features(problem.model()).has(Feature::kRent)) {}

Score ListProposer::offer_as_it_is(const TaskList& list) {
  if (!builder_.build(list)) return kEndless;
  if (counts_rent_) builder_.bill();
  const Layout& layout = builder_.layout();
  const Score score = score_of(problem_.model(), layout.metrics());
  assert(score == score_of(problem_.model(), schedule_of(problem_, layout.plan(list.tasks)).metrics));
  if (score < incumbent_.score()) incumbent_.offer(layout.plan(list.tasks), score);
  steps_ += tuning::steps::kTimeFreeTask * problem_.task_count();
  return score;
}

Score ListProposer::offer(const TaskList& list) {
  const Score score = offer_as_it_is(list);
  const bool counts_waiting = slack_.counts(Objective::kWaiting);
  if (score >= kEndless || (!counts_rent_ && !counts_waiting)) return score;
  const Layout& layout = builder_.layout();
  std::optional<TaskList> late = exact_list_of(problem_, layout.plan(list.tasks));
  steps_ += tuning::steps::kListFreeTask * problem_.task_count();
  if (!late) return score;
  slack_.find(layout);
  justifier_.run(*late, layout, slack_.free_until);
  justifier_.put_off_hires(*late);
  if (counts_waiting) justifier_.put_off_jobs(*late);
  return std::min(score, offer_as_it_is(*late));
}

}  // namespace shopc
