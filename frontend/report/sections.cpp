#include "report/sections.hpp"

#include <fmt/format.h>

#include "explain/bottleneck.hpp"
#include "explain/floats.hpp"
#include "report/figures.hpp"
#include "report/thing_use.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

constexpr int kMostJobsInCell = 10;

std::string plus_sign(Amount amount) { return amount.raw > 0 ? "+" : ""; }

/// A finish is a date, but the gap between two is a time.
std::string excess_cell(const Model& model, const Goal& goal, Amount excess) {
  const Amount size{excess.raw < 0 ? -excess.raw : excess.raw};
  return (excess.raw < 0 ? "-" : plus_sign(excess)) + (model.dates && goal.plain == Objective::kMakespan
                                                           ? elapsed_text(model, to_time(size))
                                                           : value_cell(model, goal, size));
}

/// In a line all work passes each machine, so it waits most for the busiest.
std::string busiest_text(const Model& model, const Schedule& schedule) {
  std::pair<double, std::string> busiest{-1, ""};
  for (const WorkList& list : schedule.work_lists) {
    if (!model.machines[list.machine].has_numbers()) continue;
    const Time busy = busy_time(model, list),
               open = calendar_of(model, list).open_before(schedule.metrics.makespan);
    const double share = static_cast<double>(busy.raw) / static_cast<double>(std::max<std::int64_t>(1, open.raw));
    if (share > busiest.first)
      busiest = {share, fmt::format("The bottleneck is {}: it works for {} of the {} in which it could ({}).",
                                    name_of(model, list), length_cell(model, busy), time_text(model, open),
                                    percent(to_amount(busy), to_amount(open)))};
  }
  return busiest.second;
}

std::string bottleneck_text(const Model& model, const Schedule& schedule) {
  if (!model.allows_overtaking && !model.progress) return busiest_text(model, schedule);
  const std::optional<Bottleneck> worst = bottleneck_of(model, schedule);
  if (!worst) return model.things().empty() ? "" : "No step waits for a machine or a crew.";
  return fmt::format("The bottleneck is {}: {} for it, during {} of the {} in which it is open ({}).",
                     model.machines[worst->thing].name,
                     counted(worst->steps, "step") + (worst->steps == 1 ? " waits" : " wait"),
                     length_cell(model, worst->waited_for), time_text(model, worst->open),
                     percent(to_amount(worst->waited_for), to_amount(worst->open)));
}

/// Empty if there are no floats.
std::string deciding_text(const Result& result) {
  constexpr int kMostJobsNamed = 30;
  const std::optional<Floats> floats = floats_of(result.model, result.solution.plan);
  if (!floats || floats->deciding.empty()) return "";
  Order jobs;
  for (const OperationId operation : floats->deciding)
    if (const JobId job = result.model.operations.job_of(operation); jobs.empty() || jobs.back() != job)
      jobs.push_back(job);
  return fmt::format(
      "The finish is decided by the steps marked *, of {}. A step's float is the working time by which it could "
      "slip and not move the finish.",
      order_text(result.model, jobs, kMostJobsNamed));
}

Step findings_section(const Result& result) {
  const Model& model = result.model;
  const Schedule& schedule = *result.solution.schedule;
  Step step{"Findings"};
  const Metrics& metrics = schedule.metrics;
  step.sentences = {bottleneck_text(model, schedule), deciding_text(result)};
  std::erase(step.sentences, "");
  if (model.operations.count() > model.job_count() || !features_of(model).has(Feature::kCounted))
    step.sentences.push_back(fmt::format("Jobs wait {} in all between machines, and their flow time is {}.",
                                         value_text(model, Objective::kWaiting, metrics.waiting),
                                         value_text(model, Objective::kFlowTime, metrics.flow_time)));
  if (!features_of(model).has(Feature::kDueTimes)) return step;
  Table late{.header = {"Late job", "Due", "Done", "Late by"}, .has_dates = true};
  for (const JobId index : schedule.order) {
    const Job& job = model.jobs[index];
    const Time done = schedule.completions[index];
    if (job.due && done > *job.due)
      late.rows.push_back({job.name, instant_text(model, *job.due, Edge::kEnd),
                           instant_text(model, done, Edge::kEnd),
                           model.dates ? elapsed_text(model, done - *job.due) : model.text(done - *job.due)});
  }
  step.sentences.push_back(
      late.rows.empty() ? "No job is late."
                        : fmt::format("{} late, for a tardiness of {}.",
                                      counted(size_of(late.rows), "job") + (late.rows.size() == 1 ? " is" : " are"),
                                      value_text(model, Objective::kTardiness, metrics.tardiness)));
  if (!late.rows.empty()) step.table = std::move(late);
  return step;
}

Step policies_section(const Model& model, const Schedule& schedule, const std::vector<Amount>& costs) {
  Table table{{"Policy", "Rental cost", "Difference"}};
  for (std::size_t index = 0; index < costs.size(); ++index) {
    const Amount cost = costs[index];
    table.rows.push_back(
        {fmt::format("{}{}", kPolicyNames[index], static_cast<Policy>(index) == model.policy ? " (in force)" : ""),
         money_text(model, cost),
         plus_sign(cost - schedule.metrics.rental_cost) + money_text(model, cost - schedule.metrics.rental_cost)});
  }
  if (model.chooses_times())
    table.rows.push_back({fmt::format("{} (in force)", name_of(model.policy)),
                          money_text(model, schedule.metrics.rental_cost), money_text(model, {})});
  return {"This order under each rental policy", {}, std::move(table)};
}

Step allocation_section(const Model& model, const Schedule& schedule) {
  Table table{{"Job"}};
  for (const Job& job : model.jobs) table.rows.push_back({job.name});
  std::vector<std::string> loads{"(load)"}, limits{"(available)"};
  for (const MachineId index : schedule.route) {
    for (int unit = 0; unit < size_of(model.machines[index].units); ++unit) {
      const Unit& facts = model.machines[index].units[unit];
      table.header.push_back(facts.name);
      for (auto& row : table.rows) row.emplace_back("-");
      Time load;
      for (const WorkList& list : schedule.work_lists) {
        if (list.machine != index || list.unit != unit) continue;
        for (const Activity& operation : list.operations) {
          table.rows[operation.job].back() = model.text(operation.work);
          load += operation.work;
        }
      }
      loads.push_back(model.text(load));
      limits.push_back(facts.available ? model.text(*facts.available) : "-");
    }
  }
  table.rows.push_back(std::move(loads));
  table.rows.push_back(std::move(limits));
  return {"Allocation",
          {fmt::format("Each job's time on each unit. The operating cost is {}.",
                       money_text(model, schedule.operating_cost))},
          std::move(table)};
}

std::string plan_text(const Model& model, const Plan& plan) {
  return order_text(model, plan.order, kMostJobsInCell) +
         (model.any_route ? " on " + route_text(model, plan.route) : "");
}

}  // namespace

std::vector<Step> further_sections(const Result& result) {
  const Model& model = result.model;
  const Schedule& schedule = *result.solution.schedule;
  const Features used = features_of(model);
  std::vector<Step> sections{findings_section(result)};
  if (sections.front().sentences.empty()) sections.clear();
  if (Step crews = pools_section(model, schedule); crews.table) sections.push_back(std::move(crews));
  if (!result.policy_costs.empty()) sections.push_back(policies_section(model, schedule, result.policy_costs));
  if (used.has(Feature::kUnits)) sections.push_back(allocation_section(model, schedule));
  sections.push_back({"Expected times", {}, expected_times_table(model, schedule.route)});
  return sections;
}

Step front_section(const Model& model, const Front& front) {
  Step step{
      front.complete ? "The cost of finishing sooner" : "The cost of finishing sooner (partial)",
      {front.complete
           ? fmt::format(
                 "Proven complete: every {} is matched or beaten, on both makespan and rent, by one of these.",
                 rivals_text(model))
           : "The search was cut short, so better plans may exist at any point."}};
  const bool slides = std::ranges::any_of(front.points, &FrontPoint::slides_to_next);
  if (front.complete && needs_free_engine(model))
    step.sentences = {
        fmt::format("Proven complete, for deadlines in steps of {}: no plan that meets one costs less.",
                    elapsed_text(model, front.step))};
  if (slides) {
    if (front.complete)
      step.sentences = {fmt::format("Proven complete, for deadlines in steps of {}: no plan is below this curve.",
                                    elapsed_text(model, front.step))};
    step.sentences.emplace_back(
        "These are the corners of a curve. Where a row slides, every makespan up to the next row's can be had, at "
        "that price for each unit saved; elsewhere the rent jumps.");
  }
  if (front.points.size() == 1)
    step.sentences.emplace_back(front.complete
                                    ? "There is no trade-off: the cheapest plan also ends soonest."
                                    : "Only one point was found, which does not show that there is no trade-off.");
  if (front.points.size() > 1) step.sentences.emplace_back("Each row is compared with the one below it.");
  const Time unit = model.dates ? model.dates->day() : model.scale.unit();
  const std::string unit_name = model.dates ? "day" : model.time_unit.empty() ? "time unit" : model.time_unit;
  Table table{.header = {makespan_title(model), "Rental cost", "Sooner by", "Dearer by",
                         fmt::format("Per {} saved", unit_name), "Order"},
              .has_dates = true};
  if (slides) table.header.insert(table.header.end() - 1, "Between");
  table.order_column = size_of(table.header) - 1;
  table.begins_with_figures = true;
  for (std::size_t at = 0; at < front.points.size(); ++at) {
    const Metrics& own = front.points[at].metrics;
    auto& row = table.rows.emplace_back(std::vector<std::string>{instant_text(model, own.makespan, Edge::kEnd),
                                                                 money_text(model, own.rental_cost), "-", "-", "-",
                                                                 plan_text(model, front.points[at].plan)});
    const bool is_last = at + 1 == front.points.size();
    if (slides) row.insert(row.end() - 1, is_last ? "-" : front.points[at].slides_to_next ? "slides" : "jumps");
    if (is_last) continue;
    const Time saved = front.points[at + 1].metrics.makespan - own.makespan;
    const Amount extra = own.rental_cost - front.points[at + 1].metrics.rental_cost;
    std::ranges::copy(std::array{model.dates ? elapsed_text(model, saved) : model.text(saved),
                                 money_text(model, extra), money_text(model, in_cents(model, extra, unit, saved))},
                      row.begin() + 2);
  }
  if (!front.points.empty()) step.table = std::move(table);
  return step;
}

Step comparison_section(const Result& result) {
  const Model& model = result.model;
  const Goal& first = model.objectives.front();
  const std::optional<FrontPoint>& best = result.comparison.front().result;
  const bool adds_objective = first.plain != Objective::kRentalCost && first.plain != Objective::kMakespan &&
                              first.plain != Objective::kWaiting;
  Step step{"Comparison of methods",
            {fmt::format("\"Above\" is how far each is above {} in {}.",
                         result.comparison_is_proven ? "the proven optimum"
                                                     : "the search's best plan, which is not proven optimal,",
                         first.name)}};
  Table table{.header = {"Method", "Rental cost", makespan_title(model), "Waiting"}, .has_dates = true};
  if (adds_objective) table.header.emplace_back(title_of(first));
  table.header.insert(table.header.end(), {"Above", "Share", "Order"});
  table.order_column = size_of(table.header) - 1;
  for (const ComparisonRow& entry : result.comparison) {
    if (!entry.remark.empty()) step.sentences.push_back(fmt::format("{} {}.", entry.method, entry.remark));
    if (!entry.result) continue;
    const Metrics& metrics = entry.result->metrics;
    auto& row = table.rows.emplace_back(std::vector{
        entry.method, money_text(model, metrics.rental_cost), instant_text(model, metrics.makespan, Edge::kEnd),
        model.dates ? value_text(model, Objective::kWaiting, metrics.waiting) : model.text(metrics.waiting)});
    if (adds_objective) row.push_back(value_cell(model, first, metrics[first]));
    const Amount excess = best ? metrics[first] - best->metrics[first] : Amount{};
    row.insert(row.end(),
               {best ? excess_cell(model, first, excess) : "-", best ? percent(excess, best->metrics[first]) : "-",
                plan_text(model, entry.result->plan)});
  }
  if (!table.rows.empty()) step.table = std::move(table);
  return step;
}

}  // namespace shopc
