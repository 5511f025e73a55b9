#include "solve/baselines.hpp"

#include "evaluate/bring_forward.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/timing/evaluator.hpp"
#include "problem/costs.hpp"

namespace shopc {

Baselines baselines_of(const Model& model, const Plan& plan, const Schedule& schedule) {
  Baselines baselines;
  if (plan.placements.empty()) {
    const Line line(model, plan.route);
    baselines.earliest = Evaluator(line).measure(plan.order).rental_cost;
  } else {
    baselines.earliest = rent_if_earliest(problem_of(model, plan.route), plan);
  }
  const Time begins =
      model.hiring().hires_at_zero ? Time{} : std::ranges::min(schedule.hires, {}, &Hire::hired).hired;
  for (const WorkList& list : schedule.work_lists)
    if (!is_free(model, list))
      baselines.whole_job += tariff_of(model, list).bill(begins, schedule.metrics.makespan);
  baselines.whole_job += bill_of(model, schedule).beside_hires();
  return baselines;
}

}  // namespace shopc
