// First in, first out; shortest processing time; earliest due date. Each sorts the jobs by one figure.
#include "methods/method.hpp"
#include "methods/pair_rules.hpp"
#include "problem/restrictions.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// With the quickest alternative of each step.
Time total_processing(const Model& model, JobId job) {
  Time total;
  for (const OperationId operation : model.operations.of(job)) {
    Time least = kNever;
    for (int which = 0; which < model.operations.alternative_count(operation); ++which)
      lower_to(least, model.operations.alternative(operation, which).work);
    total = capped(total + least);
  }
  return total;
}

Time sorting_figure(Method method, const Model& model, JobId job) {
  const Job& facts = model.jobs[job];
  if (method == Method::kSpt) return total_processing(model, job);
  return method == Method::kFifo ? facts.release : facts.due.value_or(facts.deadline);
}

Step empty_rule_step(Method method) {
  if (method == Method::kFifo)
    return {"First in, first out",
            {"The order is by rising release, and then as declared."},
            Table{{"Job", "Release"}}};
  if (method == Method::kSpt)
    return {"Shortest processing time",
            {"The order is by rising total time on all machines."},
            Table{{"Job", "Total time"}}};
  return {
      "Earliest due date", {"The order is by rising due time. Jobs without one come last."}, Table{{"Job", "Due"}}};
}

}  // namespace

std::optional<Proposal> refusal_of_shop_rule(Method method, const Model& model) {
  if (method != Method::kEdd) return std::nullopt;
  const Features used = features_of(model);
  if (used.has(Feature::kDueTimes) || used.has(Feature::kJobDeadlines)) return std::nullopt;
  return Proposal::refusal("no job has a due time");
}

Model line_for(Method method, const Model& model) {
  Model line = as_plain_line(model);
  if (method != Method::kEdd) return line;
  // A plain line has no jobs' deadlines, and this rule sorts by them too.
  for (const JobId job : model.jobs.ids())
    if (!model.jobs[job].due && model.jobs[job].deadline < kNever) line.jobs[job].due = model.jobs[job].deadline;
  return line;
}

Proposal by_shop_rule(Method method, const Model& model) {
  if (std::optional<Proposal> refusal = refusal_of_shop_rule(method, model)) return *std::move(refusal);
  const auto figure_of = [&](JobId job) { return sorting_figure(method, model, job); };
  std::vector<std::pair<Time, Order>> pieces;
  for (Order& jobs : movable_pieces(model)) {
    if (jobs.size() > 1 && !model.clusters[model.jobs[jobs.front()].cluster].ordered)
      std::ranges::stable_sort(jobs, {}, figure_of);
    Time figure = method == Method::kSpt ? Time{} : kNever;
    for (const JobId job : jobs)
      figure = method == Method::kSpt ? capped(figure + figure_of(job)) : std::min(figure, figure_of(job));
    pieces.emplace_back(figure, std::move(jobs));
  }
  std::ranges::stable_sort(pieces, {}, [](const auto& piece) { return piece.first; });

  Proposal proposal{.steps = {empty_rule_step(method)}, .pricing_title = "The in-out table"};
  if (method != Method::kSpt) proposal.heeded = {method == Method::kFifo ? Feature::kReleases : Feature::kDueTimes};
  Step& step = proposal.steps.front();
  step.table->has_dates = model.dates && method != Method::kSpt;
  if (!model.clusters.empty())
    step.sentences.emplace_back(method == Method::kSpt ? "Jobs that run back to back add their times."
                                                       : "Jobs that run back to back go by the earliest of them.");
  for (const auto& [figure, jobs] : pieces) {
    const Edge edge = method == Method::kEdd ? Edge::kEnd : Edge::kStart;
    step.table->rows.push_back({piece_name(model, jobs), figure >= kNever ? "-"
                                                         : method == Method::kSpt
                                                             ? model.text(figure)
                                                             : instant_text(model, figure, edge)});
    proposal.plan.order.insert(proposal.plan.order.end(), jobs.begin(), jobs.end());
  }
  return proposal;
}

}  // namespace shopc
