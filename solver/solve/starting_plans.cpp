#include "solve/starting_plans.hpp"

#include "check/checker.hpp"
#include "evaluate/placements.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/timing/line.hpp"
#include "general/sketch_plans.hpp"
#include "problem/ordering.hpp"
#include "solve/choice_of_engine.hpp"

namespace shopc {
namespace {

std::vector<Plan> line_plans_like(const Model& model, const Schedule& sketch, Budget& budget) {
  Plan plan{sketch.route, gather_clusters(model, sketch.order)};
  if (!model.chooses_times()) return {plan};
  const Line line(model, sketch.route, &budget);
  if (line.obstacle()) return {};
  Plan timed = plan;
  timed.starts.resize(model.jobs.size() * line.resource_count());
  for (const WorkList& list : sketch.work_lists)
    for (int resource = 0; resource < line.resource_count(); ++resource)
      if (line.resource(resource).machine == list.machine && line.resource(resource).unit == list.unit)
        for (const Activity& step : list.operations) timed.starts[line.task_index(step.job, resource)] = step.start;
  return {plan, timed};
}

std::vector<Plan> free_plans_like(const Model& model, const Schedule& sketch, Meter& meter) {
  const std::optional<Problem> problem = problem_with(model, sketch.route, sketch.shifts);
  if (!problem || problem->obstacle() || sketch.work_lists.empty()) return {};
  std::vector<Plan> plans;
  if (std::optional<Plan> plan = plan_of(*problem, sketch)) plans.push_back(*std::move(plan));
  Incumbent best;
  ListProposer proposer(*problem, best);
  offer_plans_like(sketch, proposer);
  meter.add(proposer.take_steps());
  if (best.version() > 0) plans.push_back(best.plan());
  return plans;
}

}  // namespace

std::vector<Plan> plans_like(const Model& model, const Schedule& sketch, Meter& meter) {
  try {
    return needs_free_engine(model) ? free_plans_like(model, sketch, meter)
                                    : line_plans_like(model, sketch, meter.budget());
  } catch (const OutOfTime&) {
    return {};
  }
}

void start_from(const Schedule& sketch, Search& search) {
  Meter meter(search.budget());
  for (const Plan& plan : plans_like(search.model(), sketch, meter)) search.offer(plan);
}

bool take_if_better(const Model& model, const Schedule& sketch, Solution& solution) {
  Budget budget;
  Search pricing(model, {}, budget);
  start_from(sketch, pricing);
  const Score score = pricing.incumbent().score();
  if (!score.feasible() || (solution.schedule && score >= score_of(model, solution.schedule->metrics)))
    return false;
  solution.plan = pricing.incumbent().plan();
  solution.schedule = checked(model, pricing.engine().schedule(solution.plan));
  solution.obstacle.reset();
  settle_status(model, solution);
  return true;
}

}  // namespace shopc
