#include "report/bill_section.hpp"

#include <fmt/format.h>

#include "problem/costs.hpp"
#include "report/figures.hpp"
#include "report/hire_sections.hpp"

namespace shopc {
namespace {

std::string rate_text(const Model& model, Rate rate, const std::string& period) {
  return fmt::format("{} per {}", price_text(model, rate),
                     !period.empty()           ? period
                     : model.time_unit.empty() ? "time unit"
                                               : model.time_unit);
}

std::vector<BillLine> hire_lines(const Model& model, const Schedule& schedule) {
  std::vector<BillLine> lines;
  for (const Hire& hire : schedule.hires)
    if (const WorkList& list = schedule.work_lists[hire.work_list]; !is_free(model, list))
      lines.push_back({name_of(model, list), bill_text(model, list, hire), hire.cost});
  return lines;
}

std::vector<BillLine> running_lines(const Model& model, const Schedule& schedule) {
  std::vector<BillLine> lines;
  const ByMachine<Running> all = running_in(model, schedule.work_lists);
  for (const MachineId index : model.machines.ids()) {
    const Machine& thing = model.machines[index];
    if (!all[index].cost) continue;
    const bool is_stretched = thing.running.period_name == "day" || thing.running.period_name == "week";
    lines.push_back(
        {thing.name,
         fmt::format("{} at {}{}", length_cell(model, to_time(all[index].time)),
                     rate_text(model, thing.running.rate, thing.running.period_name),
                     is_stretched && thing.running.period ? " of " + time_text(model, thing.running.period) : ""),
         all[index].cost});
  }
  return lines;
}

std::vector<BillLine> overtime_lines(const Model& model, const Schedule& schedule) {
  std::vector<BillLine> lines;
  for (const OvertimeShift& shift : schedule.shifts) {
    const MachineId thing = model.overtime[shift.offer].thing;
    lines.push_back({thing == kNoMachine ? "the shop" : model.machines[thing].name,
                     instant_text(model, shift.from) + " to " + instant_text(model, shift.to, Edge::kEnd),
                     price_of(model, {&shift, 1})});
  }
  return lines;
}

std::vector<BillLine> penalty_lines(const Model& model, const Schedule& schedule) {
  std::vector<BillLine> lines;
  for (const JobId index : schedule.order) {
    const Job& job = model.jobs[index];
    const Time late_by = schedule.completions[index] - job.due.value_or(kNever);
    const Amount cost = penalty_for(model, job, late_by);
    if (!cost) continue;
    const std::string price =
        job.penalty_period ? fmt::format("{} x {} at {}", ceil_count(late_by, job.penalty_period),
                                         elapsed_text(model, job.penalty_period), price_text(model, job.penalty))
                           : rate_text(model, job.penalty, "");
    lines.push_back({job.name, fmt::format("{} late: {}", elapsed_text(model, late_by), price), cost});
  }
  return lines;
}

}  // namespace

std::vector<BillLine> bill_lines(const Model& model, const Schedule& schedule, bool lists_hires) {
  std::vector<BillLine> lines;
  const auto add = [&](const char* title, const std::vector<BillLine>& items) {
    Amount sum;
    for (const BillLine& item : items) sum += lines.emplace_back(item).cost;
    if (!items.empty()) lines.push_back({title, "", sum, true});
  };
  add("Hires", hire_lines(model, schedule));
  if (!lists_hires && !lines.empty()) lines = {{"Hires", "as under Bookings", lines.back().cost, true}};
  add("Running", running_lines(model, schedule));
  add("Overtime", overtime_lines(model, schedule));
  add("Penalties", penalty_lines(model, schedule));
  if (const Time finish = schedule.metrics.makespan; model.overhead)
    lines.push_back({"Overhead", bill_text(model, model.overhead->terms, model.overhead->tariff, {}, finish),
                     overhead_until(model, finish), true});
  lines.push_back({"Total", "", schedule.metrics.rental_cost, true});
  return lines;
}

bool has_bill(const Result& result) {
  return result.solution.schedule && features_of(result.model).has_any_of(kFurtherCosts);
}

Step bill_section(const Result& result, bool lists_hires) {
  Table table{.header = {"Item", "Cost", "Subtotal", "For"}, .order_column = 3};
  for (const BillLine& line : bill_lines(result.model, *result.solution.schedule, lists_hires)) {
    const std::string cost = money_text(result.model, line.cost);
    table.rows.push_back({line.item, line.is_sum ? "" : cost, line.is_sum ? cost : "", line.detail});
  }
  return {"The bill", {}, std::move(table)};
}

std::string shift_name(const Model& model, const OvertimeShift& shift) {
  const MachineId thing = model.overtime[shift.offer].thing;
  return thing == kNoMachine ? "Overtime" : "Overtime for " + model.machines[thing].name;
}

}  // namespace shopc
