#include "solve/assessment.hpp"

#include "check/checker.hpp"
#include "problem/ordering.hpp"
#include "special/line/bounds/bounder.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kPriceRoutePerTask = 50;
}  // namespace tuning::steps

Score quick_bound(const Model& model, Budget& budget) {
  if (model.any_route && !has_few_routes(model)) return any_route_bound(model);
  Score least = kNoPlan;
  try {
    for_each_route(model, [&](const Route& route) {
      if (const Line other(model, route, &budget); !other.obstacle()) lower_to(least, root_bound(other));
      return true;
    });
  } catch (const OutOfTime&) {
    return any_route_bound(model);
  }
  return least;
}

Solution price(const Line& line, const Order& order) {
  Solution solution;
  solution.status = Status::kInfeasible;
  solution.plan = {line.route(), order};
  solution.obstacle = line.obstacle();
  if (solution.obstacle) return solution;
  Evaluator evaluator(line);
  const Score score = evaluator.score(order);
  if (score >= kEndless) {
    solution.obstacle = evaluator.stranded(order).value_or(Obstacle{});
    return solution;
  }
  solution.schedule = checked(line.model(), evaluator.schedule(order));
  if (score.feasible()) {
    solution.status = Status::kFeasible;
  } else {
    const Time makespan = solution.schedule->metrics.makespan;
    solution.obstacle = {.kind = Obstacle::Kind::kDeadline, .needed = makespan, .offered = makespan};
  }
  return solution;
}

std::vector<Amount> costs_by_policy(const Model& model, const Plan& plan) {
  if (!features_of(model).has(Feature::kRent)) return {};
  std::vector<Amount> costs;
  Model other = model;
  for (std::size_t index = 0; index < kPolicyNames.size(); ++index) {
    other.policy = static_cast<Policy>(index);
    if (other.chooses_times()) continue;
    const Line line(other, plan.route);
    costs.push_back(Evaluator(line).measure(plan.order).rental_cost);
  }
  return costs;
}

Line best_line(const Model& model, const Order& order, Meter& meter) {
  std::optional<Line> best;
  Score least = kNoPlan;
  const auto try_route = [&](const Route& route) {
    Line line(model, route, &meter.budget());
    const Score score = !model.any_route || line.obstacle() ? kNoPlan : Evaluator(line).score(order);
    if (model.any_route) meter.add(tuning::steps::kPriceRoutePerTask * model.job_count() * model.machine_count());
    if (!best || score < least) {
      least = score;
      best = std::move(line);
    }
    return !meter.stopped();
  };
  try {
    for_each_route(model, try_route);
  } catch (const OutOfTime&) {
    if (!best) throw;
  }
  return *std::move(best);
}

}  // namespace shopc
