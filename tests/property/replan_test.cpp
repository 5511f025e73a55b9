#include <fmt/format.h>

#include "explain/causes.hpp"
#include "explain/floats.hpp"
#include "problem/overtime.hpp"
#include "problem/progress.hpp"
#include "property/free_recipes.hpp"
#include "report/formats.hpp"
#include "sema/compilation.hpp"
#include "support/free_starts.hpp"
#include "support/scratch_folder.hpp"

namespace shopc::test {
namespace {

constexpr int kLongestReplan = 16;

int whole_units(const Model& model, Time time) { return static_cast<int>(time.raw / model.scale.unit().raw); }

int any_moment_of(const Model& model, const Schedule& schedule) {
  return any_between(0, whole_units(model, schedule.metrics.makespan) + 1);
}

std::string tiny_text(unsigned allowed) {
  FreeRecipe recipe = any_free_recipe(3, 3, 3, allowed & ~kFreeZeroTimes);
  recipe.jobs = std::min(recipe.jobs, (recipe.features & kFreeTasks) != 0 ? 3 : 4 / recipe.machines);
  return random_free_shop(recipe);
}

Solution proven_solution(const Model& model) {
  Budget budget(Limits{std::nullopt, 400'000'000, nullptr});
  Solution solution = solve(model, {.explains_conflicts = false}, budget);
  RC_PRE(!budget.exhausted());
  return solution;
}

Model replanned(const std::string& text, const std::string& table, const std::string& statements) {
  RC_LOG(table + statements);
  const ScratchFolder folder;
  folder.write("plan.csv", table);
  Compilation compilation;
  const bool is_valid =
      compilation.compile(folder.path() / "test.shop", text + statements + "replan from \"plan.csv\"\n");
  RC_LOG(compilation.diagnostics.take(compilation.sources, false, false));
  RC_ASSERT(is_valid);
  return std::move(compilation.model);
}

/// Some jobs slip and some steps overrun, with no regard for the model's rules.
Schedule disturbed(const Model& model, Schedule schedule) {
  ByJob<Time> slips(model.jobs.size());
  ByOperation<Time> growths(model.operations.count());
  for (Time& slip : slips) slip = model.scale.unit() * std::max(0, any_between(-8, 4));
  for (Time& growth : growths) growth = model.scale.unit() * std::max(0, any_between(-8, 4));
  for (WorkList& list : schedule.work_lists) {
    for (Activity& activity : list.operations) {
      activity.start += slips[activity.job];
      activity.end += slips[activity.job] + growths[activity.operation];
    }
  }
  return schedule;
}

SLOW_PROPERTY(Replan, UndisturbedOptimumKeepsItsValueAndMovesNothing, 4) {
  const std::string text = tiny_text(kAllFreeFeatures);
  const Model model = logged_model(text);
  const Solution first = proven_solution(model);
  RC_PRE(first.status == Status::kOptimal);
  const Model again = replanned(text, csv_operations(model, *first.schedule),
                                fmt::format("now {}\n{}", any_moment_of(model, *first.schedule),
                                            model.allows_overtaking ? "" : "overtaking forbid\n"));
  // A table does not show the overtime that only a setup needs.
  RC_PRE(again.progress->sketch.shifts == first.schedule->shifts);
  const Solution second = proven_solution(again);
  RC_ASSERT(second.status == Status::kOptimal);
  RC_ASSERT(listed_part(model, score_of(model, second.schedule->metrics)) ==
            listed_part(model, score_of(model, first.schedule->metrics)));
  RC_ASSERT(!second.schedule->metrics.changes);
}

SLOW_PROPERTY(Replan, ProofsEqualBruteForce, 4) {
  const std::string text =
      tiny_text(kAllFreeFeatures & ~(kFreeSetups | kFreeSetters | kFreeChangeovers | kFreeLoads | kFreeOvertime));
  // A plan for another objective keeps the rules, and leaves something to gain.
  const Model other = logged_model(text.substr(0, text.rfind("minimize")) + "minimize flow_time\n");
  RC_PRE(other.operations.count() <= 5);
  const Solution first = solve_briefly(other, 0);
  RC_PRE(first.schedule.has_value());
  RC_PRE(score_of(other, first.schedule->metrics).feasible());
  const int now = any_moment_of(other, *first.schedule);
  const Model model = replanned(text, csv_operations(other, *first.schedule),
                                fmt::format("now {}\nfreeze {}\n", now, now + std::max(0, any_between(-3, 3))));
  const Solution solution = proven_solution(model);
  RC_ASSERT(solution.status == Status::kOptimal);
  RC_PRE(std::max(first.schedule->metrics.makespan, solution.schedule->metrics.makespan) <=
         model.scale.unit() * kLongestReplan);
  const std::optional<Score> tried = best_of_all_free_plans(model, kLongestReplan);
  RC_PRE(tried.has_value());
  RC_ASSERT(score_of(model, solution.schedule->metrics) == tried.value_or(kNoPlan));
}

// solve() passes every plan through the checker.
SLOW_PROPERTY(Replan, FactsThatBreakTheModelStandAndEveryOutputIsWritten, 2) {
  const std::string text = random_free_shop(any_free_recipe(5, 3, 9, kAllFreeFeatures & ~kFreeDeadlines));
  const Model model = logged_model(text);
  const Solution first = solve_briefly(model, 50'000);
  RC_PRE(first.schedule.has_value());
  const Model again = replanned(text, csv_operations(model, disturbed(model, *first.schedule)),
                                fmt::format("now {}\n", any_moment_of(model, *first.schedule)));
  const Solution second = solve_briefly(again, 300'000);
  RC_PRE(second.status != Status::kUnknown);
  RC_ASSERT(second.schedule.has_value());
  for (const WorkList& list : second.schedule->work_lists) {
    for (const Activity& step : list.operations) {
      if (!step.is_own()) continue;
      if (is_fact(again, step.operation)) {
        RC_ASSERT(is_as_planned(again.progress->steps[step.operation], list, step));
      } else {
        RC_ASSERT(step.start >= now_of(again));
      }
    }
  }
  const Model opened = with_shifts(again, second.schedule->shifts).value();
  const Result result{opened, Method::kAuto, false, second};
  for (const std::string& output : {html_report(result), json_report(result), xlsx_workbook(result)})
    RC_ASSERT(!output.empty());
}

SLOW_PROPERTY(Questions, CausesLeadWithoutAGapToTheEndAndTheDecidingChainHasNoFloat, 2) {
  const Model written = logged_model(random_free_shop(any_free_recipe(6, 4, 9)));
  const Solution solution = solve_briefly(written, 50'000);
  RC_PRE(solution.schedule.has_value());
  const Schedule& schedule = *solution.schedule;
  const Model model = with_shifts(written, schedule.shifts).value();
  for (const JobId job : model.jobs.ids()) {
    Time reached;
    for (const Cause& cause : causes_of_end(model, schedule, job)) {
      RC_ASSERT(cause.start == reached);
      reached = cause.end;
    }
    RC_ASSERT(reached == schedule.completions[job]);
  }
  if (const std::optional<Floats> floats = floats_of(model, solution.plan)) {
    for (const Time slack : floats->of_step) RC_ASSERT(slack >= Time{});
    for (const OperationId operation : floats->deciding) RC_ASSERT(!floats->of_step[operation]);
  }
}

}  // namespace
}  // namespace shopc::test
