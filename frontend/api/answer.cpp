#include <cmath>

#include "api/errors.hpp"
#include "api/figures.hpp"
#include "api/states.hpp"
#include "cli/outcome.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/costs.hpp"
#include "problem/holdings.hpp"
#include "report/formats.hpp"
#include "report/hire_sections.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

const Schedule& schedule_or_empty(const Result& result) {
  static const Schedule kEmpty;
  return result.solution.schedule ? *result.solution.schedule : kEmpty;
}

std::vector<Answer::Activity> activities_of(const Result& result, std::vector<Activity> WorkList::*kind) {
  const Model& model = result.model;
  std::vector<Answer::Activity> all;
  for (const WorkList& list : schedule_or_empty(result).work_lists)
    for (const Activity& run : list.*kind)
      if (run.is_own())
        all.push_back({model.jobs[run.job].name,
                       model.is_task(run.job) ? "" : model.name_of(list.machine, list.unit),
                       copy_number(model, list), to_double(model, run.start), to_double(model, run.end),
                       date_of(model, run.start), date_of(model, run.end)});
  return all;
}

std::vector<std::vector<Answer::Held>> holdings_of(const Result& result, std::vector<Activity> WorkList::*kind) {
  const Schedule& schedule = schedule_or_empty(result);
  const Holdings holdings(result.model, schedule);
  std::vector<std::vector<Answer::Held>> all;
  for (const WorkList& list : schedule.work_lists) {
    for (const Activity& run : list.*kind) {
      if (!run.is_own()) continue;
      std::vector<Answer::Held>& held = all.emplace_back();
      for (auto [thing, amount, copies] :
           kind == &WorkList::setups ? holdings.of_setup(run.operation) : holdings.of_work(run.operation)) {
        for (int& copy : copies) ++copy;
        held.push_back(
            {result.model.machines[thing].name, static_cast<double>(amount) / kWhole, std::move(copies)});
      }
    }
  }
  return all;
}

Answer::Alternative alternative_of(const Model& model, std::string_view method, const FrontPoint& point,
                                   bool is_feasible = true) {
  return {std::string(method),
          names_of(point.plan.route, model.machines),
          names_of(point.plan.order, model.jobs),
          to_double(model, point.metrics.rental_cost),
          to_double(model, point.metrics.makespan),
          to_double(model, point.metrics[model.objectives.front()]),
          date_of(model, point.metrics.makespan),
          is_feasible};
}

Result for_report(Result result) {
  add_report_figures(result);
  return result;
}

}  // namespace

Answer::Answer(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Answer::Outcome Answer::outcome() const { return static_cast<Outcome>(overall_status(state_->result)); }

std::vector<std::string> Answer::route() const {
  return names_of(schedule_or_empty(state_->result).route, state_->result.model.machines);
}

std::vector<std::string> Answer::sequence() const {
  return names_of(schedule_or_empty(state_->result).order, state_->result.model.jobs);
}

std::vector<Answer::Rental> Answer::rentals() const {
  std::vector<Rental> all;
  for (const Hire& hire : hires())
    all.push_back({copy_name(hire.machine, hire.copy), hire.hired, hire.returned, hire.cost});
  return all;
}

std::vector<Answer::Operation> Answer::operations() const {
  std::vector<Operation> all;
  for (const Activity& run : activities())
    all.push_back({run.job, copy_name(run.machine, run.copy), run.start, run.end});
  return all;
}

std::vector<Answer::Hire> Answer::hires() const {
  const Model& model = state_->result.model;
  const Schedule& schedule = schedule_or_empty(state_->result);
  std::vector<Hire> all;
  for (const auto& hire : schedule.hires)
    if (const WorkList& list = schedule.work_lists[hire.work_list]; is_hired(model, list))
      all.push_back({model.name_of(list.machine, list.unit), copy_number(model, list), to_double(model, hire.hired),
                     to_double(model, hire.returned), to_double(model, hire.cost), date_of(model, hire.hired),
                     date_of(model, hire.returned), is_free(model, list) ? "" : bill_text(model, list, hire)});
  return all;
}

std::vector<Answer::Activity> Answer::activities() const {
  return activities_of(state_->result, &WorkList::operations);
}
std::vector<Answer::Activity> Answer::setups() const { return activities_of(state_->result, &WorkList::setups); }

std::vector<std::vector<Answer::Held>> Answer::held_by_activities() const {
  return holdings_of(state_->result, &WorkList::operations);
}
std::vector<std::vector<Answer::Held>> Answer::held_by_setups() const {
  return holdings_of(state_->result, &WorkList::setups);
}

std::vector<Answer::Overtime> Answer::overtime() const {
  const Model& model = state_->result.model;
  std::vector<Overtime> all;
  for (const OvertimeShift& shift : schedule_or_empty(state_->result).shifts) {
    const MachineId thing = model.overtime[shift.offer].thing;
    all.push_back({thing == kNoMachine ? "" : model.machines[thing].name, to_double(model, shift.from),
                   to_double(model, shift.to), to_double(model, price_of(model, {&shift, 1})),
                   date_of(model, shift.from), date_of(model, shift.to)});
  }
  return all;
}

Answer::Bill Answer::bill() const {
  const Result& result = state_->result;
  if (!result.solution.schedule) return {NAN, NAN, NAN, NAN, NAN, NAN};
  const auto [rent, delivery, running, overtime, overhead, penalties] =
      bill_of(result.model, *result.solution.schedule);
  const auto figure = [&](Amount amount) { return to_double(result.model, amount); };
  return {figure(rent), figure(delivery), figure(running), figure(overtime), figure(overhead), figure(penalties)};
}

Answer::Metrics Answer::metrics() const {
  const Result& result = state_->result;
  const Schedule& schedule = schedule_or_empty(result);
  return metrics_of(result.model, result.solution.schedule ? &schedule.metrics : nullptr, schedule.operating_cost);
}

double Answer::objective_value() const {
  const Result& result = state_->result;
  if (!result.solution.schedule) return NAN;
  return to_double(result.model, result.solution.schedule->metrics[result.model.objectives.front()]);
}

double Answer::rental_cost() const { return metrics().rental_cost; }
double Answer::makespan() const { return metrics().makespan; }
double Answer::lower_bound() const {
  return to_double(state_->result.model, state_->result.solution.bound.values.front());
}
std::string Answer::objective() const { return state_->result.model.objectives.front().name; }
Answer::Scope Answer::scope() const {
  return {state_->result.model.chooses_times(), state_->result.model.allows_overtaking};
}
double Answer::grid() const {
  const Model& model = state_->result.model;
  return holds_only_on_grid(state_->result) ? to_double(model, grid_of(model).step()) : 0;
}

std::string Answer::reason() const {
  return outcome() == Outcome::kInfeasible || outcome() == Outcome::kUnknown ? reason_text(state_->result) : "";
}

std::vector<Notice> Answer::notices() const { return notices_of(state_->result.messages); }

std::optional<Answer::Risk> Answer::risk() const {
  const auto& risk = state_->result.risk;
  if (!risk) return std::nullopt;
  const Model& model = state_->result.model;
  const auto spread_of = [&](const auto& runs) {
    return Spread{to_double(model, runs.mean()), to_double(model, runs.percentile(50)),
                  to_double(model, runs.percentile(90)), to_double(model, runs.percentile(99))};
  };
  return Risk{risk->runs, spread_of(risk->cost), spread_of(risk->finish),
              static_cast<double>(risk->runs_on_time) / static_cast<double>(risk->runs)};
}

std::vector<Answer::Alternative> Answer::front() const {
  const Result& result = state_->result;
  std::vector<Alternative> all;
  if (result.front)
    for (const FrontPoint& point : result.front->points)
      all.push_back(alternative_of(result.model, name_of(result.method), point));
  return all;
}

std::vector<Answer::Alternative> Answer::comparison() const {
  std::vector<Alternative> all;
  for (const ComparisonRow& row : state_->result.comparison)
    if (row.result)
      all.push_back(alternative_of(state_->result.model, row.method, *row.result, row.remark.empty()));
  return all;
}

std::string Answer::summary() const { return text_report(state_->result, false, false); }
std::string Answer::json() const { return json_report(state_->result); }
std::string Answer::report() const { return text_report(for_report(state_->result), true, false); }
std::string Answer::html() const { return html_report(for_report(state_->result)); }
std::string Answer::svg() const {
  return svg_chart(state_->result.model, required_schedule(state_->result), state_->result.prices);
}
std::string Answer::csv() const { return csv_operations(state_->result.model, required_schedule(state_->result)); }

std::string Answer::ics() const { return revised_ics(""); }

std::string Answer::revised_ics(const std::string& earlier) const {
  return with_public_errors([&] {
    require_dates(state_->result.model, "--ics");
    return icalendar(state_->result.model, required_schedule(state_->result), state_->result.prices, earlier);
  });
}

std::string Answer::msproject() const {
  return with_public_errors([&] {
    require_dates(state_->result.model, "--msproject");
    return ms_project_xml(state_->result.model, required_schedule(state_->result));
  });
}

Answer Answer::without_prices() const {
  State state = *state_;
  state.result.prices = Prices::kHidden;
  return Answer(std::make_shared<State>(std::move(state)));
}

std::string Answer::xlsx() const {
  return with_public_errors([&] {
    require_room_in_workbook(state_->result.model);
    required_schedule(state_->result);
    return xlsx_workbook(state_->result);
  });
}

}  // namespace shopc
