#include "risk/rerun.hpp"

#include <regex>

#include "problem/overtime.hpp"
#include "property/recipes.hpp"
#include "report/formats.hpp"
#include "support/free_shops.hpp"

namespace shopc::test {
namespace {

Solution solve_a_little(const Model& model) {
  Budget budget(Limits{std::nullopt, 200'000, nullptr});
  Solution solution = solve(model, {.allow_outside_solver = false, .explains_conflicts = false}, budget);
  RC_PRE(solution.schedule.has_value());
  return solution;
}

PROPERTY(Rerun, GivesARuledPlanAgain) {
  const Model model = any_model(5, 1, 4, kAllFeatures & ~kNoIdle & ~kLatest);
  const Schedule schedule = *solve_a_little(model).schedule;
  const RunOutcome outcome = Rerun(model, schedule).run({});
  RC_ASSERT(outcome.makespan == schedule.metrics.makespan);
  RC_ASSERT(outcome.rental_cost == schedule.metrics.rental_cost);
  RC_ASSERT(outcome.is_on_time == !schedule.metrics.max_tardiness);
}

PROPERTY(Rerun, IsNeverLaterOrDearerThanAChosenPlan) {
  const Recipe drawn = any_recipe(4, 1, 3, kAllFreeFeatures);
  Recipe line = any_recipe(4, 1, 3, kAllFeatures);
  line.chooses_times = true;
  const Model model = logged_model(
      any_between(0, 1) == 0 ? random_shop(line)
                             : random_free_shop({drawn.seed, drawn.jobs, drawn.machines, drawn.features, 9}));
  const Schedule schedule = *solve_a_little(model).schedule;
  const Model opened = with_shifts(model, schedule.shifts).value();
  const RunOutcome outcome = Rerun(opened, schedule).run({});
  RC_ASSERT(outcome.makespan <= schedule.metrics.makespan);
  RC_ASSERT(outcome.rental_cost <= schedule.metrics.rental_cost);
  RC_ASSERT(!outcome.was_deadlocked && !outcome.had_to_pause);
}

/// Each whole time t after a machine's name or a field becomes (t, t, t.5).
std::string with_estimates(const std::string& text) {
  static const std::regex whole_time(R"((, M\d(\.\w+)?|release) (\d+)(?=[ ,]))");
  return std::regex_replace(text, whole_time, "$1 ($3, $3, $3.5)");
}

PROPERTY(Rerun, TakesEachEstimateWhereThePlanDoes) {
  const Model model =
      logged_model(with_estimates(random_shop(any_recipe(5, 1, 4, kAllFeatures & ~(kNoIdle | kLatest | kUnits)))));
  const Schedule schedule = *solve_a_little(model).schedule;
  std::vector<Time> used;
  for (const Estimate& estimate : model.estimates.all()) used.push_back(estimate.used);
  RC_ASSERT(!used.empty());
  RC_ASSERT(Rerun(model, schedule).run(used).makespan == schedule.metrics.makespan);
  RC_ASSERT(shop_text(model_of(shop_text(model))) == shop_text(model));
}

}  // namespace
}  // namespace shopc::test
