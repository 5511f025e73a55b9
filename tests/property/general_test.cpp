// The builder, the population and the Lagrangian bound, each without the searches that would hide its faults.
#include "evaluate/builder.hpp"
#include "evaluate/dispatch/gap_dispatcher.hpp"
#include "general/free_bound.hpp"
#include "general/lagrangian.hpp"
#include "general/population.hpp"
#include "property/free_recipes.hpp"
#include "search/pricer.hpp"
#include "search/tuning.hpp"
#include "support/free_starts.hpp"

namespace shopc::test {
namespace {

constexpr unsigned kForTheBuilder = kAllFreeFeatures & ~(kFreeWaits | kFreeBlocking | kFreeNoIdle | kFreeOpenRoute);

TaskList plain_list(const Problem& problem) {
  const auto [order, seasons, options] = plain_dispatch(problem);
  TaskList list{{}, options, seasons};
  for (const JobId job : order)
    for (int task = problem.first_task(job); task < problem.end_task(job); ++task) list.tasks.push_back(task);
  return list;
}

/// Offers nothing if the jobs do not fit in that order.
void offer_plain_plan(const Problem& problem, Incumbent& incumbent) {
  GapDispatcher gaps(problem, tuning::free_shop::kGapsInSearch);
  if (gaps.run(plain_dispatch(problem), nullptr).makespan >= kNever) return;
  Arrangement arrangement(problem);
  gaps.write(arrangement);
  Pricer(problem).offer(arrangement, incumbent);
}

void run_alone(Heuristic& heuristic, std::int64_t steps) {
  Budget budget;
  Meter meter(budget);
  while (meter.total() < steps && heuristic.step(meter)) {
  }
}

RC_GTEST_PROP(General, BuilderForeseesWhatTheTimerFinds, ()) {
  FreeRecipe recipe = any_free_recipe(8, 4, 9, kForTheBuilder);
  recipe.features |= kFreeOvertaking;
  const Model model = logged_model(random_free_shop(recipe));
  const Problem problem = problem_of(model, model.route);
  RC_PRE(!problem.obstacle() && Builder::takes(problem));
  Builder builder(problem);
  TaskList list = plain_list(problem);
  Layout layout;
  for (int pass = 0; pass < 2; ++pass) {
    RC_PRE(builder.build(list, false, layout));
    Arrangement arrangement(problem);
    builder.write(list, layout, arrangement);
    const Metrics timed = Pricer(problem).earliest(arrangement);
    RC_ASSERT(timed.makespan <= layout.metrics.makespan);
    RC_ASSERT(timed.flow_time <= layout.metrics.flow_time);
    builder.order_by_latest_starts(list, layout, ByJob<Time>(model.jobs.size(), timed.makespan), list.tasks);
  }
}

RC_GTEST_PROP(General, PopulationAloneReachesTheLeastFirstObjective, ()) {
  const Model model = tiny_free_model(kFreeOvertaking, kForTheBuilder & ~kFreeHireTerms);
  const Problem problem = problem_of(model, model.route);
  RC_PRE(!problem.obstacle());
  Incumbent incumbent;
  const std::unique_ptr<Heuristic> population = make_population(problem, free_bounds(problem).score, incumbent, 1);
  RC_PRE(static_cast<bool>(population));
  offer_plain_plan(problem, incumbent);
  RC_PRE(incumbent.version() > 0);
  run_alone(*population, 500'000);
  // The brute force is quick only for short plans. A longer one may be better still.
  constexpr int kHorizon = 10;
  const Score best = best_of_all_free_plans(model, kHorizon);
  RC_PRE(best.feasible());
  RC_ASSERT(incumbent.score().feasible());
  RC_ASSERT(incumbent.score().values.front() <= best.values.front());
}

RC_GTEST_PROP(General, LagrangianBoundsEveryPlan, ()) {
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
