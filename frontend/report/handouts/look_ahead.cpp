#include "report/bill_section.hpp"
#include "report/figures.hpp"
#include "report/handouts/handouts.hpp"

namespace shopc {

Handout look_ahead(const PlanByJob& plan) {
  constexpr int kWeeks = 4;
  const Model& model = plan.model;
  const Schedule& schedule = plan.schedule;
  Handout sheet{"Look-ahead", "Week", {{"When"}, {"To do"}, {"What"}, {"Until"}, {"With"}}};
  if (!model.dates) return sheet;
  const Time now = now_of(model), horizon = week_of(model, now) + model.dates->day() * 7 * kWeeks;
  const auto add = [&](Handout::Moment when, const char* deed, const std::string& what, std::optional<Time> until,
                       JobId job = kNoJob) {
    if (when.at < now || when.at >= horizon) return;
    // An end at midnight belongs to the day before.
    const Time week =
        week_of(model, std::max(now, when.edge == Edge::kEnd ? when.at - model.scale.second : when.at));
    const Handout::Cell end = until ? Handout::Moment{*until, end_edge(when.at, *until)} : Handout::Cell{};
    sheet.rows.push_back({"Week of " + day_text(model, week),
                          job,
                          {when, deed, what, end, text_cell(job == kNoJob ? "" : plan.things_of(job))},
                          job != kNoJob && plan.is_late(job)});
  };
  for (const Hire& hire : schedule.hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    if (is_free(model, list)) continue;
    add({hire.hired}, "Order", name_of(model, list), hire.returned);
    add({hire.returned, end_edge(hire.hired, hire.returned)}, "Send back", name_of(model, list), std::nullopt);
  }
  for (const OvertimeShift& shift : schedule.shifts) add({shift.from}, "Book", shift_name(model, shift), shift.to);
  for (const JobId job : schedule.order) {
    const bool has_begun = past_of(model, job) != nullptr;
    if (!has_begun || schedule.completions[job] > now)
      add({has_begun ? now : plan.starts[job]}, has_begun ? "Go on with" : "Start", model.jobs[job].name,
          schedule.completions[job], job);
  }
  std::ranges::stable_sort(sheet.rows, {},
                           [](const Handout::Row& row) { return std::get<Handout::Moment>(row.cells.front()).at; });
  drop_empty_columns({&sheet, 1});
  return sheet;
}

}  // namespace shopc
