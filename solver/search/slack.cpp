#include "search/slack.hpp"

namespace shopc {

Slack::Slack(const Model& model, int ranks) : free_until(model.jobs.size()), model_(&model) {
  for (const Goal& goal : std::span(model.objectives).first(ranks))
    for (const Objective objective : kAllObjectives)
      counted_[static_cast<int>(objective)] |= goal.counts(objective);
}

void Slack::find(const Layout& layout) {
  const Metrics& metrics = layout.metrics();
  costly.clear();
  for (const JobId job : model_->jobs.ids()) {
    const Job& facts = model_->jobs[job];
    const Time end = layout.completion(job), due = facts.due.value_or(kNever);
    Time limit = std::min(facts.deadline, model_->deadline.value_or(kNever));
    bool is_costly = false;
    if (counts(Objective::kRentalCost) && facts.penalty) lower_to(limit, due);
    if (counts(Objective::kMakespan) || (counts(Objective::kRentalCost) && model_->overhead)) {
      lower_to(limit, metrics.makespan);
      is_costly |= end == metrics.makespan;
    }
    if (counts(Objective::kMaxTardiness)) {
      lower_to(limit, due + metrics.max_tardiness);
      is_costly |= end > due && end == due + metrics.max_tardiness;
    }
    if (counts(Objective::kFlowTime) && facts.weight) limit = {};
    if (counts(Objective::kTardiness) && facts.weight) lower_to(limit, due);
    if (counts(Objective::kLateJobs) && facts.weight) {
      if (end <= due) lower_to(limit, due);
      is_costly |= end > due;
    }
    if (is_costly || end > limit) costly.push_back(job);
    free_until[job] = std::max(end, limit < kNever ? limit : metrics.makespan);
  }
}

}  // namespace shopc
