#include <fmt/format.h>

#include "evaluate/split/allocation.hpp"
#include "evaluate/split/transportation.hpp"
#include "methods/method.hpp"
#include "methods/modified_distribution.hpp"
#include "problem/ordering.hpp"
#include "property/recipes.hpp"
#include "report/formats.hpp"

namespace shopc::test {
namespace {

Proposal proposal_of(Method method, const Model& model) {
  Budget budget;
  Meter meter(budget);
  return propose(method, model, true, meter);
}

Score score_of_plan(const Model& model, const Plan& plan) {
  return score_of(model, schedule_of(model, plan).metrics);
}

PROPERTY(Methods, UnavailabilityEqualsBruteForce) {
  Recipe recipe = any_recipe(7, 2, 2, kShifts | kBlocks | kGroups | kAnyRoute | kDecimals | kZeroTimes | kPeriods);
  recipe.features |= kWindows;
  Model model = logged_model(random_shop(recipe));
  model.policy = *rc::gen::element(Policy::kFromStart, Policy::kTogether);
  const Proposal proposal = proposal_of(Method::kUnavailability, model);
  RC_ASSERT(proposal.proven);
  RC_ASSERT(score_of_plan(model, proposal.plan) == brute_force(model).score);
}

PROPERTY(Methods, JohnsonIsExactOnAPlainPair) {
  Model model = any_model(7, 2, 2, kBlocks | kGroups | kDecimals | kZeroTimes);
  model.objectives = {Objective::kMakespan};
  RC_ASSERT(score_of_plan(model, proposal_of(Method::kJohnson, model).plan) == brute_force(model).score);
}

PROPERTY(Methods, AllKeepBlocksOrSayWhyNot) {
  const Model model = any_model(8, 1, 3);
  for (std::size_t method = 1; method < kMethodNames.size(); ++method) {
    const Proposal proposal = proposal_of(static_cast<Method>(method), model);
    if (proposal.outcome != Proposal::Outcome::kPlanned) {
      RC_ASSERT(proposal.outcome == Proposal::Outcome::kNotApplicable && !proposal.notes.front().empty());
      continue;
    }
    RC_ASSERT(std::ranges::is_permutation(proposal.plan.order, model.jobs.ids().list()));
    RC_ASSERT(broken_cluster(model, proposal.plan.order) == kNone);
  }
}

PROPERTY(Methods, ModifiedDistributionEqualsNetworkSimplex) {
  const int jobs = any_between(1, 6), units = any_between(1, 4);
  Model model;
  model.jobs.resize(jobs);
  Machine& machine = model.machines.emplace_back();
  machine.units.resize(units);
  Transportation problem{std::vector<std::string>(jobs + 1), std::vector<std::string>(units), {}, {}, {}};
  Time spare;
  for (int job = 0; job < jobs; ++job) {
    spare -= problem.supplies.emplace_back(Time{any_between(1, 6) * kScale});
    for (Unit& unit : machine.units)
      problem.costs.push_back(
          unit.cost.emplace_back(any_between(0, 6) == 6 ? kBarred : Rate{any_between(0, 5) * kScale}));
  }
  for (Unit& unit : machine.units)
    spare += problem.demands.emplace_back(*(unit.available = Time{any_between(0, 20) * kScale}));
  const auto split = allocate(model, MachineId{0}, problem.supplies);
  if (const auto* obstacle = std::get_if<Obstacle>(&split)) {
    RC_ASSERT(obstacle->kind == Obstacle::Kind::kNoUnit || obstacle->needed > obstacle->offered);
    return;
  }
  problem.supplies.push_back(spare);
  problem.costs.resize(problem.costs.size() + units);
  Budget budget;
  Meter meter(budget);
  RC_ASSERT(distribute(problem, meter)->cost == std::get<Allocation>(split).cost);
}

PROPERTY(Split, ShortestPathsEqualNetworkSimplex) {
  std::vector<Time> work(any_between(1, 12));
  for (Time& time : work) time = {any_between(0, 9)};
  std::vector<Unit> units(any_between(1, 5));
  for (Unit& unit : units) {
    if (any_between(0, 4) > 0) unit.available = Time{any_between(0, 25)};
    for (std::size_t job = 0; job < work.size(); ++job) unit.cost.push_back({any_between(-1, 7)});
  }
  const TransportationProblem problem{units, work, any_between(0, 3) == 3};
  Watchdog watchdog(nullptr);
  const auto by_simplex = ship_by_network_simplex(problem), by_paths = ship_by_shortest_paths(problem, watchdog);
  RC_ASSERT(by_simplex.has_value() == by_paths.has_value());
  if (!by_paths) return;

  std::int64_t cost_difference = 0, shipped_difference = 0;
  for (int unit = 0; unit < size_of(units); ++unit) {
    Time load;
    for (const JobId job : problem.jobs()) {
      const Time part = by_paths->parts[job * units.size() + unit],
                 other = by_simplex->parts[job * units.size() + unit];
      load += part;
      shipped_difference += (part - other).raw;
      cost_difference += problem.cost(job, unit) * (part - other).raw;
      for (int rival = 0; rival < size_of(units) && part; ++rival)
        RC_ASSERT(!problem.allows(job, rival) || problem.cost(job, unit) + by_paths->prices[unit] <=
                                                     problem.cost(job, rival) + by_paths->prices[rival]);
    }
    const bool is_slack_allowed = by_paths->prices[unit] == 0;
    RC_ASSERT(load <= problem.limit(unit));
    RC_ASSERT(is_slack_allowed || load == problem.limit(unit));
  }
  RC_ASSERT(cost_difference == 0 && shipped_difference == 0);
}

PROPERTY(Emit, ShopRoundTrips) {
  Model model = any_model(5, 1, 3);
  const std::vector<std::string> odd{"block", "any",      "a | b", "say \"hi\"", "C:\\dir", "# 1", "-",
                                     "Säge",  "M0.setup", "}",     "\x1b[31m",   "“x”",     "---"};
  model.jobs.front().name = *rc::gen::elementOf(odd);
  model.machines.back().name = *rc::gen::elementOf(odd);
  const std::string text = shop_text(model);
  const Model again = logged_model(text);
  RC_ASSERT(shop_text(again) == text);
  RC_ASSERT(again.jobs.front().name == model.jobs.front().name &&
            again.machines.back().name == model.machines.back().name);
  RC_ASSERT(json_report({again, Method::kAuto, false, solve_fully(again)}) ==
            json_report({model, Method::kAuto, false, solve_fully(model)}));
}

PROPERTY(Calendars, AgreeWithCountingInstants) {
  constexpr int kHorizon = 3000;
  std::vector<Window> windows(any_between(1, 7));
  std::vector<int> closed(kHorizon);
  for (Window& window : windows) {
    const int from = any_between(0, 60), length = any_between(1, 6), period = *rc::gen::element(0, 0, 12, 18, 24);
    window = {{from}, {from + length}, {period}};
    RC_LOG(fmt::format("{}..{} every {}\n", from, from + length, period));
    for (int start = from; start + length < kHorizon; start += period == 0 ? kHorizon : period)
      std::fill_n(closed.begin() + start, length, 1);
  }
  const auto built = Calendar::build(windows);
  RC_PRE(std::holds_alternative<Calendar>(built));
  const auto& calendar = std::get<Calendar>(built);
  const int from = any_between(0, 150), work = any_between(1, 14);
  const auto is_clear = [&](int start) {
    return std::count(closed.begin() + start, closed.begin() + start + work, 1) == 0;
  };

  int end = from, fit = from, last_fit = from - work;
  for (int left = work; left > 0; ++end) left -= 1 - closed[end];
  while (fit < kHorizon / 2 && !is_clear(fit)) ++fit;
  while (last_fit >= 0 && !is_clear(last_fit)) --last_fit;
  const auto next_open = std::find(closed.begin() + from, closed.end(), 0) - closed.begin();
  RC_ASSERT(calendar.advance({from}, {work}).raw == end);
  RC_ASSERT(calendar.retreat({end}, {work}).raw == next_open);
  RC_ASSERT(calendar.first_fit({from}, {work}).raw == (fit < kHorizon / 2 ? fit : kNever.raw));
  if (last_fit >= 0) RC_ASSERT(calendar.last_fit({from}, {work}).raw == last_fit);
}

}  // namespace
}  // namespace shopc::test
