// The searches for lines beyond the plain case. The engines use them on larger lines than brute force can take, so
// they are called directly here.
#include <fmt/format.h>

#include "evaluate/problem_of.hpp"
#include "problem/ordering.hpp"
#include "property/recipes.hpp"
#include "search/list_proposer.hpp"
#include "special/line/lane_searches.hpp"
#include "special/line/sums/forward_beam.hpp"
#include "special/line/sums/stretch.hpp"
#include "special/line/trees/replay_tree.hpp"
#include "special/no_wait/trip_search.hpp"

namespace shopc::test {
namespace {

constexpr unsigned kPlainLine = kFastFeatures & ~(kAnyRoute | kDeadline);

const LaneKernels& any_lane_kernels() { return lane_kernels()[any_between(0, size_of(lane_kernels()) - 1)]; }

Time makespan_as_declared(const Line& line) { return Evaluator(line).measure(line.jobs().list()).makespan; }

/// In short turns, each on a new tree, so that splitting and reopening are tried too.
template <class MakeTree>
Score score_by_split_trees(const Line& line, MakeTree make_tree) {
  Incumbent incumbent;
  Budget budget;
  Meter meter(budget);
  const std::int64_t turn = any_between(0, 1) == 0 ? 5000 : INT32_MAX;
  for (std::vector<Subtree> open{{line.route(), {}, {}, {}}}; !open.empty();) {
    const std::unique_ptr<Tree> tree = make_tree(incumbent);
    tree->open(open.back(), meter);
    open.pop_back();
    tree->run(meter, turn);
    if (const std::optional<Subtree> part = tree->split()) open.push_back(*part);
    for (const Subtree& subtree : tree->remaining()) open.push_back(subtree);
  }
  return incumbent.score();
}

void expect_replay_equals_brute_force(const Model& model) {
  const Line line(model, model.route);
  RC_PRE(!line.obstacle());
  // Short tables of the calendars must only weaken the bounds.
  const Time typical{makespan_as_declared(line).raw / any_between(1, 4)};
  const std::unique_ptr<ReplayLine> replay = ReplayLine::of(line, typical);
  RC_PRE(static_cast<bool>(replay));
  const LaneKernels& kernels = any_lane_kernels();
  const auto make_tree = [&](Incumbent& incumbent) { return make_replay_tree(*replay, kernels, incumbent); };
  RC_ASSERT(score_by_split_trees(line, make_tree) == brute_force(model).score);
}

PROPERTY(Lanes, ReplayTreeEqualsBruteForce) {
  expect_replay_equals_brute_force(
      any_model(6, 1, 4, kAllFeatures & ~(kAnyRoute | kUnits | kSumObjectives | kLatest | kForbid)));
}

PROPERTY(Lanes, ReplayTreeEqualsBruteForceWhereHiresShift) {
  Recipe recipe = any_recipe(6, 2, 5, kPlainLine | kPeriods | kHireTerms | kBlocks | kChangeovers);
  recipe.features |= kNoIdle;
  Model model = logged_model(random_shop(recipe));
  model.policy = Policy::kOnDemand;
  model.objectives = {Objective::kRentalCost};
  expect_replay_equals_brute_force(model);
}

Model any_sum_model(int most_jobs, unsigned allowed) {
  Recipe recipe = any_recipe(most_jobs, 1, 4, allowed);
  recipe.features |= kSumObjectives;
  Model model = logged_model(random_shop(recipe));
  model.objectives = {any_between(0, 1) == 0 ? Objective::kFlowTime : Objective::kTardiness};
  if (any_between(0, 1) == 0) model.objectives.emplace_back(Objective::kMakespan);
  return model;
}

PROPERTY(Lanes, SumTreeEqualsBruteForce) {
  const Model model = any_sum_model(7, kPlainLine);
  const Line line(model, model.route);
  const std::unique_ptr<LaneSearches> lanes = LaneSearches::for_line(line, makespan_as_declared(line));
  RC_PRE(static_cast<bool>(lanes));
  RC_ASSERT(lanes->has_tree());
  RC_ASSERT(score_by_split_trees(line, [&](Incumbent& incumbent) { return lanes->make_tree(incumbent); }) ==
            brute_force(model).score);
}

PROPERTY(Lanes, MixedMachineNeverExceedsTheOptimum) {
  const Model model = any_sum_model(6, kPlainLine | kChangeovers | kLatest | kDeadline);
  const Line line(model, model.route);
  const std::unique_ptr<LaneSearches> lanes = LaneSearches::for_line(line, makespan_as_declared(line));
  RC_PRE(static_cast<bool>(lanes));
  RC_ASSERT(lanes->bound() <= brute_force(model).score);
}

/// By the builder, which knows blocking and longest waits.
Score score_in_free_shop(const Problem& problem, const Order& order) {
  Incumbent incumbent;
  return ListProposer(problem, incumbent).offer(list_in_order(problem, order));
}

/// A line with changeovers, blocking, both or neither, and its grid.
struct LinkedLine {
  Model model;
  Line line;
  Problem problem;
  Grid<Ticks> grid;
  JobSum sum;

  static Model with_some_blocking(Model model) {
    const bool has_blocking = any_between(0, 1) == 0;
    for (Machine& machine : model.machines) machine.blocks = has_blocking && any_between(0, 2) > 0;
    model.objectives.resize(1);
    return model;
  }
  static GridScale scale_of(const Line& line) {
    const std::optional<GridScale> scale = scale_of_times(line);
    RC_PRE(scale.has_value());
    return *scale;
  }
  explicit LinkedLine(Model plain)
      : model(with_some_blocking(std::move(plain))),
        line(model, model.route),
        problem(problem_of(model, model.route)),
        grid(line, scale_of(line)),
        sum(grid) {}
};

PROPERTY(Lanes, StretchPricesEveryPlaceAsTheTimerDoes) {
  const LinkedLine linked(any_sum_model(20, (kPlainLine & ~kDecimals) | kChangeovers));
  const Order order = linked.line.jobs().list();
  Stretch stretch(linked.grid, linked.sum, any_lane_kernels());
  stretch.cut(order, completions_of(linked.grid, order), 0, size_of(order));
  const JobId job = stretch.take(any_between(0, size_of(order) - 1));
  Budget budget;
  Meter meter(budget);
  const std::span<const float> costs = stretch.price(job, meter);
  for (int place = 0; place < size_of(order); ++place) {
    Order trial(stretch.jobs().begin(), stretch.jobs().end());
    trial.insert(trial.begin() + place, job);
    RC_ASSERT(linked.sum.unit * static_cast<std::int64_t>(costs[place]) ==
              score_in_free_shop(linked.problem, trial).values[0]);
  }
}

PROPERTY(Lanes, BestMovesGiveTheMakespansThatTheTimerDoes) {
  Model model = any_model(20, 1, 4, kPlainLine | kChangeovers);
  model.objectives = {Objective::kMakespan};
  const LinkedLine linked(std::move(model));
  const Grid<Ticks>& grid = linked.grid;
  const Order order = linked.line.jobs().list();
  std::vector<int> lane_places(kMoveLanes);
  for (int lane = 0; lane < kMoveLanes; ++lane) lane_places[lane] = lane % grid.jobs;
  const Order lane_jobs = picked(order, lane_places);
  std::vector<Ticks> scratch((grid.jobs + 4) * grid.machines * kMoveLanes), makespans(kMoveLanes),
      places(kMoveLanes);
  vector_kernels<Ticks>().front().best_moves(
      {grid.times(), grid.machines, grid.least_tails.data(), order.data(), grid.jobs, lane_jobs.data(),
       lane_places.data(), scratch.data(), grid.links()},
      makespans.data(), places.data());
  for (int lane = 0; lane < kMoveLanes; ++lane) {
    Order moved = order;
    moved.erase(moved.begin() + lane_places[lane]);
    moved.insert(moved.begin() + places[lane], lane_jobs[lane]);
    RC_ASSERT(to_amount(grid.scale.tick * makespans[lane]) == score_in_free_shop(linked.problem, moved).values[0]);
  }
}

Score best_order_in_free_shop(const Problem& problem) {
  Score best = kNoPlan;
  Order order = problem.model().jobs.ids().list();
  do {
    if (broken_cluster(problem.model(), order) == kNone) lower_to(best, score_in_free_shop(problem, order));
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

PROPERTY(Lanes, ForwardBeamWideEnoughForAllOrdersFindsTheBest) {
  const LinkedLine linked(any_sum_model(4, kPlainLine | kChangeovers));
  Incumbent unused;
  Score best = kNoPlan;
  int passes = 0;
  const Proposer proposer(linked.line, unused, [&](const Order& order) {
    ++passes;
    return best = std::min(best, score_in_free_shop(linked.problem, order));
  });
  const std::unique_ptr<Heuristic> beam =
      make_forward_beam(linked.grid, linked.sum, any_lane_kernels(), proposer, 1);
  Budget budget;
  Meter meter(budget);
  while (passes < 20) RC_ASSERT(beam->step(meter));
  RC_ASSERT(best == best_order_in_free_shop(linked.problem));
}

PROPERTY(Lanes, TripSearchProvesTheBestOrderWithoutWaits) {
  Recipe recipe = any_recipe(6, 2, 4, (kPlainLine & ~kReleases) | kChangeovers | kBlocks | kDeadline);
  recipe.chooses_times = true;
  Model model = logged_model(random_shop(recipe) + "no_wait\n");
  model.objectives = {Objective::kMakespan};
  const Line line(model, model.route);
  const Problem problem = problem_of(model, model.route);
  const std::optional<Legs> legs = Legs::of(line);
  RC_PRE(legs.has_value());
  Incumbent incumbent;
  const auto offer = [&](const Order& order) {
    RC_ASSERT(broken_cluster(model, order) == kNone);
    incumbent.offer(model.route, order, score_in_free_shop(problem, order));
    return incumbent.score();
  };
  const std::unique_ptr<Heuristic> search = make_trip_search(model, *legs, offer, incumbent);
  Budget budget;
  for (Meter meter(budget); search->step(meter);) continue;
  RC_ASSERT(incumbent.score() == best_order_in_free_shop(problem));
  RC_ASSERT(incumbent.floor() == incumbent.score());
}

PROPERTY(Lanes, ReplayTreeEqualsBruteForceWhereHiresLieBeyondItsTables) {
  Recipe recipe = any_recipe(5, 2, 3, kReleases | kTransport | kSkips | kPeriods);
  recipe.features |= kSetups | kWindows;
  Model model = logged_model(random_shop(recipe));
  model.policy = Policy::kOnDemand;
  model.objectives = {Objective::kRentalCost};
  model.setups_after = false;
  const Line line(model, model.route);
  RC_PRE(line.features().has(shopc::Feature::kWindows));
  const Score best = brute_force(model).score;
  for (int typical = 0; typical < 16; ++typical) {
    const std::unique_ptr<ReplayLine> replay = ReplayLine::of(line, model.scale.unit() * typical);
    RC_PRE(static_cast<bool>(replay));
    RC_ASSERT(score_by_split_trees(line, [&](Incumbent& incumbent) {
                return make_replay_tree(*replay, lane_kernels().front(), incumbent);
              }) == best);
  }
}

TEST(Lanes, HireBeyondTheTablesIsNotTakenForAnEarlierOne) {
  std::string text =
      "machine A { unavailable 100..1000 }\n"
      "machine B { rent 1, unavailable 10..11, unavailable 20..21, unavailable 30..1022, unavailable 1037..3000 }\n"
      "job x { A 12, B 10, B.setup 5 }\n";
  for (int job = 0; job < 4; ++job) text += fmt::format("job y{} {{ A {}, B - }}\n", job, 1 << job);
  for (int job = 0; job < 5; ++job) text += fmt::format("job z{} {{ A 1, B - }}\n", job);
  const Solution solution = solve_fully(
      model_of(text + "job r { A 1, B -, release 99 }\nblock z0, z1, z2, z3, z4, r\nminimize rental_cost"));
  EXPECT_EQ(solution.algorithm, Algorithm::kReplayTree);
  EXPECT_EQ(plain_text(solution.bound.values.front()), "15");
}

TEST(Lanes, EnginesAgreeWithTheirGeneralSearches) {
  for (const Recipe& recipe :
       {Recipe{1, 11, 3, kBlocks | kWindows}, Recipe{2, 11, 3, kSkips | kPeriods}, Recipe{3, 11, 3, kNoIdle}}) {
    const Model model = model_of(random_shop(recipe));
    const Solution fast = solve_fully(model);
    EXPECT_EQ(fast.algorithm, Algorithm::kReplayTree) << recipe.seed;
    EXPECT_TRUE(fast.bound == solve_fully(model, {.allow_fast_paths = false}).bound) << recipe.seed;
  }
  Model model = model_of(random_shop({4, 11, 3, kSetups}));
  model.objectives = {Objective::kFlowTime};
  const Solution fast = solve_fully(model, {.threads = 2});
  EXPECT_EQ(fast.algorithm, Algorithm::kSumTree);
  EXPECT_TRUE(fast.bound == solve_fully(model, {.allow_fast_paths = false}).bound);
}

}  // namespace
}  // namespace shopc::test
