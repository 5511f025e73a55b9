#include "solve/engines/line_engine.hpp"

#include <cmath>

#include "problem/ordering.hpp"
#include "search/worker.hpp"
#include "solve/engines/line_mirror.hpp"
#include "special/line/bounds/bounder.hpp"
#include "special/line/chosen/earliest_starts.hpp"
#include "special/line/first_optimum.hpp"
#include "special/line/heuristics/improver.hpp"
#include "special/line/line_prover.hpp"
#include "special/line/two_machines.hpp"

namespace shopc {

namespace tuning::pacing {
inline constexpr int kJobsPerDoubling = 2, kMostDoublings = 30;
/// A proof that has covered less of its tree than this is taken to be hopeless.
inline constexpr double kHopefulVectorProgress = 1e-9, kHopefulPrefixProgress = 1e-5;
/// The prefix and sum trees rarely finish beyond so many jobs, nor the replay tree with changeovers beyond the
/// first, so there the heuristics never step back far.
inline constexpr int kMostJobsForQuickPrefixTree = 14, kMostJobsForQuickSumTree = 24;
inline constexpr double kTrailingShareIfSlow = 0.4, kTrailingShareIfSlowAndHopeless = 0.9;
/// With chosen times a better plan prunes far more, and the heuristics are slower to find it.
inline constexpr int kMostJobsForQuickChosenTree = 25, kChosenWarmUpFactor = 20;
inline constexpr double kChosenTrailingShare = 0.12;
}  // namespace tuning::pacing

namespace {

class LineEngine final : public Engine {
 public:
  LineEngine(const Model& model, const SearchOptions& options, Incumbent& incumbent)
      : model_(model),
        options_(options),
        incumbent_(incumbent),
        routes_(model, options.allow_fast_paths),
        mirror_(routes_, incumbent, options),
        holds_work_back_(scored_features(model).has(Feature::kRentalCheapest)),
        has_changeovers_(features_of(model).has(Feature::kChangeovers)),
        algorithm_(holds_work_back_ ? Algorithm::kChosenTimes : Algorithm::kPrefixTree) {}

  std::vector<Subproblem> start(Budget& budget) override {
    Meter meter(budget);
    std::vector<Subproblem> roots;
    const bool lists_routes = has_few_routes(model_);
    for_each_route(model_, [&](const Route& route) {
      if (const std::optional<Score> bound = start_route(route, meter))
        roots.push_back(encode({route, {}, {}, *bound}));
      return lists_routes;
    });
    if (!model_.any_route || lists_routes) return roots;
    // Only loading changes the work from route to route, so without it one route's obstacle is every route's.
    if (roots.empty() && !model_.transports_on_machines) return {};
    return {encode({{}, {}, {}, any_route_bound(model_)})};
  }

  bool offer(const Plan& plan, Budget& budget) override {
    const auto prepared = routes_.get(plan.route, &budget);
    if (!prepared) return false;
    if (prepared->line().obstacle()) return true;
    if (algorithm_ == Algorithm::kPrefixTree) algorithm_ = prepared->algorithm();
    Proposer(prepared->line(), incumbent_).offer(plan.order, plan.starts);
    return true;
  }

  bool can_open(const Subproblem& subproblem) override {
    if (subproblem.tag == kUnsettledTimes) return holds_work_back_;
    const std::optional<Subtree> subtree = decode(subproblem, model_);
    if (!subtree) return false;
    return subtree->tree == TreeKind::kPrefix || holds_work_back_ ||
           fixes_both_ends(routes_.get(subtree->route, nullptr)->algorithm());
  }

  std::unique_ptr<Prover> make_prover() override { return make_line_prover(routes_, incumbent_); }
  std::unique_ptr<Improver> make_improver(int searcher) override {
    return std::make_unique<LineImprover>(routes_, incumbent_, options_, searcher,
                                          [this, searcher](const Route& route, std::uint64_t seed) {
                                            return mirror_.make_general_search(route, seed, searcher);
                                          });
  }

  std::unique_ptr<OutsideSolver> make_outside_solver() override {
    if (!holds_work_back_ || !options_.allow_outside_solver) return nullptr;
    return mirror_.make_outside_solver(cp_sat_fault_);
  }

  [[nodiscard]] std::vector<std::string> notes(bool is_proven) const override {
    if (is_proven || cp_sat_fault_ == CpSatFault::kNoFault) return {};
    return {text_of(cp_sat_fault_)};
  }

  [[nodiscard]] Pacing pacing() const override {
    using namespace tuning::pacing;
    const int doublings = std::min(model_.job_count() / kJobsPerDoubling, kMostDoublings);
    const auto warm_up = static_cast<std::int64_t>(
        std::min(std::ldexp(kWarmUpPerMachine * model_.machine_count(), doublings), kLongestWarmUp));
    if (fixes_both_ends(algorithm_) && !has_changeovers_)
      return {warm_up, kHopefulVectorProgress, kTrailingShare, kTrailingShare};
    if (holds_work_back_ && model_.job_count() <= kMostJobsForQuickChosenTree)
      return {warm_up * kChosenWarmUpFactor, kHopefulPrefixProgress, kChosenTrailingShare, kTrailingShareIfSlow};
    if (model_.job_count() <=
        (algorithm_ == Algorithm::kSumTree ? kMostJobsForQuickSumTree : kMostJobsForQuickPrefixTree))
      return {warm_up, kHopefulPrefixProgress, kTrailingShare, kTrailingShare};
    return {warm_up, kHopefulPrefixProgress, kTrailingShareIfSlow, kTrailingShareIfSlowAndHopeless};
  }

  [[nodiscard]] Algorithm algorithm() const override { return algorithm_; }

  Plan brought_forward(const Plan& plan) override {
    if (!holds_work_back_) return plan;
    return {plan.route, plan.order, earliest_starts(routes_.get(plan.route, nullptr)->line(), plan)};
  }

  [[nodiscard]] bool has_canonical_optimum() const override { return !holds_work_back_; }

  std::optional<Plan> canonical_optimum(Meter& meter) override {
    return first_optimum(model_, incumbent_.plan(), incumbent_.score(), options_.allow_fast_paths, meter);
  }

  Schedule schedule(const Plan& plan) override { return schedule_of(model_, plan); }

  Obstacle why_infeasible(const Score& bound, Budget& /*budget*/) override {
    if (const Time deadline = model_.deadline.value_or(Time{}); bound < kEndless)
      return {.kind = Obstacle::Kind::kDeadline,
              .needed = deadline + bound.excess,
              .offered = capped(deadline + incumbent_.score().excess)};
    if (incumbent_.version() == 0)
      return routes_.get(model_.route, nullptr)->line().obstacle().value_or(Obstacle{});
    const Plan plan = incumbent_.plan();
    const Line line(model_, plan.route);
    Evaluator evaluator(line);
    evaluator.measure(plan.order);
    return evaluator.stranded(plan.order).value_or(Obstacle{});
  }

 private:
  /// Offers a first plan on the route. Returns a bound on the rest of it, unless nothing is left to search.
  std::optional<Score> start_route(const Route& route, Meter& meter) {
    meter.budget().spend(0);
    if (meter.budget().exhausted() && incumbent_.version() > 0) return any_route_bound(model_);
    if (options_.allow_fast_paths && two_machine_rule_applies(model_)) {
      const Line line(model_, route);
      const TwoMachineAnswer answer = solve_two_machines(line, meter);
      Proposer(line, incumbent_).offer(answer.order);
      algorithm_ = Algorithm::kTwoMachines;
      return answer.optimal ? std::nullopt : std::optional(root_bound(line));
    }
    const auto prepared = routes_.get(route, &meter.budget());
    if (!prepared) return any_route_bound(model_);
    if (prepared->line().obstacle()) return std::nullopt;
    if (algorithm_ == Algorithm::kPrefixTree) algorithm_ = prepared->algorithm();
    prepared->offer_start(incumbent_);
    return prepared->bound();
  }

  const Model& model_;
  SearchOptions options_;
  Incumbent& incumbent_;
  RouteCache routes_;
  LineMirror mirror_;
  bool holds_work_back_, has_changeovers_;
  Algorithm algorithm_;
  /// Why CP-SAT could not help, once it has been tried.
  std::atomic<CpSatFault> cp_sat_fault_{CpSatFault::kNoFault};
};

}  // namespace

std::unique_ptr<Engine> make_line_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent) {
  return std::make_unique<LineEngine>(model, options, incumbent);
}

}  // namespace shopc
