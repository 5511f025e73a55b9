// The builder, the population and the Lagrangian bound, each without the searches that would hide its faults.
#include "check/checker.hpp"
#include "evaluate/list/queue_rule.hpp"
#include "evaluate/placements.hpp"
#include "general/first_plans.hpp"
#include "general/free_bound.hpp"
#include "general/lagrangian.hpp"
#include "general/population.hpp"
#include "general/walk.hpp"
#include "property/free_recipes.hpp"
#include "support/free_starts.hpp"

namespace shopc::test {
namespace {

Order declared_order_of(const Model& model) {
  return order_keeping(model, model.jobs.ids().list(), model.precedences);
}

/// Offers nothing if the jobs do not fit in that order.
void offer_plain_plan(const Problem& problem, Incumbent& incumbent) {
  ListProposer proposer(problem, incumbent);
  offer_by_job(declared_order_of(problem.model()), proposer);
}

void run_alone(Heuristic& heuristic, std::int64_t steps) {
  Budget budget;
  Meter meter(budget);
  while (meter.total() < steps && heuristic.step(meter)) {
  }
}

/// The builder must have just built the list.
void check_built_plan(Builder& builder, const TaskList& list) {
  const Problem& problem = builder.problem();
  const Schedule schedule = schedule_of(problem, builder.layout().plan(list.tasks));
  RC_ASSERT(find_fault(problem.model(), schedule).value_or("") == "");
  builder.bill();
  Metrics metrics = builder.layout().metrics();
  if (!problem.model().minimizes(Objective::kWaiting)) metrics.waiting = schedule.metrics.waiting;
  RC_ASSERT(metrics == schedule.metrics);
}

PROPERTY(General, EveryListOfAWalkIsValidAndPricedAsItsScheduleIs) {
  const Model model = logged_model(random_free_shop(any_free_recipe(7, 4, 9)));
  const Problem problem = problem_of(model, model.route);
  RC_PRE(!problem.obstacle());
  Random random(any_between(0, 1000));
  const Aim aim(problem, size_of(model.objectives) - 1, {});
  Walk walk(problem, aim, random, model.allows_overtaking ? Mover::kTask : Mover::kJob);
  RC_PRE(walk.go_to(list_in_order(problem, declared_order_of(model))));
  constexpr double kAnythingGoes = 1e9;
  for (int step = 0; step < 40; ++step) {
    if (!walk.step(kAnythingGoes)) continue;
    // The walk's own builder keeps what it can of the last list. Where tasks pull, it also has more patience.
    Builder fresh(problem);
    if (!fresh.build(walk.list()) && (problem.pulls_work_back() || aim.counts_waiting())) continue;
    if (aim.counts_rent()) fresh.bill();
    RC_ASSERT(fresh.layout().plan(walk.list().tasks) == walk.layout().plan(walk.list().tasks));
    check_built_plan(fresh, walk.list());
  }
}

PROPERTY(General, ExactListGivesItsPlanBack) {
  const Model model = logged_model(random_free_shop(any_free_recipe(7, 4, 9)));
  const Solution solution = solve_briefly(model, 50'000);
  RC_PRE(solution.schedule.has_value());
  const Problem problem = problem_with(model, model.route, solution.plan.shifts).value();
  const std::optional<TaskList> list = exact_list_of(problem, solution.plan);
  RC_PRE(list.has_value());
  Builder builder(problem);
  RC_ASSERT(builder.build(*list));
  RC_ASSERT(builder.layout().plan(list->tasks).placements == solution.plan.placements);
}

PROPERTY(General, QueuesLeaveNoMachineIdleWhileAJobWaitsForIt) {
  FreeRecipe recipe = any_free_recipe(8, 4, 9, kFreeCopies | kFreeSteps | kFreeOpenRoute | kFreePrecedences);
  recipe.features |= kFreeOvertaking;
  const Model model = logged_model(random_free_shop(recipe));
  const Problem problem = problem_of(model, model.route);
  Builder builder(problem);
  const std::optional<TaskList> list = list_by_queues(builder, declared_order_of(model));
  RC_ASSERT(list.has_value() && builder.build(*list));
  check_built_plan(builder, *list);
  const Layout& layout = builder.layout();
  for (const int task : list->tasks)
    if (layout.wait_before(task))
      RC_ASSERT(layout[task].before != kNone && layout[layout[task].before].end == layout.start_of(task));
}

SLOW_PROPERTY(General, PopulationAloneReachesTheLeastFirstObjective, 2) {
  const Model model = tiny_free_model();
  const Problem problem = problem_of(model, model.route);
  RC_PRE(!problem.obstacle());
  // The brute force is quick only for short plans. A longer one may be better still.
  constexpr int kHorizon = 12;
  const Score best = best_of_all_free_plans(model, kHorizon).value_or(kNoPlan);
  RC_PRE(best.feasible());
  Incumbent incumbent;
  const std::unique_ptr<Heuristic> population =
      make_population(problem, bound_with_any_overtime(problem), incumbent, 1);
  const auto has_reached = [&] {
    return incumbent.score().feasible() && incumbent.score().values.front() <= best.values.front();
  };
  for (int round = 0; round < 300 && !has_reached(); ++round) run_alone(*population, 100'000);
  RC_ASSERT(has_reached());
}

PROPERTY(General, LagrangianBoundsEveryPlan) {
  FreeRecipe recipe = any_free_recipe(5, 3, any_between(0, 1) == 0 ? 9 : 9000);
  recipe.features = (recipe.features & ~kFreeOpenRoute) | kFreeOvertaking | kFreeObjectives;
  constexpr std::array kSums{"flow_time", "tardiness", "late_jobs", "rental_cost + 3 * tardiness"};
  const std::string text = random_free_shop(recipe);
  const Model model = logged_model(text.substr(0, text.rfind("minimize")) + "minimize " +
                                   kSums[any_between(0, size_of(kSums) - 1)]);
  const Problem problem = problem_of(model, model.route);
  RC_PRE(!problem.obstacle());
  const FreeBounds bounds = free_bounds(problem);
  Incumbent incumbent;
  offer_plain_plan(problem, incumbent);
  const std::unique_ptr<Heuristic> lagrangian = make_lagrangian(problem, bounds.heads, incumbent);
  RC_PRE(static_cast<bool>(lagrangian) && incumbent.score().feasible());
  run_alone(*lagrangian, 2'000'000);
  const Solution found = solve_briefly(model, 500'000);
  RC_PRE(found.schedule.has_value());
  RC_ASSERT(incumbent.floor().values.front() <= score_of(model, found.schedule->metrics).values.front());
}

TEST(General, LagrangianSeesAQueue) {
  // Each job alone is on time. Together they end at 4, 8, 12 and 16.
  const Model model = model_of(R"(machine M
minimize tardiness
job A { steps M 4, due 4 }
job B { steps M 4, due 4 }
job C { steps M 4, due 4 }
job D { steps M 4, due 4 })");
  const Problem problem = problem_of(model, model.route);
  const FreeBounds bounds = free_bounds(problem);
  Incumbent incumbent;
  offer_plain_plan(problem, incumbent);
  run_alone(*make_lagrangian(problem, bounds.heads, incumbent), 10'000'000);
  EXPECT_EQ(incumbent.floor().values.front(), incumbent.score().values.front());
}

}  // namespace
}  // namespace shopc::test
