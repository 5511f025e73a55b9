#include <regex>

#include "checkpoint/checkpoint.hpp"
#include "cp_sat/encoding/encode.hpp"
#include "general/free_bound.hpp"
#include "import/plan_table.hpp"
#include "property/free_recipes.hpp"
#include "report/formats.hpp"
#include "sema/compilation.hpp"
#include "solve/given_order.hpp"
#include "support/free_starts.hpp"
#include "support/scratch_folder.hpp"

namespace shopc::test {
namespace {

constexpr int kLongestFreePlan = 16;
constexpr std::int64_t kStepsForAProof = 400'000'000;

/// With no plan or bound of ours to start from.
Score free_score_by_cp_sat(const Problem& problem) {
  const Model& model = problem.model();
  const std::vector<Time> no_heads(problem.task_count());
  Incumbent incumbent;
  const Budget budget;
  for (int rank = -1; rank < size_of(model.objectives); ++rank) {
    const Score best = incumbent.score();
    if (rank >= 0 && !best.feasible()) return kNoPlan;
    std::unique_ptr<CpEncoding> encoding = encode(problem, no_heads, scope_of(model, best, std::max(rank, 0)), {});
    RC_PRE(static_cast<bool>(encoding));
    CpTurn turn(model, best, std::max(rank, 0), {}, std::move(encoding));
    RC_ASSERT(turn.start({.effort = 100}, budget) == CpSatFault::kNoFault);
    RC_ASSERT(turn.finish(incumbent).is_settled);
  }
  return incumbent.score();
}

void hold_to_brute_force(const Model& model) {
  // A few proofs, over rehires or many shifts, take seconds. They are counted as discarded.
  Budget budget(Limits{std::nullopt, kStepsForAProof, nullptr});
  const Solution solution = solve(model, {.explains_conflicts = false}, budget);
  RC_PRE(!budget.exhausted());
  if (solution.schedule) RC_PRE(solution.schedule->metrics.makespan <= model.scale.unit() * kLongestFreePlan);
  const std::optional<Score> tried = best_of_all_free_plans(model, kLongestFreePlan);
  RC_PRE(tried.has_value());
  const Score best = tried.value_or(kNoPlan);
  RC_ASSERT(solution.status == (best.feasible() ? Status::kOptimal : Status::kInfeasible));
  if (!best.feasible()) return;
  RC_ASSERT(score_of(model, solution.schedule->metrics) == best);
  const Problem problem = problem_of(model, model.route);
  const Score least = model.overtime.empty() ? free_bounds(problem).score : bound_with_any_overtime(problem);
  for (int rank = 0; rank < size_of(model.objectives); ++rank) RC_ASSERT(least.values[rank] <= best.values[rank]);
  RC_ASSERT(free_score_by_cp_sat(problem_with(model, model.route, solution.plan.shifts).value()) == best);
}

SLOW_PROPERTY(Free, ProofsAndBoundsEqualBruteForce, 4) {
  hold_to_brute_force(tiny_free_model(0, kAllFreeFeatures & ~kCrewFeatures & ~kBillFeatures));
}

SLOW_PROPERTY(Crews, ProofsAndBoundsEqualBruteForce, 3) {
  hold_to_brute_force(tiny_free_model(
      any_recipe(1, 1, 1, kCrewFeatures).features | (any_between(0, 1) == 0 ? kFreePools : kFreeTasks),
      kAllFreeFeatures & ~kBillFeatures));
}

SLOW_PROPERTY(Bill, ProofsAndBoundsEqualBruteForce, 8) {
  hold_to_brute_force(tiny_free_model(kFreeObjectives | (any_between(0, 2) > 0 ? kFreeCosts : kFreeOvertime)));
}

SLOW_PROPERTY(Loads, ProofsAndBoundsEqualBruteForce, 4) {
  hold_to_brute_force(tiny_free_model(kFreeLoads, kAllFreeFeatures & ~kFreeOvertime));
}

SLOW_PROPERTY(Bill, OfferingOvertimeNeverRaisesAnOptimum, 25) {
  const Model model = tiny_free_model(kFreeOvertime | kFreeObjectives);
  Model without = model;
  without.overtime.clear();
  const Solution plain = solve_briefly(without, 3'000'000);
  RC_PRE(plain.schedule.has_value());
  Budget budget(Limits{std::nullopt, kStepsForAProof, nullptr});
  const Solution offered = solve(model, {.explains_conflicts = false}, budget);
  RC_PRE(!budget.exhausted());
  RC_ASSERT(offered.status == Status::kOptimal);
  RC_ASSERT(listed_part(model, score_of(model, offered.schedule->metrics)) <=
            score_of(without, plain.schedule->metrics));
}

SLOW_PROPERTY(Free, ConflictCannotHoldAndNeedsEachOfItsParts, 10) {
  const Model model = tiny_free_model(kFreeDeadlines, kAllFreeFeatures & ~kFreeOvertime);
  const Solution solution = solve_fully(model);
  // RapidCheck evaluates both sides of &&.
  RC_PRE(solution.status == Status::kInfeasible);
  RC_PRE(solution.obstacle->kind == Obstacle::Kind::kConflict);
  const std::vector<Restriction>& conflict = solution.obstacle->restrictions;
  const auto holds_without = [&](std::optional<Restriction> spared) {
    Model lenient = model;
    const std::vector<Restriction> all = restrictions_of(model);
    for (auto restriction = all.rbegin(); restriction != all.rend(); ++restriction)
      if (std::ranges::count(conflict, *restriction) == 0 || *restriction == spared) drop(*restriction, lenient);
    return solve_fully(lenient, {.explains_conflicts = false}).status != Status::kInfeasible;
  };
  RC_ASSERT(!holds_without(std::nullopt));
  for (const Restriction& restriction : conflict) RC_ASSERT(holds_without(restriction));
}

// solve() passes every plan through the checker.
SLOW_PROPERTY(Free, SearchesAndCpSatNeverBeatEachOthersBounds, 6) {
  const bool is_large = any_between(0, 1) == 0;
  FreeRecipe recipe = any_free_recipe(2, 3, is_large ? 9000 : 9);
  recipe.is_fine = is_large;
  const Model model = logged_model(random_free_shop(recipe));
  const Solution brief = solve_briefly(model, 300'000);
  Budget budget(Limits{std::nullopt, 300'000'000, nullptr});
  const Solution full = solve(model, {.explains_conflicts = false}, budget);
  RC_ASSERT(!full.proof_was_dropped);
  if (full.schedule) RC_ASSERT(brief.bound <= score_of(model, full.schedule->metrics));
  if (brief.schedule) RC_ASSERT(full.bound <= score_of(model, brief.schedule->metrics));
}

PROPERTY(Free, MakespanSearchesGiveValidPlans) {
  const unsigned kinds = kFreeCopies | kFreeSteps | kFreeOpenRoute | kFreeZeroTimes;
  FreeRecipe recipe = any_free_recipe(
      9, 6, 30,
      kinds | (any_between(0, 1) == 0 ? 0 : kFreeSetups | kFreeTransport | kFreeReleases | kFreeChangeovers));
  recipe.features |= kFreeOvertaking;
  const Model model = logged_model(random_free_shop(recipe));
  const Solution solution = solve_briefly(model, 1'500'000);
  RC_ASSERT(solution.schedule.has_value());
  RC_ASSERT(solution.bound <= score_of(model, solution.schedule->metrics));
}

PROPERTY(Free, CanonicalTextReadsBackTheSame) {
  const Model model = logged_model(random_free_shop(any_free_recipe(5, 4, 9)));
  const Model again = logged_model(shop_text(model));
  RC_ASSERT(shop_text(again) == shop_text(model));
  RC_ASSERT(solve_briefly(again, 20'000).plan == solve_briefly(model, 20'000).plan);
}

PROPERTY(Free, ResumedSearchKeepsThePlan) {
  const Model model = logged_model(random_free_shop(any_free_recipe(6, 4, 9)));
  std::string saved;
  Score best_when_saved;
  const Solution first = solve_briefly(model, 200'000, [&](Search& search) {
    const SearchSummary summary = run_locally(search);
    saved = checkpoint_text(model_digest(model), search.state());
    best_when_saved = search.incumbent().score();
    return summary;
  });
  RC_PRE(first.schedule.has_value());
  Budget budget(Limits{std::nullopt, 0, nullptr});
  const Solution second =
      solve(model, {}, budget, {}, [&](Search& search) { search.resume(read_checkpoint("saved", saved, model)); });
  RC_ASSERT(second.schedule.has_value());
  RC_ASSERT(score_of(model, second.schedule->metrics) <= best_when_saved);
}

PROPERTY(Free, TableOfOperationsReadsBackAtTheSamePrice) {
  Compilation compilation;
  FreeRecipe recipe = any_free_recipe(6, 4, 9);
  recipe.is_fine = any_between(0, 1) == 0;
  // With dates a table holds whole seconds.
  std::string text = random_free_shop(recipe);
  if (recipe.is_fine && !text.starts_with("start")) text += "start 2027-03-01\n";
  RC_LOG(text);
  discard_if_unstaffable(text);
  RC_ASSERT(compilation.compile("test.shop", text));
  const Model& model = compilation.model;
  const Result result{model, Method::kAuto, false, solve_briefly(model, 100'000)};
  RC_PRE(result.solution.schedule.has_value());
  const Schedule& ours = *result.solution.schedule;
  const ScratchFolder folder;
  RC_LOG(csv_operations(model, ours));
  folder.write("plan.csv", csv_operations(model, ours));
  const std::optional<Schedule> read =
      read_plan_table(folder.path() / "plan.csv", model, compilation.sources, compilation.diagnostics);
  RC_LOG(compilation.diagnostics.take(compilation.sources, false, false));
  RC_ASSERT(read.has_value());
  const Score written = score_of(model, ours.metrics), priced = score_of(model, read->metrics);
  // The reader buys only the overtime that the rows need.
  if (!recipe.is_fine && ours.shifts == read->shifts) RC_ASSERT(priced == written);
  // A plan from so brief a search may have fractions of a second to gain, and the reader's search may miss one.
  Score allowed = written;
  for (Amount& value : allowed.values) value.raw += value.raw / 100'000;
  RC_ASSERT(priced.feasible() == written.feasible() || priced < written);
  for (int rank = 0; rank < size_of(model.objectives) && written.feasible(); ++rank) {
    RC_ASSERT(priced.values[rank] <= allowed.values[rank]);
    if (priced.values[rank] != written.values[rank]) break;
  }
}

PROPERTY(Crews, PlanIsStaffedWhereItsTableDoesNotSayHow) {
  FreeRecipe recipe = any_free_recipe(6, 3, 9, kAllFreeFeatures & ~kFreeZeroTimes);
  recipe.features |= kFreePools | kFreeHeldPlant;
  const Model model = logged_model(random_free_shop(recipe));
  const Solution solution = solve_briefly(model, 100'000);
  RC_PRE(solution.schedule.has_value());
  const std::string table =
      std::regex_replace(csv_operations(model, *solution.schedule), std::regex("\\b(with|setup_\\w+)\\b"), "note");
  RC_LOG(table);
  const ScratchFolder folder;
  folder.write("plan.csv", table);
  Compilation unused;
  const std::optional<Schedule> read =
      read_plan_table(folder.path() / "plan.csv", model, unused.sources, unused.diagnostics);
  RC_LOG(unused.diagnostics.take(unused.sources, false, false));
  RC_ASSERT(read.has_value());
  RC_ASSERT(read->completions == solution.schedule->completions);
}

TEST(Threads, ShareAFreeShop) {
  for (const unsigned features : {kFreeCopies, kFreeSteps, kFreeOvertaking, kFreeOpenRoute, kFreeTasks}) {
    const Model model = model_of(random_free_shop({1, 12, 5, features, 30}));
    Budget budget(Limits{std::nullopt, 5'000'000, nullptr});
    const Solution solution = solve(model, {.threads = 3, .allow_outside_solver = false}, budget);
    ASSERT_TRUE(solution.schedule.has_value());
    EXPECT_LE(solution.bound, score_of(model, solution.schedule->metrics));
  }
}

}  // namespace
}  // namespace shopc::test
