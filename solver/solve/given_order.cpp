#include "solve/given_order.hpp"

#include "check/checker.hpp"
#include "evaluate/list/queue_rule.hpp"
#include "evaluate/placements.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/timing/evaluator.hpp"
#include "general/first_plans.hpp"
#include "problem/ordering.hpp"
#include "search/list_proposer.hpp"
#include "solve/assessment.hpp"
#include "solve/engines/prepared_shop.hpp"
#include "solve/solve.hpp"

namespace shopc {
namespace {

/// `fixed` has one order only.
Solution choose_times(const Model& fixed, const SearchOptions& options, Budget& budget) {
  Solution solution =
      solve(fixed, {1, options.seed, 0, 1, options.allow_fast_paths, options.allow_outside_solver}, budget);
  solution.algorithm.reset();
  if (solution.schedule) {
    solution.times_are_best = solution.status == Status::kOptimal;
    solution.status = Status::kFeasible;
  }
  solution.bound = {};
  return solution;
}

}  // namespace

Solution time_order(const Line& line, const Order& order, const SearchOptions& options, Budget& budget) {
  Solution earliest = price(line, order);
  if (!line.model().chooses_times() || earliest.status != Status::kFeasible) return earliest;
  Model fixed = with_fixed_order(line.model(), order);
  fixed.route = line.route();
  fixed.any_route = false;
  Solution chosen = choose_times(fixed, options, budget);
  return chosen.schedule ? chosen : earliest;
}

Solution time_freely(Model model, const Plan& plan, const SearchOptions& options, Budget& budget) {
  model.route = plan.route;
  model.any_route = false;
  return choose_times(with_fixed_order(std::move(model), plan.order), options, budget);
}

Solution dispatch_by(const Model& model, const Order& order, Budget& budget) {
  const Problem problem = problem_of(model, model.route, &budget);
  if (problem.obstacle()) return {};
  const Order kept = order_keeping(model, order, model.precedences);
  Incumbent incumbent;
  ListProposer proposer(problem, incumbent);
  if (suits_queues(problem)) {
    offer_by_queues(kept, proposer);
  } else {
    offer_by_job(kept, proposer);
  }
  if (incumbent.version() == 0) return {};
  return take_schedule(model, checked(model, schedule_of(problem, incumbent.plan())));
}

Solution take_schedule(const Model& model, Schedule schedule) {
  Solution solution;
  solution.plan = {schedule.route, schedule.order};
  // A planner's split of work over units need not be ours.
  if (needs_free_engine(model) && !features_of(model).has(Feature::kUnits))
    solution.plan =
        plan_of(problem_with(model, schedule.route, schedule.shifts).value(), schedule).value_or(solution.plan);
  for (const JobId job : schedule.order)
    if (schedule.completions[job] > model.jobs[job].deadline && !solution.obstacle)
      solution.obstacle = {.kind = Obstacle::Kind::kJobDeadline, .job = job, .needed = schedule.completions[job]};
  if (const Time end = schedule.metrics.makespan; end > model.deadline.value_or(end))
    solution.obstacle = {.kind = Obstacle::Kind::kDeadline, .needed = end, .offered = end};
  solution.status = solution.obstacle ? Status::kInfeasible : Status::kFeasible;
  solution.schedule = std::move(schedule);
  return solution;
}

Schedule schedule_for(const Model& model, const Plan& plan) {
  return plan.placements.empty() ? schedule_of(model, plan)
                                 : schedule_of(problem_with(model, plan.route, plan.shifts).value(), plan);
}

Solution time_order(const Model& model, const Order& order, const SearchOptions& options, Budget& budget) {
  if (needs_free_engine(model)) return choose_times(with_fixed_order(model, order), options, budget);
  if (model.chooses_times() && model.any_route)
    if (Solution chosen = choose_times(with_fixed_order(model, order), options, budget); chosen.schedule)
      return chosen;
  Meter meter(budget);
  return time_order(best_line(model, order, meter), order, options, budget);
}

void add_quick_bound(const Model& model, Solution& solution, Budget& budget) {
  if (!solution.schedule) return;
  if (!needs_free_engine(model)) {
    solution.bound = quick_bound(model, budget);
  } else if (!model.any_route) {
    const Score bound = PreparedShop(model, model.route, false, nullptr).least;
    solution.bound = bound.feasible() ? bound : Score{};
  }
  if (solution.status == Status::kFeasible) settle_status(model, solution);
}

}  // namespace shopc
