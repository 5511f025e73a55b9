#include "methods/steps.hpp"

#include <fmt/format.h>

#include "problem/costs.hpp"
#include "problem/holdings.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

std::size_t decimals_of(const Model& model, Time time) {
  const std::string digits = model.text(time);
  return digits.size() - std::min(digits.find('.'), digits.size() - 1) - 1;
}

std::string with_decimals(const Model& model, Time time, std::size_t decimals) {
  const std::size_t own = decimals_of(model, time);
  return model.text(time) + (own == 0 && decimals > 0 ? "." : "") + std::string(decimals - own, '0');
}

/// "Mon 1 Mar 08:00 - 11:30", with the second date only if it differs.
std::string dated_in_out(const Model& model, const Activity& operation, bool has_year) {
  const std::string in = instant_text(model, operation.start, Edge::kStart, has_year);
  const std::string out = instant_text(model, operation.end, operation.work ? Edge::kEnd : Edge::kStart, has_year);
  const std::size_t date = in.rfind(' ') + 1;
  return in + " - " + (out.starts_with(in.substr(0, date)) ? out.substr(date) : out);
}

void add_column(const Model& model, Table& table, std::string title, const std::vector<Time>& by_job,
                const Order& order) {
  table.header.push_back(std::move(title));
  for (std::size_t at = 0; at < order.size(); ++at)
    table.rows[at].push_back(by_job[order[at]] == kSkipped ? "-"
                             : model.scale.second          ? time_text(model, by_job[order[at]])
                                                           : model.text(by_job[order[at]]));
}

bool has_time(const std::vector<Time>& times) {
  return std::ranges::any_of(times, [](Time time) { return time.raw > 0; });
}

/// One of each job's times on a machine; kSkipped where the job does not go there.
std::vector<Time> times_on(const Model& model, MachineId machine, Time Alternative::*field) {
  std::vector<Time> times;
  for (const JobId job : model.jobs.ids()) {
    const Alternative visit = model.visit(job, machine);
    times.push_back(visit.work == kSkipped ? kSkipped : visit.*field);
  }
  return times;
}

/// The transport that each job really has after the machine at `stage`.
std::vector<Time> legs_after(const Model& model, const Route& route, int stage) {
  std::vector<Time> legs = times_on(model, route[stage], &Alternative::transport);
  for (const JobId job : model.jobs.ids()) {
    const auto visits = [&](MachineId machine) { return model.visits(job, machine); };
    if (std::none_of(route.begin() + stage + 1, route.end(), visits)) legs[job] = kSkipped;
  }
  return legs;
}

/// With overtaking, a column for each machine would not read from left to right.
Table ways_table(const Model& model, const Schedule& schedule) {
  const bool has_year = needs_year(model, schedule);
  ByOperation<std::vector<std::string>> rows(model.operations.count());
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& operation : list.operations)
      if (operation.is_own())
        rows[operation.operation] = {
            model.jobs[operation.job].name, model.is_task(operation.job) ? "-" : name_of(model, list),
            instant_text(model, operation.start, Edge::kStart, has_year),
            instant_text(model, operation.end, operation.work ? Edge::kEnd : Edge::kStart, has_year)};
  Table table{.header = {"Job", "Machine", "In", "Out"}, .has_dates = model.dates.has_value()};
  for (const JobId job : schedule.order)
    for (const OperationId operation : way_of(model, schedule, job))
      if (!rows[operation].empty()) table.rows.push_back(std::move(rows[operation]));
  return table;
}

Table steps_table(const Model& model, const Route& route) {
  Table table{.header = {"Job", "Steps"}, .order_column = 1};
  const auto length = [&](Time time) { return model.scale.second ? time_text(model, time) : model.text(time); };
  for (const JobId job : model.jobs.ids()) {
    std::string text;
    for (const OperationId operation : model.way_of(job, route)) {
      for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
        const Alternative facts = model.operations.alternative(operation, which);
        const std::string& name = model.machines[facts.machine].name;
        text += fmt::format("{}{} {}",
                            text.empty()             ? ""
                            : which > 0              ? " or "
                            : model.chooses_way(job) ? ", and "
                                                     : ", then ",
                            model.is_task(job) ? "takes" : name, length(facts.work));
        if (model.jobs[job].is_elapsed) text += " elapsed";
        if (facts.with != kNone) text += " with " + needs_text(model, model.needs[facts.with], std::identity{});
        if (facts.setup) text += fmt::format(" (setup {})", length(facts.setup));
        if (facts.transport) text += fmt::format(" (transport {})", length(facts.transport));
      }
    }
    table.rows.push_back({model.jobs[job].name, std::move(text)});
  }
  return table;
}

}  // namespace

bool needs_year(const Model& model, const Schedule& schedule) {
  // In a shorter plan a day and month are clear enough.
  constexpr int kDaysWithoutYear = 300;
  return model.dates && schedule.metrics.makespan > model.dates->day() * kDaysWithoutYear;
}

Table in_out_table(const Model& model, const Schedule& schedule) {
  if (model.allows_overtaking || model.progress) return ways_table(model, schedule);
  const Route& route = schedule.route;
  const Order& order = schedule.order;
  Table table{{"Job"}};
  for (const JobId job : order) table.rows.push_back({model.jobs[job].name});
  const bool has_year = needs_year(model, schedule);
  table.has_dates = model.dates.has_value();
  std::size_t decimals = 0;
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& operation : list.operations)
      decimals = std::max({decimals, decimals_of(model, operation.start), decimals_of(model, operation.end)});

  for (int stage = 0; stage < size_of(route); ++stage) {
    for (const WorkList& list : schedule.work_lists) {
      if (list.machine != route[stage]) continue;
      table.header.push_back(name_of(model, list) + " in - out");
      const std::size_t width = with_decimals(model, list.operations.back().end, decimals).size();
      auto operation = list.operations.begin();
      for (std::size_t at = 0; at < order.size(); ++at) {
        const bool visits = operation != list.operations.end() && operation->job == order[at];
        table.rows[at].push_back(!visits ? "-"
                                 : model.dates
                                     ? dated_in_out(model, *operation, has_year)
                                     : fmt::format("{} - {:>{}}", with_decimals(model, operation->start, decimals),
                                                   with_decimals(model, operation->end, decimals), width));
        if (visits) ++operation;
      }
    }
    // Dates take all the width, and the expected times show the transport too.
    if (model.dates || model.transports_on_machines || !model.operations.has_transport()) continue;
    if (const std::vector<Time> legs = legs_after(model, route, stage); has_time(legs))
      add_column(model, table, "Transport", legs, order);
  }
  return table;
}

Table expected_times_table(const Model& model, const Route& route) {
  if (model.open_route || features_of(model).has(Feature::kSteps)) return steps_table(model, route);
  Table table{{"Job"}};
  const Order jobs = model.jobs.ids().list();
  for (const Job& job : model.jobs) table.rows.push_back({job.name});
  for (int stage = 0; stage < size_of(route); ++stage) {
    const Machine& machine = model.machines[route[stage]];
    add_column(model, table, machine.name, times_on(model, route[stage], &Alternative::work), jobs);
    if (const std::vector<Time> setups = times_on(model, route[stage], &Alternative::setup); has_time(setups))
      add_column(model, table, machine.name + " setup", setups, jobs);
    if (!model.operations.has_transport()) continue;
    if (const std::vector<Time> legs = legs_after(model, route, stage); has_time(legs))
      add_column(model, table, "Transport", legs, jobs);
  }
  return table;
}

Step pricing_step(const Model& model, const Schedule& schedule, std::string title) {
  Step step{
      std::move(title),
      {fmt::format("The {} {} {}.", model.allows_overtaking ? "plan" : "order " + order_text(model, schedule.order),
                   model.dates ? "ends on" : "has a total elapsed time of",
                   instant_text(model, schedule.metrics.makespan, Edge::kEnd))},
      in_out_table(model, schedule)};
  std::vector<std::string> terms;
  for (const Hire& hire : schedule.hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    const Tariff& tariff = tariff_of(model, list);
    if (tariff.is_free() || is_owned(model, list)) continue;
    const Time span = hire.returned - hire.hired;
    step.sentences.push_back(
        model.dates ? fmt::format("{} is rented from {} to {}.", name_of(model, list),
                                  instant_text(model, hire.hired), instant_text(model, hire.returned, Edge::kEnd))
                    : fmt::format("{} is rented for {} - {} = {}.", name_of(model, list), model.text(hire.returned),
                                  model.text(hire.hired), model.text(span)));
    terms.push_back(model.dates            ? money_text(model, hire.cost)
                    : tariff.is_pro_rata() ? fmt::format("{} x {}", model.text(span), text(tariff.plain_rate()))
                                           : model.text(hire.cost));
  }
  const Bill bill = bill_of(model, schedule);
  for (const auto& [name, cost] : {std::pair("running", bill.running),
                                   {"overtime", bill.overtime},
                                   {"overhead", bill.overhead},
                                   {"penalties", bill.penalties}})
    if (cost) terms.push_back(fmt::format("{} {}", name, model.dates ? money_text(model, cost) : model.text(cost)));
  if (!terms.empty())
    step.sentences.push_back(fmt::format(
        "The rental cost is {} = {}.", fmt::join(terms, " + "),
        model.dates ? money_text(model, schedule.metrics.rental_cost) : model.text(schedule.metrics.rental_cost)));
  return step;
}

Step idle_times_step(const Model& model, const Schedule& schedule) {
  const Features used = features_of(model);
  const bool has_setups = used.has(Feature::kSetups) || used.has(Feature::kChangeovers),
             closes = used.has(Feature::kWindows);
  const Time elapsed = schedule.metrics.makespan;
  Table table{{"Machine", "Processing"}};
  if (has_setups) table.header.emplace_back("Setups");
  if (closes) table.header.emplace_back("Unavailable");
  table.header.emplace_back("Idle");
  for (const WorkList& list : schedule.work_lists) {
    if (!model.machines[list.machine].has_numbers()) continue;
    auto& row = table.rows.emplace_back(1, name_of(model, list));
    Time idle = elapsed;
    const auto take = [&](Time time) {
      row.push_back(model.text(time));
      idle -= time;
    };
    const auto work_in = [](const std::vector<Activity>& activities) {
      Time work;
      for (const Activity& activity : activities) work += activity.joins_load ? Time{} : activity.work;
      return work;
    };
    take(work_in(list.operations));
    if (has_setups) take(work_in(list.setups));
    if (closes) take(elapsed - calendar_of(model, list).open_before(elapsed));
    row.push_back(model.text(idle));
  }
  return {
      "Total elapsed time and idle times",
      {fmt::format(
          "The total elapsed time is {}. Idle time is counted from 0 to then, whether or not the machine is hired.",
          time_text(model, elapsed))},
      std::move(table)};
}

}  // namespace shopc
