#include "report/risk_sections.hpp"

#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

std::string slot_text(const Model& model, const TimeSlot& slot) {
  using Kind = TimeSlot::Kind;
  if (slot.kind == Kind::kRelease || slot.kind == Kind::kDue)
    return model.jobs[slot.job].name + (slot.kind == Kind::kDue ? ", due" : ", release");
  if (slot.machine == kNoMachine) return model.jobs[slot.job].name + ", transport";
  const Machine& machine = model.machines[slot.machine];
  if (slot.kind == Kind::kChangeover)
    return fmt::format("{} to {}, changeover on {}", machine.changeovers.families[slot.from_family],
                       machine.changeovers.families[slot.to_family], machine.name);
  const Job& job = model.jobs[slot.job];
  if (slot.kind == Kind::kSetup) return fmt::format("{}, setup on {}", job.name, machine.name);
  if (slot.kind == Kind::kTransport) return fmt::format("{}, transport from {}", job.name, machine.name);
  if (machine.is_stand_in()) return job.name;
  const int step = slot.operation - model.operations.of(slot.job).first + 1;
  return fmt::format("{}{} on {}", job.name, job.has_steps ? fmt::format(", step {}", step) : "", machine.name);
}

std::string points_text(const Model& model, const Estimate& estimate) {
  std::vector<std::string> points;
  points.reserve(estimate.points.size());
  for (const Time point : estimate.points) points.push_back(model.text(point));
  return fmt::format("({}){}", fmt::join(points, ", "), model.scale.second ? " " + model.time_unit : "");
}

/// To about as many digits as the runs can tell.
Int128 rounding_step(const Model& model, Amount smallest) {
  Int128 step = model.scale.once(Rate{kScale / 100}).raw;
  while (step > model.scale.unit().raw && step * 100 > smallest.raw) step /= 10;
  return step;
}

/// Up, so that "no more than" stays true.
Amount rounded_up(const Model& model, Amount value, Amount smallest) {
  const Int128 step = rounding_step(model, smallest);
  return {(value.raw + step - 1) / step * step};
}

Amount rounded_to_nearest(const Model& model, Amount value, Amount smallest) {
  const Int128 step = rounding_step(model, smallest);
  return {(value.raw + step / 2) / step * step};
}

std::string cost_text(const Model& model, const Risk& risk, Amount cost) {
  return money_text(model, rounded_up(model, cost, risk.cost.most()));
}

Time rounded_finish(const Model& model, const Risk& risk, Amount finish) {
  if (!model.dates) return to_time(rounded_up(model, finish, risk.finish.most()));
  const Time minute = model.scale.second * 60;
  return minute * ceil_count(to_time(finish), minute);
}

/// A share that is neither none nor all is never shown as either.
std::string share_text(std::int64_t part, std::int64_t whole) {
  const std::int64_t percent = (200 * part + whole) / (2 * whole);
  if (percent == 0 && part > 0) return "under 1%";
  return percent == 100 && part < whole ? "over 99%" : fmt::format("{}%", percent);
}

std::string dates_to_meet(const Model& model) {
  const Features used = features_of(model);
  if (used.has(Feature::kJobDeadlines))
    return used.has(Feature::kDueTimes) ? "every deadline and due time" : "every deadline";
  if (used.has(Feature::kDueTimes)) return model.deadline ? "the deadline and every due time" : "every due time";
  return model.deadline ? "the deadline" : "";
}

std::string risk_headline(const Model& model, const Schedule& schedule, const Risk& risk) {
  const std::string dates = dates_to_meet(model);
  const std::string chance =
      dates.empty()
          ? fmt::format("The chance of ending by the planned {} is {}",
                        moment_text(model, schedule.metrics.makespan),
                        share_text(risk.finish.count_up_to(to_amount(schedule.metrics.makespan)), risk.runs))
          : fmt::format("The chance of meeting {} is {}", dates, share_text(risk.runs_on_time, risk.runs));
  if (features_of(model).has(Feature::kRent))
    return fmt::format("{}, and nine runs in ten cost no more than {}.", chance,
                       cost_text(model, risk, risk.cost.percentile(90)));
  return fmt::format("{}, and nine runs in ten end by {}.", chance,
                     moment_text(model, rounded_finish(model, risk, risk.finish.percentile(90))));
}

}  // namespace

std::string estimate_rule_text(const Model& model) {
  const EstimateRule rule = model.estimates.rule;
  const bool has_four = std::ranges::any_of(model.estimates.all(),
                                            [](const Estimate& estimate) { return estimate.points.size() == 4; });
  return fmt::format("Estimates {}: a time (a, b, c) counts as {}{}.", name_of(rule), formula_of(rule),
                     has_four ? ", and (a, b, c, d) as (a + b + c + d) / 4" : "");
}

Step estimates_step(const Model& model) {
  const std::vector<Estimate>& all = model.estimates.all();
  const bool has_probability =
      std::ranges::any_of(all, [](const Estimate& estimate) { return !estimate.probability_text.empty(); });
  Table table{{"Time", "Estimate", "Value"}};
  if (has_probability) table.header.insert(table.header.end(), {"Probability", "Expected"});
  for (const Estimate& estimate : all) {
    auto& row = table.rows.emplace_back(
        std::vector{slot_text(model, estimate.slot), points_text(model, estimate), model.text(estimate.value)});
    if (has_probability)
      row.insert(row.end(),
                 {estimate.probability_text.empty() ? "-" : estimate.probability_text, model.text(estimate.used)});
  }
  return {"The estimates and their values", {estimate_rule_text(model)}, std::move(table)};
}

std::vector<std::string> risk_caveats(const Model& model, const Risk& risk) {
  std::vector<std::string> notes, dropped;
  if (features_of(model).has(Feature::kNoIdle)) dropped.emplace_back("no_idle");
  if (features_of(model).has(Feature::kLongestWaits) || features_of(model).has(Feature::kLinkWaits))
    dropped.emplace_back("the longest waits");
  if (!dropped.empty()) notes.push_back(fmt::format("The runs leave out {}.", list_text(dropped)));
  const bool has_supply =
      std::ranges::any_of(model.machines, [](const Machine& thing) { return thing.supply.has_value(); });
  if (risk.runs_with_pause > 0)
    notes.push_back(fmt::format(
        "In {} of the runs, {}.", share_text(risk.runs_with_pause, risk.runs),
        has_supply
            ? "an operation was too long for any time in which it has all that it needs, and went on regardless"
            : "an operation that may not pause was too long for any gap, and so paused"));
  if (risk.deadlocked_runs > 0)
    notes.push_back(
        fmt::format("In {} of the runs, jobs blocked each other for good, and one was set aside to wait.",
                    share_text(risk.deadlocked_runs, risk.runs)));
  return notes;
}

Step risk_section(const Result& result) {
  const Model& model = result.model;
  if (model.estimates.empty())
    return {"Risk", {"The model has no estimate, such as (7, 8, 12), so all its times are certain."}};
  Step step{
      "Risk",
      {risk_headline(model, *result.solution.schedule, *result.risk),
       fmt::format(
           "That is from {} of this plan with {} drawn at random. Each machine keeps its order, hires begin as "
           "planned, and work starts as soon as it can.",
           counted(result.risk->runs, "run"), counted(size_of(model.estimates.all()), "estimate"))}};
  for (std::string& note : risk_caveats(model, *result.risk)) step.sentences.push_back(std::move(note));
  return step;
}

Step spread_section(const Result& result) {
  const Model& model = result.model;
  const Risk& risk = *result.risk;
  const bool has_rent = features_of(model).has(Feature::kRent);
  Table table{.header = {"Runs", model.dates ? "Finish" : "Makespan"}, .has_dates = model.dates.has_value()};
  if (has_rent) table.header.insert(table.header.begin() + 1, "Rental cost");
  const auto add_row = [&](std::string label, std::string cost, Time finish) {
    auto& row = table.rows.emplace_back(std::vector{std::move(label), instant_text(model, finish, Edge::kEnd)});
    if (has_rent) row.insert(row.begin() + 1, std::move(cost));
  };
  const auto add = [&](std::string label, Amount cost, Amount finish) {
    add_row(std::move(label), cost_text(model, risk, cost), rounded_finish(model, risk, finish));
  };
  const Metrics& planned = result.solution.schedule->metrics;
  add_row("as planned", money_text(model, planned.rental_cost), planned.makespan);
  add("mean", rounded_to_nearest(model, risk.cost.mean(), risk.cost.most()),
      model.dates ? risk.finish.mean() : rounded_to_nearest(model, risk.finish.mean(), risk.finish.most()));
  for (const auto& [label, percent] :
       {std::pair{"1 in 10 within", 10}, {"half within", 50}, {"9 in 10 within", 90}, {"99 in 100 within", 99}})
    add(label, risk.cost.percentile(percent), risk.finish.percentile(percent));
  return {has_rent ? "The spread of cost and finish" : "The spread of the finish", {}, std::move(table)};
}

Step drivers_section(const Result& result) {
  const Model& model = result.model;
  Step step{"What drives it", {"No one estimate stands out."}};
  if (result.risk->drivers.empty()) return step;
  const bool has_rent = features_of(model).has(Feature::kRent);
  const auto share_cell = [](double share) { return fmt::format("{:.0f}%", 100 * share); };
  Table table{{"Time", "Estimate", "Of the finish"}};
  if (has_rent) table.header.insert(table.header.end() - 1, "Of the cost");
  for (const RiskDriver& driver : result.risk->drivers) {
    const Estimate& estimate = model.estimates.all()[driver.estimate];
    const std::string probability = estimate.probability_text.empty() ? "" : " @ " + estimate.probability_text;
    auto& row = table.rows.emplace_back(std::vector{slot_text(model, estimate.slot),
                                                    points_text(model, estimate) + probability,
                                                    share_cell(driver.share_of_finish)});
    if (has_rent) row.insert(row.end() - 1, share_cell(driver.share_of_cost));
  }
  step.sentences = {
      "Each share is the part of the variance that goes with that estimate. Firming these up narrows the spread "
      "most."};
  step.table = std::move(table);
  return step;
}

}  // namespace shopc
