#include <map>
#include <set>

#include "check/checker.hpp"
#include "checkpoint/checkpoint.hpp"
#include "problem/ordering.hpp"
#include "property/recipes.hpp"
#include "solve/assessment.hpp"
#include "solve/pareto.hpp"
#include "special/line/bounds/bounder.hpp"
#include "special/line/heuristics/place_estimator.hpp"
#include "special/line/prepared_route.hpp"
#include "special/line/two_machines.hpp"

namespace shopc::test {
namespace {

void expect_brute_force_answer(const Model& model, const SearchOptions& options = {}) {
  const Optimum best = brute_force(model);
  const Solution solution = solve_fully(model, options);
  RC_ASSERT(solution.bound == best.score);
  RC_ASSERT(solution.status == (best.score.feasible() ? Status::kOptimal : Status::kInfeasible));
  if (best.score.feasible()) RC_ASSERT(solution.plan == best.plan);
}

/// The tree alone, so that no heuristic can hide a plan that it prunes wrongly.
Score score_by_tree(const PreparedRoute& prepared) {
  Budget budget;
  Meter meter(budget);
  Incumbent incumbent;
  const auto tree = prepared.make_tree(incumbent);
  tree->open({prepared.line().route(), {}, {}, {}}, meter);
  while (!tree->run(meter, 1'000'000)) continue;
  return incumbent.score();
}

PROPERTY(Search, GivesTheFirstOptimumOfBruteForce) { expect_brute_force_answer(any_model(6, 1, 4)); }

PROPERTY(Search, PrefixTreeAloneEqualsBruteForce) {
  const Model model = any_model(7, 1, 4, kAllFeatures & ~kAnyRoute);
  const PreparedRoute prepared(model, model.route, false);
  RC_PRE(!prepared.line().obstacle());
  RC_ASSERT(score_by_tree(prepared) == brute_force(model).score);
}

PROPERTY(Search, NoBoundExceedsTheBestCompletion) {
  const Model model = any_model(5, 1, 4, kAllFeatures & ~kAnyRoute);
  const Line line(model, model.route);
  RC_PRE(!line.obstacle());
  std::map<Order, Score> best;
  for_each_plan(model, [&](const Line&, const Order& order, const Metrics& metrics) {
    for (auto end = order.begin(); end != order.end(); ++end)
      lower_to(best.try_emplace(Order(order.begin(), end), kNoPlan).first->second, score_of(model, metrics));
  });
  RC_ASSERT(any_route_bound(model) <= best[{}]);
  Bounder bounder(line);
  for (const auto& [prefix, score] : best) {
    Frontier frontier(line);
    std::vector<char> open(model.jobs.size(), 1);
    Order open_jobs = model.jobs.ids().list();
    for (const JobId job : prefix) {
      frontier.append(line, job);
      open[job] = 0;
      std::erase(open_jobs, job);
    }
    if (bounder.bound({prefix, open_jobs, open}, frontier, kNoPlan) > score)
      RC_FAIL("after " + rc::toString(std::vector<int>(prefix.begin(), prefix.end())));
  }
}

PROPERTY(Search, TwoEndedTreeEqualsPrefixTreeInEveryLaneWidth) {
  Recipe recipe = any_recipe(7, 1, 5, kFastFeatures & ~kAnyRoute);
  // 400 to 900 puts makespans on both sides of the 16-bit limit, and 5 million on both sides of the 32-bit one.
  recipe.scale = *rc::gen::element<std::int64_t>(1, any_between(400, 900), 5'000'000, 1'000'000'000);
  const Model model = logged_model(random_shop(recipe));
  const PreparedRoute fast(model, model.route, true);
  RC_PRE(fast.has_vectors());
  RC_ASSERT(score_by_tree(fast) == score_by_tree(PreparedRoute(model, model.route, false)));
}

PROPERTY(Search, VectorSearchesGiveTheFirstOptimum) {
  expect_brute_force_answer(any_model(6, 3, 5, kFastFeatures));
}

PROPERTY(Search, TwoMachineRuleEqualsBruteForce) {
  const Model model = any_model(7, 2, 2, (kFastFeatures & ~kReleases) | kBlocks | kNoIdle | kLatest);
  RC_ASSERT(two_machine_rule_applies(model));
  expect_brute_force_answer(model);
}

PROPERTY(Search, EveryHeuristicProposesOnlyAllowedOrders) {
  const Model model = any_model(40, 1, 4, (any_between(0, 1) == 0 ? kFastFeatures : kAllFeatures) & ~kAnyRoute);
  const PreparedRoute prepared(model, model.route, true);
  RC_PRE(!prepared.line().obstacle());
  Incumbent incumbent;
  Budget budget;
  for (const auto& heuristic : prepared.make_heuristics(incumbent, 1, 0, 1)) {
    for (Meter meter(budget); (incumbent.version() == 0 || meter.total() < 300'000) && heuristic->step(meter);)
      continue;
  }
  RC_ASSERT(std::ranges::is_permutation(incumbent.plan().order, model.jobs.ids().list()));
  RC_ASSERT(broken_cluster(model, incumbent.plan().order) == kNone);
  RC_ASSERT(prepared.bound() <= incumbent.score());
}

PROPERTY(Search, SplitAndSavedSubtreesLoseNothing) {
  const Model model = any_model(7, 2, 4, (any_between(0, 1) == 0 ? kFastFeatures : kAllFeatures) & ~kAnyRoute);
  const PreparedRoute prepared(model, model.route, true);
  RC_PRE(!prepared.line().obstacle());
  Incumbent incumbent;
  Budget budget;
  Meter meter(budget);
  for (std::vector<Subtree> open{{model.route, {}, {}, {}}}; !open.empty();) {
    const auto tree = prepared.make_tree(incumbent);
    tree->open(open.back(), meter);
    open.pop_back();
    tree->run(meter, 500);
    SearchState left;
    if (const std::optional<Subtree> part = tree->split()) left.open.push_back(encode(*part));
    for (const Subtree& subtree : tree->remaining()) left.open.push_back(encode(subtree));
    left = read_checkpoint("saved", checkpoint_text(model_digest(model), left), model);
    for (const Subproblem& part : left.open) open.push_back(decode(part, model).value());
  }
  RC_ASSERT(incumbent.score() == brute_force(model).score);
}

PROPERTY(Search, BoundOfACutShortSearchIsTrue) {
  const Model model = any_model(7, 2, 3);
  Budget budget(Limits{std::nullopt, any_between(0, 200'000), nullptr});
  const Solution solution = solve(model, {}, budget);
  const Score best = brute_force(model).score;
  RC_ASSERT(solution.bound <= best);
  if (solution.status == Status::kOptimal) RC_ASSERT(score_of(model, solution.schedule->metrics) == best);
}

PROPERTY(Search, ParetoFrontEqualsBruteForce) {
  const Model model = any_model(5, 1, 3);
  std::set<std::pair<Time, Amount>> all;
  for_each_plan(model, [&](const Line&, const Order&, const Metrics& metrics) {
    if (score_of(model, metrics).feasible()) all.emplace(metrics.makespan, metrics.rental_cost);
  });
  std::vector<std::pair<Time, Amount>> wanted, found;
  for (const auto& point : all)
    if (wanted.empty() || point.second < wanted.back().second) wanted.push_back(point);
  Budget budget;
  const Front front = pareto_front(model, {}, budget);
  for (const FrontPoint& point : front.points)
    found.emplace_back(point.metrics.makespan, point.metrics.rental_cost);
  RC_ASSERT(front.complete);
  RC_ASSERT(found == wanted);
}

PROPERTY(Timing, EverySchedulePassesTheChecker) {
  const Model model = any_model(4, 1, 4);
  for_each_plan(model, [&](const Line& line, const Order& order, const Metrics& metrics) {
    if (metrics.makespan >= kNever) return;
    RC_ASSERT(find_fault(model, Evaluator(line).schedule(order)).value_or("none") == "none");
    Frontier frontier(line);
    for (const JobId job : order) frontier.append(line, job);
    RC_ASSERT(line.looks_ahead() || frontier.finish(line) == metrics);
  });
}

PROPERTY(Timing, HiringLateDelaysNoReturn) {
  Model model = any_model(6, 1, 4, kAllFeatures & ~kAnyRoute);
  const Plan plan{model.route, gather_clusters(model, model.jobs.ids().list())};
  RC_PRE(price(Line(model, plan.route), plan.order).schedule.has_value());
  model.policy = Policy::kOnDemand;
  const Schedule early = schedule_of(model, plan);
  model.policy = Policy::kLatest;
  const Schedule late = schedule_of(model, plan);
  for (std::size_t at = 0; at < early.hires.size(); ++at) {
    RC_ASSERT(late.hires[at].returned == early.hires[at].returned);
    RC_ASSERT(late.hires[at].hired >= early.hires[at].hired);
  }
}

PROPERTY(Search, AnotherEnginesCheckpointGivesNoFalseProof) {
  Recipe recipe = any_recipe(7, 3, 5, kFastFeatures);
  recipe.jobs = 7;
  const Model model = logged_model(random_shop(recipe));
  const PreparedRoute prepared(model, model.route, true);
  RC_PRE(prepared.has_vectors() && !model.any_route);
  Incumbent incumbent;
  Budget budget;
  Meter meter(budget);
  const auto tree = prepared.make_tree(incumbent);
  tree->open({model.route, {}, {}, {}}, meter);
  tree->run(meter, 100);
  SearchState saved;
  if (incumbent.version() > 0) saved.best = incumbent.plan();
  for (const Subtree& subtree : tree->remaining()) saved.open.push_back(encode(subtree));
  const Solution solution =
      solve(model, {.allow_fast_paths = false}, budget, {}, [&](Search& search) { search.resume(saved); });
  RC_ASSERT(solution.proof_was_restarted == !saved.open.empty());
  RC_ASSERT(solution.bound == brute_force(model).score);
}

PROPERTY(Timing, PlaceEstimatesAreExactWhereTheySaySo) {
  Model model = any_model(7, 1, 4, kAllFeatures & ~(kWindows | kShifts | kDates | kNoIdle | kLatest | kAnyRoute));
  model.objectives = {Objective::kMakespan};
  const Line line(model, model.route);
  RC_PRE(!line.obstacle());
  RC_ASSERT(PlaceEstimator::kExactFor.covers(line.features()));
  Order order = model.jobs.ids().list();
  const Order piece(order.end() - any_between(1, model.job_count()), order.end());
  order.resize(order.size() - piece.size());
  PlaceEstimator estimator(line);
  for (const PlaceEstimate& estimate : estimator.estimate(order, piece, indexes(size_of(order) + 1))) {
    Order whole = order;
    whole.insert(whole.begin() + estimate.place, piece.begin(), piece.end());
    RC_ASSERT(Evaluator(line).measure(whole).makespan == estimate.makespan);
  }
}

TEST(Threads, AgreeWithOneThread) {
  for (const Recipe& recipe :
       {Recipe{1, 14, 12, 0, 9}, Recipe{2, 13, 8, kSetups | kReleases, 9}, Recipe{3, 9, 4, kChangeovers | kShifts},
        Recipe{4, 9, 3, kAnyRoute | kNoIdle | kWindows}, Recipe{5, 10, 4, kSumObjectives | kChangeovers}}) {
    const Model model = model_of(random_shop(recipe));
    const Solution alone = solve_fully(model), shared = solve_fully(model, {4});
    EXPECT_EQ(shared.status, Status::kOptimal);
    EXPECT_TRUE(shared.bound == alone.bound) << recipe.seed;
    EXPECT_TRUE(recipe.jobs > 10 || shared.plan == alone.plan) << recipe.seed;
  }
}

TEST(Search, TriesEveryRouteOfALongLine) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const Model model = model_of(random_shop({seed, 3, 5, kSetups | kTransport | kWindows}) + "route any\n");
    EXPECT_TRUE(solve_fully(model).plan == brute_force(model).plan) << seed;
  }
}

TEST(Search, FrontCutShortWithoutAPlanHasATrueBound) {
  Model model = model_of(random_shop({3, 30, 5, 0, 9}));
  model.objectives = {Objective::kMakespan};
  const Score best = solve_fully(model).bound;
  model.deadline = to_time(best.values.front());
  Budget budget(Limits{std::nullopt, 0, nullptr});
  EXPECT_TRUE(pareto_front(model, {}, budget).solution.bound <= best);
}

TEST(Search, WorkLimitRepeatsExactly) {
  for (const unsigned features : {0U, kChangeovers | kShifts}) {
    const Model model = model_of(random_shop({7, 40, 15, features, 9}));
    const auto run = [&] {
      Budget budget(Limits{std::nullopt, 5'000'000, nullptr});
      return solve(model, {}, budget);
    };
    const Solution first = run(), second = run();
    EXPECT_EQ(first.stop, Stop::kWorkLimit);
    EXPECT_TRUE(first.plan == second.plan && first.bound == second.bound);
  }
}

}  // namespace
}  // namespace shopc::test
