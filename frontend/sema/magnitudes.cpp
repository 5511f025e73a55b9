#include "sema/magnitudes.hpp"

#include "evaluate/timing/evaluator.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "problem/progress.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

/// Sums of rates up to this, times any time, stay far inside 128 bits.
constexpr Int128 kLargestRateSum = Int128{kLargestRaw} * 10;

/// At least the rate itself, since a period is paid whole.
Int128 per_time_unit(const Model& model, Rate rate, Time period) {
  return std::max<Int128>(rate.raw, period ? model.scale.once(rate).raw / period.raw : 0);
}

void check_rates(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  Int128 rates = 0, weights = 0;
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    Int128 own = machine.terms.delivery.raw;
    for (const Rent& rent : machine.terms.card) own += per_time_unit(model, rent.rate, rent.period);
    own += per_time_unit(model, machine.running.rate, machine.running.period);
    rates += std::min(own, kLargestRateSum + 1) * std::max(machine.count, size_of(machine.units));
    Rate dearest;
    for (const Unit& unit : machine.units) raise_to(dearest, std::ranges::max(unit.cost));
    rates += dearest.raw;
    if (rates > kLargestRateSum)
      diagnostics.fail(message::kOverLimit, origins.machines[index].name,
                       "the sum of all rents and costs per time unit", "10^13");
  }
  const auto add_rate = [&](Rate rate, Time period, Span span) {
    if ((rates += per_time_unit(model, rate, period)) > kLargestRateSum)
      diagnostics.fail(message::kOverLimit, span, "the sum of all rents and costs per time unit", "10^13");
  };
  if (model.overhead)
    for (const Rent& rent : model.overhead->terms.card) add_rate(rent.rate, rent.period, origins.overhead);
  for (const JobId job : model.jobs.ids())
    add_rate(model.jobs[job].penalty, model.jobs[job].penalty_period, origins.jobs[job]);
  for (const JobId job : model.jobs.ids())
    if ((weights += model.jobs[job].weight.raw) > kLargestRateSum)
      diagnostics.fail(message::kOverLimit, origins.jobs[job], "the sum of all weights", "10^13");

  const Int128 per_job = Int128{kScale} * model.operations.count();
  const std::array<Int128, kObjectiveNames.size()> by_objective{rates,   kScale,  per_job, weights,
                                                                weights, weights, kScale,  per_job};
  for (const Goal& goal : model.objectives) {
    Int128 sum = 0;
    for (const Objective objective : kAllObjectives)
      sum += weighted({by_objective[static_cast<int>(objective)]}, goal.factor(objective)).raw;
    if (sum > kLargestRateSum)
      diagnostics.fail(message::kOverLimit, origins.objectives,
                       fmt::format("the value of '{}' per time unit", goal.name), "10^13");
  }
}

/// A sum is exact if each factor times each rate that it multiplies is a rate again.
void check_factors(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  const auto check = [&](Rate factor, Rate rate, std::string_view kind, const std::string& owner, Span place) {
    if (Int128{factor.raw} * rate.raw % kScale != 0)
      diagnostics.fail(message::kFactorTooFine, origins.objectives.is_known() ? origins.objectives : place,
                       text(factor), kind, owner);
  };
  for (const Goal& goal : model.objectives) {
    if (goal.plain) continue;
    for (const MachineId index : model.machines.ids()) {
      const Machine& machine = model.machines[index];
      const Span place = origins.machines[index].name;
      for (const Rent& rent : machine.terms.card)
        check(goal.factor(Objective::kRentalCost), rent.rate, "rent", machine.name, place);
      check(goal.factor(Objective::kRentalCost), machine.terms.delivery, "delivery", machine.name, place);
    }
    for (const JobId job : model.jobs.ids())
      check(goal.factor(Objective::kRentalCost), model.jobs[job].penalty, "penalty", model.jobs[job].name,
            origins.jobs[job]);
    if (model.overhead)
      for (const Rent& rent : model.overhead->terms.card)
        check(goal.factor(Objective::kRentalCost), rent.rate, "overhead", model.title, origins.overhead);
    for (const Objective objective : {Objective::kFlowTime, Objective::kTardiness, Objective::kLateJobs})
      for (const JobId job : model.jobs.ids())
        check(goal.factor(objective), model.jobs[job].weight, "weight", model.jobs[job].name, origins.jobs[job]);
  }
}

/// The search goes through a pool's changes one by one: those of its count, and for an elapsed task its closings.
void check_changes_of_count(const Model& model, const Origins& origins, Time length, Diagnostics& diagnostics) {
  const bool has_elapsed_tasks = std::ranges::any_of(model.jobs, &Job::is_elapsed);
  for (const MachineId index : model.machines.ids()) {
    const Machine& pool = model.machines[index];
    if (!pool.is_pool || (!pool.supply && !has_elapsed_tasks)) continue;
    const Time cycle = pool.supply ? pool.supply->cycle() : pool.calendar.cycle();
    if (!cycle) continue;
    const auto repeats = [&](const Tally::Stretch& stretch) { return stretch.to > pool.supply->settled_from(); };
    const auto changes =
        pool.supply
            ? std::ranges::count_if(pool.supply->stretches(), repeats)
            : 2 * std::ranges::count_if(pool.windows, [](const Window& window) { return window.period.raw > 0; });
    if (longest_span(pool.calendar, length) / cycle.raw * changes > limits::kChangesOfCount)
      diagnostics.fail(message::kOverLimit, origins.machines[index].name,
                       "the number of times that this count changes while all work is done in a row",
                       limits::kChangesOfCount);
  }
}

/// A free shop may have to run all its work in a row, so that must be short enough.
void check_serial_length(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  ByMachine<Time> changeovers;
  for (const Machine& machine : model.machines)
    changeovers.push_back(machine.changeovers.empty() ? Time{} : std::ranges::max(machine.changeovers.times));
  Time serial = std::max(now_of(model), std::ranges::max(model.jobs, {}, &Job::release).release);
  for (int index = 0; index < size_of(model.precedences); ++index)
    if ((serial += std::max(model.precedences[index].lag, -model.precedences[index].lag)) >= kNever)
      diagnostics.fail(message::kOverLimit, origins.precedences[index], "the length of all lags in a row",
                       "10^12 time units");
  for (OperationId operation{0}; operation < model.operations.count(); ++operation) {
    Time longest;
    for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
      const Alternative own = model.operations.alternative(operation, which);
      raise_to(longest, own.work + own.setup + changeovers[own.machine] + own.transport * 2);
    }
    if ((serial += longest) >= kNever)
      diagnostics.fail(message::kOverLimit, origins.operations[operation], "the length of all work in a row",
                       "10^12 time units");
  }
  check_changes_of_count(model, origins, serial, diagnostics);
}

}  // namespace

void check_magnitudes(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  check_rates(model, origins, diagnostics);
  check_factors(model, origins, diagnostics);
  if (model.uses_free_words) return check_serial_length(model, origins, diagnostics);
  const auto refuse = [&](Span span) {
    diagnostics.fail(message::kOverLimit, span, "the length of a plan", "10^12 time units");
  };

  // Rough sums first: they keep the evaluator's own arithmetic in range, and most models need no more.
  std::vector<Int128> ways(model.jobs.size());
  std::vector<Time> longest_legs(model.jobs.size());
  for (const JobId job : model.jobs.ids())
    for (const OperationId operation : model.operations.of(job))
      raise_to(longest_legs[job], model.operations.alternative(operation).transport);
  Int128 serial = 0;
  bool has_windows = false;
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    const Time changeover = machine.changeovers.empty() ? Time{} : std::ranges::max(machine.changeovers.times);
    has_windows |= !machine.windows.empty();
    Int128 load = 0;
    for (const JobId job : model.jobs.ids()) {
      const Alternative visit = model.visit(job, index);
      if (visit.work == kSkipped) continue;
      const Time own = visit.work + visit.setup,
                 loading = model.transports_on_machines ? longest_legs[job] * 2 : Time{};
      load += (own + changeover + loading).raw;
      ways[job] += (own + std::max(loading, visit.transport)).raw;
      serial += (own + changeover + loading + visit.transport + model.jobs[job].release).raw;
      if (std::max(load, ways[job]) > Int128{kLargestRaw} * 2)
        refuse(origins.operations[model.operations.find(job, index)]);
    }
  }
  if (serial <= kLargestRaw && !has_windows) return;

  // Units are left to the solver, since splitting their work is more than a check should cost.
  if (features_of(model).has(Feature::kUnits)) return;
  const Line line(model, model.route);
  if (line.obstacle()) return;
  const Order order = gather_clusters(model, model.jobs.ids().list());
  Evaluator evaluator(line);
  if (evaluator.measure(order).makespan < kNever || evaluator.stranded(order)) return;
  Frontier frontier(line);
  for (const JobId job : order) {
    frontier.append(line, job);
    if (frontier.sums.makespan >= kNever || job == order.back()) refuse(origins.jobs[job]);
  }
}

}  // namespace shopc
