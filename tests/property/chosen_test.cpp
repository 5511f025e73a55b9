#include <map>

#include "checkpoint/checkpoint.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "property/recipes.hpp"
#include "solve/engines/line_mirror.hpp"
#include "solve/given_order.hpp"
#include "solve/pareto.hpp"
#include "support/all_starts.hpp"

namespace shopc::test {
namespace {

constexpr int kLongestTinyPlan = 22;

Model chosen_model(int most_jobs, int most_machines, unsigned allowed = kAllFeatures) {
  Recipe recipe = any_recipe(most_jobs, 1, most_machines, allowed);
  recipe.chooses_times = true;
  return logged_model(random_shop(recipe));
}

/// With at most six tasks, all of whole length.
Model tiny_model(unsigned allowed = kAllFeatures) {
  Recipe recipe = any_recipe(3, 1, 3, allowed & ~kDecimals);
  recipe.jobs = std::min(std::max(recipe.jobs, 2), 6 / recipe.machines);
  recipe.chooses_times = recipe.is_tiny = true;
  Model model = logged_model(random_shop(recipe));

  for_each_route(model, [&](const Route& route) {
    const Line line(model, route);
    RC_PRE(line.task_count() <= 6 && !line.obstacle() && time_grid(line) == model.scale.unit());
    return true;
  });
  return model;
}

/// From nothing but the declared order's earliest times, and with no bound of the line's. kNoPlan if those are too
/// late, or if the budget runs out.
Score score_by_cp_sat(const Model& model, const Limits& limits = {}) {
  RouteCache routes(model, false);
  Incumbent incumbent;
  const Line line(model, model.route);
  if (line.obstacle() || !Proposer(line, incumbent).offer(gather_clusters(model, line.jobs().list())).feasible())
    return kNoPlan;
  LineMirror mirror(routes, incumbent, {});
  std::atomic<CpSatFault> fault{CpSatFault::kNoFault};
  const auto solver = mirror.make_outside_solver(fault);
  constexpr std::int64_t kStepsBetweenTurns = 3'000'000;
  Budget budget(limits);
  for (Meter meter(budget); !incumbent.is_final() && fault == CpSatFault::kNoFault;) {
    if (!solver->work(meter, Score{})) meter.add(kStepsBetweenTurns);
    if (!budget.is_out_of_time()) continue;
    solver->stop(meter);
    return kNoPlan;
  }
  RC_ASSERT(fault == CpSatFault::kNoFault);
  RC_ASSERT(incumbent.floor() == incumbent.score());
  return incumbent.score();
}

/// The least of what the tree finds and what it leaves unsettled.
Score bound_by_tree(const PreparedRoute& prepared) {
  Budget budget;
  Meter meter(budget);
  Incumbent incumbent;
  const auto tree = prepared.make_tree(incumbent);
  tree->open({prepared.line().route(), {}, {}, {}}, meter);
  while (!tree->run(meter, 1'000'000)) continue;
  return std::min(incumbent.score(), tree->unsettled());
}

bool needs_cp_sat(const Model& model) {
  const auto is_rehired_without_gaps = [](const Machine& machine) {
    return machine.no_idle && machine.terms.allows_rehire;
  };
  return model.minimizes(Objective::kWaiting) || std::ranges::any_of(model.machines, is_rehired_without_gaps);
}

/// CP-SAT takes milliseconds where the trees take microseconds.
bool is_turn_for_cp_sat() { return any_between(0, 4) == 0; }

PROPERTY(Chosen, EveryEngineEqualsBruteForceOverAllStarts) {
  const Model model = tiny_model();
  const Solution solution = solve_fully(model);
  if (solution.schedule) RC_PRE(solution.schedule->metrics.makespan <= model.scale.unit() * kLongestTinyPlan);
  const Score best = best_of_all_starts(model, kLongestTinyPlan);
  if (!best.feasible()) RC_ASSERT(solution.status == Status::kInfeasible);
  RC_PRE(best.feasible());
  RC_ASSERT(solution.status == Status::kOptimal);
  RC_ASSERT(score_of(model, solution.schedule->metrics) == best);
  if (const Score alone = is_turn_for_cp_sat() ? score_by_cp_sat(model) : kNoPlan; alone != kNoPlan)
    RC_ASSERT(alone == best);
  if (model.any_route) return;
  for (const bool allow_fast_paths : {false, true}) {
    const PreparedRoute prepared(model, model.route, allow_fast_paths);
    RC_ASSERT(prepared.bound() <= best);
    RC_ASSERT(bound_by_tree(prepared) <= best);
    RC_ASSERT(bound_by_tree(prepared) == best || needs_cp_sat(model));
  }
}

SLOW_PROPERTY(Chosen, TreeEqualsCpSatOnLargerShops, 8) {
  const Model model = chosen_model(4, 3, kAllFeatures & ~(kAnyRoute | kRehire));
  RC_PRE(!model.minimizes(Objective::kWaiting));
  const Score best = score_by_cp_sat(model);
  RC_PRE(best != kNoPlan);
  const PreparedRoute prepared(model, model.route, true);
  RC_ASSERT(prepared.bound() <= best);
  RC_ASSERT(bound_by_tree(prepared) == best);
}

// Here either may fail to finish, so each is held only to the other's plans.
SLOW_PROPERTY(Chosen, TreeAndCpSatAgreeOnLargeNumbers, 8) {
  // Without calendars, whose windows would grow in number too.
  Recipe recipe =
      any_recipe(4, 1, 3, kAllFeatures & ~(kAnyRoute | kRehire | kShifts | kDates | kPeriods | kHireTerms));
  recipe.chooses_times = true;
  recipe.scale = 1'000'000'000;
  const Model model = logged_model(random_shop(recipe));
  RC_PRE(!model.minimizes(Objective::kWaiting));
  // CP-SAT can creep through so wide a range for hours without counting that as work.
  const Score best = score_by_cp_sat(model, {Clock::now() + std::chrono::milliseconds(250), std::nullopt});
  RC_PRE(best != kNoPlan);
  Budget budget(Limits{std::nullopt, 3'000'000, nullptr});
  const Solution ours = solve(model, {.allow_outside_solver = false}, budget);
  RC_ASSERT(ours.bound <= best);
  if (ours.schedule) RC_ASSERT(best <= score_of(model, ours.schedule->metrics));
}

PROPERTY(Chosen, TreesEqualTheBestTimesOfEveryOrder) {
  const Model model =
      chosen_model(5, 4, (any_between(0, 1) == 0 ? kFastFeatures | kWeightedSums : kAllFeatures) & ~kAnyRoute);
  const Line line(model, model.route);
  RC_PRE(!line.obstacle() && !needs_cp_sat(model));
  Score best = kNoPlan;
  for_each_plan(model, [&](const Line&, const Order& order, const Metrics&) {
    const Model fixed = with_fixed_order(model, order);
    lower_to(best, bound_by_tree(PreparedRoute(fixed, fixed.route, false)));
  });
  for (const bool allow_fast_paths : {false, true})
    RC_ASSERT(bound_by_tree(PreparedRoute(model, model.route, allow_fast_paths)) == best);
}

PROPERTY(Chosen, RestrictionNeverLowersTheOptimum) {
  const Model free = chosen_model(4, 3, kAllFeatures & ~(kUnits | kForbid | kHireTerms | kRehire));
  // A pause over a new window is no waiting.
  RC_PRE(!free.minimizes(Objective::kWaiting));
  Model bound = free;
  Machine& machine = bound.machines[MachineId{any_between(0, free.machine_count() - 1)}];
  const Time instant = free.scale.unit() * any_between(0, 40);
  switch (any_between(0, 3)) {
    case 0:
      machine.no_idle = true;
      break;
    case 1:
      machine.windows.push_back({instant, instant + free.scale.unit() * any_between(1, 20), {}});
      machine.calendar = std::get<Calendar>(Calendar::build(machine.windows));
      break;
    case 2:
      bound.deadline = std::min(instant * 2, free.deadline.value_or(kNever));
      break;
    default:
      bound = with_fixed_order(free, gather_clusters(free, free.jobs.ids().list()));
  }
  const Solution before = solve_fully(free), after = solve_fully(bound);
  RC_ASSERT(after.status == Status::kInfeasible || before.bound <= after.bound);
}

PROPERTY(Chosen, NoRuledPolicyDoesBetter) {
  Model model = chosen_model(4, 3, kAllFeatures & ~kRehire);
  RC_PRE(!model.minimizes(Objective::kWaiting));
  const Score chosen = solve_fully(model).bound;
  model.policy = static_cast<Policy>(any_between(0, 3));
  RC_ASSERT(chosen <= solve_fully(model).bound);
}

PROPERTY(Chosen, FrontGivesTheLeastRentForEveryDeadline) {
  const Model model = tiny_model(kAllFeatures & ~kSumObjectives);
  std::map<Time, Amount> least;
  for_each_timed_plan(model, kLongestTinyPlan - 6, [&](const Metrics& metrics) {
    if (score_of(model, metrics).feasible())
      lower_to(least.try_emplace(metrics.makespan, metrics.rental_cost).first->second, metrics.rental_cost);
  });
  Budget budget;
  const Front front = pareto_front(model, {}, budget);
  RC_ASSERT(front.complete);
  std::optional<Amount> wanted;
  for (const auto& [deadline, rent] : least) {
    wanted = std::min(rent, wanted.value_or(rent));
    const auto next = std::ranges::upper_bound(front.points, deadline, {},
                                               [](const FrontPoint& point) { return point.metrics.makespan; });
    RC_ASSERT(next != front.points.begin());
    const Metrics& from = std::prev(next)->metrics;
    Amount found = from.rental_cost;
    if (std::prev(next)->slides_to_next)
      found.raw += (next->metrics.rental_cost - found).raw * (deadline - from.makespan).raw /
                   (next->metrics.makespan - from.makespan).raw;
    RC_ASSERT(found == *wanted);
  }
}

PROPERTY(Chosen, CutShortAndResumedSearchLosesNothing) {
  const Model model = chosen_model(6, 3, kAllFeatures & ~(kSumObjectives | kRehire));
  const Score best = solve_fully(model).bound;
  Budget brief(Limits{std::nullopt, any_between(0, 300'000), nullptr});
  std::string saved;
  const Solution first = solve(model, {}, brief, [&](Search& search) {
    const SearchSummary summary = run_locally(search);
    saved = checkpoint_text(model_digest(model), search.state());
    return summary;
  });
  RC_ASSERT(first.bound <= best);
  Budget budget;
  const Solution second =
      solve(model, {}, budget, {}, [&](Search& search) { search.resume(read_checkpoint("saved", saved, model)); });
  RC_ASSERT(second.bound == best);
  RC_ASSERT(!second.proof_was_restarted);
}

PROPERTY(Chosen, NoWorkStartsLaterThanItNeedsTo) {
  const Model model = tiny_model();
  RC_PRE(!model.minimizes(Objective::kWaiting) && !features_of(model).has(shopc::Feature::kRehire));
  const Solution solution = solve_fully(model);
  RC_PRE(solution.schedule.has_value() && !solution.plan.starts.empty());
  const Line line(model, solution.plan.route);
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    std::vector<Time> sooner = solution.plan.starts;
    for (const JobId job : line.jobs()) sooner[line.task_index(job, resource)] = {};
    Timeline timeline(line);
    timeline.not_before = sooner;
    timeline.pass(solution.plan.order);
    const Score score = score_of(model, timeline.metrics());
    RC_ASSERT(timeline.starts() == solution.plan.starts || score > solution.bound);
  }
}

TEST(Threads, GiveTheSameChosenPlan) {
  for (unsigned seed = 1; seed <= 4; ++seed) {
    const Model model = model_of(random_shop({seed, 8, 3, seed % 2 == 0 ? kShifts | kPeriods : kSetups, 1, true}));
    const Solution alone = solve_fully(model), shared = solve_fully(model, {3});
    EXPECT_EQ(shared.status, Status::kOptimal);
    EXPECT_TRUE(shared.plan == alone.plan) << seed;
  }
}

}  // namespace
}  // namespace shopc::test
