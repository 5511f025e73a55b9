// The handouts with a row for each job.
#include "problem/link_text.hpp"
#include "report/figures.hpp"
#include "report/handouts/handouts.hpp"

namespace shopc {
namespace {

void add_dates(const PlanByJob& plan, JobId job, std::vector<Handout::Cell>& cells) {
  // A job that is over may have no times.
  const bool has_times =
      std::ranges::any_of(plan.ways[job], [&](OperationId step) { return plan.steps[step].work != nullptr; });
  const Time start = plan.starts[job], end = plan.schedule.completions[job];
  cells.push_back(has_times ? Handout::Moment{start} : Handout::Cell{});
  cells.push_back(has_times ? Handout::Moment{end, end_edge(start, end)} : Handout::Cell{});
}

std::string links_to(const PlanByJob& plan, JobId job) {
  std::string text;
  for (const Precedence& link : plan.links[job])
    text += (text.empty() ? "" : ", ") + plan.model.jobs[link.earlier].name +
            link_terms(link, [&](Time time) { return time_text(plan.model, time); });
  return text;
}

}  // namespace

Handout programme(const PlanByJob& plan) {
  const Model& model = plan.model;
  Handout sheet{"Programme", model.headings.empty() ? "" : "Part of", plan.job_columns()};
  sheet.columns.insert(
      sheet.columns.end(),
      {{"Start"}, {"End"}, {"Float", work_unit(model)}, {"Decides the finish"}, {"Due"}, {"After"}, {"With"}});
  for (const JobId job : plan.programme_order()) {
    std::vector<Handout::Cell> cells = plan.job_cells(job);
    add_dates(plan, job, cells);
    const std::optional<Time> slack = plan.float_of(job);
    cells.insert(cells.end(), {slack ? work_figure(model, *slack) : Handout::Cell{},
                               text_cell(plan.decides_finish(job) ? "yes" : ""), plan.due_cell(job),
                               text_cell(links_to(plan, job)), text_cell(plan.things_of(job))});
    sheet.rows.push_back({plan.heading_of(job), job, std::move(cells), plan.is_late(job)});
  }
  drop_empty_columns({&sheet, 1});
  return sheet;
}

Handout order_book(const PlanByJob& plan) {
  const Model& model = plan.model;
  Handout sheet{"Order book", "", plan.job_columns()};
  sheet.columns.insert(sheet.columns.end(),
                       {{"Start"}, {"Planned end"}, {"Promised"}, {"Slack", elapsed_unit(model)}, {"State"}});
  const auto slack_of = [&](JobId job) {
    return plan.promised(job) ? *plan.promised(job) - plan.schedule.completions[job] : kNever;
  };
  Order order = plan.schedule.order;
  std::ranges::stable_sort(order, {}, slack_of);
  if (order.empty() || !plan.promised(order.front())) return sheet;
  for (const JobId job : order) {
    std::vector<Handout::Cell> cells = plan.job_cells(job);
    add_dates(plan, job, cells);
    const bool has_begun = past_of(model, job) != nullptr;
    const std::string progress = !has_begun                                        ? ""
                                 : plan.schedule.completions[job] <= now_of(model) ? "done"
                                                                                   : "under way";
    const std::string state = !plan.is_late(job) ? progress : has_begun ? progress + ", late" : "late";
    cells.insert(cells.end(),
                 {plan.due_cell(job), plan.promised(job) ? elapsed_figure(model, slack_of(job)) : Handout::Cell{},
                  text_cell(state)});
    sheet.rows.push_back({"", job, std::move(cells), plan.is_late(job)});
  }
  drop_empty_columns({&sheet, 1});
  return sheet;
}

}  // namespace shopc
