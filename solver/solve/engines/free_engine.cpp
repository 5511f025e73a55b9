#include "solve/engines/free_engine.hpp"

#include "check/checker.hpp"
#include "cp_sat/cp_turn.hpp"
#include "evaluate/bring_forward.hpp"
#include "evaluate/placements.hpp"
#include "general/first_plans.hpp"
#include "problem/ordering.hpp"
#include "problem/overtime.hpp"
#include "search/worker.hpp"
#include "solve/conflict.hpp"
#include "solve/engines/free_improver.hpp"
#include "solve/engines/free_turns.hpp"
#include "solve/starting_plans.hpp"

namespace shopc {
namespace {

/// The one subproblem, which is all plans.
constexpr std::string_view kAllFreePlans = "free-shop";

/// Whether the checker passes a plan from elsewhere. It may miss deadlines.
bool is_valid(const Problem& problem, const Plan& plan) {
  if (problem.obstacle() || size_of(plan.placements) != problem.task_count()) return false;
  if (size_of(plan.staffing) != (problem.joints().empty() ? 0 : problem.task_count())) return false;
  const auto is_rented_copy = [&](int resource) {
    return resource >= 0 && resource < problem.resource_count() && problem.resource(resource).stock != kNone;
  };
  for (int task = 0; task < problem.task_count(); ++task) {
    const int mode = problem.mode_in(plan, task);
    if (mode < problem.task(task).first_mode || mode >= problem.task(task).end_mode ||
        !problem.mode(mode).demand.is_met_by(plan.placements[task].resource))
      return false;
  }
  for (const Staffing& staffing : plan.staffing)
    if (!std::ranges::all_of(staffing.copies, is_rented_copy) ||
        !std::ranges::all_of(staffing.setup_copies, is_rented_copy))
      return false;
  return !find_fault(problem.model(), schedule_of(problem, plan));
}

class NoProver final : public Prover {
 public:
  Opening open(const Subproblem& subproblem, std::vector<Subproblem>& parts, Meter& /*meter*/) override {
    parts.push_back(subproblem);
    return Opening::kBeyondReach;
  }
  bool run(Meter& /*meter*/, std::int64_t /*steps*/) override { return true; }
  [[nodiscard]] std::int64_t nodes() const override { return 0; }
  std::optional<Subproblem> split() override { return std::nullopt; }
  [[nodiscard]] std::vector<Subproblem> remaining() const override { return {}; }
  [[nodiscard]] Score bound() const override { return kNoPlan; }
  [[nodiscard]] double progress() const override { return 0; }
};

class FreeEngine final : public Engine {
 public:
  FreeEngine(const Model& model, const SearchOptions& options, Incumbent& incumbent)
      : model_(model), options_(options), incumbent_(incumbent), shops_(model, options.allow_fast_paths) {}

  std::vector<Subproblem> start(Budget& budget) override {
    Meter meter(budget);
    if (model_.progress)
      for (const Plan& plan : plans_like(model_, model_.progress->sketch, meter)) offer(plan, budget);
    Score bound = kNoPlan;
    const bool has_seen_all = for_each_route(model_, [&](const Route& route) {
      const auto prepared = shops_.get(route, &budget);
      if (prepared && prepared->orders && prepared->orders->is_round_trip()) algorithm_ = Algorithm::kRoundTrip;
      lower_to(bound, prepared ? prepared->bound() : Score{});
      if (prepared && prepared->least < incumbent_.score()) offer_first(*prepared, meter);
      return lists_routes(model_) && !budget.is_out_of_time();
    });
    if (!has_seen_all) bound = {};
    incumbent_.raise_floor(bound);
    return {{std::string(kAllFreePlans), {}, bound}};
  }

  bool offer(const Plan& plan, Budget& budget) override {
    if (!are_on_offer(model_, plan.shifts)) return true;
    const auto prepared = prepared_for(shops_, plan.route, plan.shifts, &budget);
    if (!prepared) return false;
    if (is_valid(prepared->problem, plan)) offer_plan(prepared->problem, plan, incumbent_);
    return true;
  }

  bool can_open(const Subproblem& subproblem) override { return subproblem.tag == kAllFreePlans; }
  std::unique_ptr<Prover> make_prover() override { return std::make_unique<NoProver>(); }
  std::unique_ptr<Improver> make_improver(int searcher) override {
    return make_free_improver(shops_, incumbent_, options_, searcher);
  }
  std::unique_ptr<OutsideSolver> make_outside_solver() override {
    return options_.allow_outside_solver ? make_free_turns(shops_, incumbent_, options_, cp_sat_fault_) : nullptr;
  }

  [[nodiscard]] std::vector<std::string> notes(bool is_proven) const override {
    if (is_proven || cp_sat_fault_ == CpSatFault::kNoFault) return {};
    return {text_of(cp_sat_fault_)};
  }
  [[nodiscard]] Pacing pacing() const override {
    return {tuning::pacing::kTurnsInWarmUp * tuning::pacing::kLongestTurn, 0, 1, 1};
  }
  [[nodiscard]] Algorithm algorithm() const override { return algorithm_; }

  Plan brought_forward(const Plan& plan) override {
    return shopc::brought_forward(prepared_for(shops_, plan.route, plan.shifts)->problem, plan);
  }
  [[nodiscard]] bool has_canonical_optimum() const override { return false; }
  std::optional<Plan> canonical_optimum(Meter& /*meter*/) override { return std::nullopt; }
  Schedule schedule(const Plan& plan) override {
    return schedule_of(prepared_for(shops_, plan.route, plan.shifts)->problem, plan);
  }

  Obstacle why_infeasible(const Score& /*bound*/, Budget& budget) override {
    // Overtime may open a gap that is long enough.
    const std::optional<Model> opened = model_.overtime.empty() ? std::nullopt : with_all_overtime(model_);
    const std::optional<Obstacle> obstacle =
        opened ? problem_of(*opened, model_.route).obstacle() : shops_.get(model_.route)->problem.obstacle();
    if (obstacle && !(model_.any_route && model_.transports_on_machines)) return *obstacle;
    return options_.explains_conflicts ? smallest_conflict(model_, options_, budget) : Obstacle{};
  }

 private:
  /// Where none without overtime is feasible, all that is on offer before the finish is bought.
  void offer_first(const PreparedShop& prepared, Meter& meter) {
    constexpr int kMostWeeks = 200;
    if (!prepared.problem.obstacle()) offer_first_plans(prepared.problem, incumbent_, meter);
    if (model_.overtime.empty() || incumbent_.score().feasible()) return;
    Shifts all = model_.shifts;
    std::ranges::copy(shifts_on_offer(model_, scope_of(model_, kNoPlan, 0).latest_end, kMostWeeks),
                      std::back_inserter(all));
    if (const auto opened = prepared_for(shops_, prepared.problem.route(), all);
        opened && !opened->problem.obstacle())
      offer_first_plans(opened->problem, incumbent_, meter);
    if (!incumbent_.score().feasible()) return;
    Plan plan = incumbent_.plan();
    const Time finish = schedule(plan).metrics.makespan;
    std::erase_if(plan.shifts,
                  [&](const OvertimeShift& shift) { return shift.from >= std::max(finish, now_of(model_)); });
    offer(plan, meter.budget());
  }

  const Model& model_;
  SearchOptions options_;
  Incumbent& incumbent_;
  PreparedShops shops_;
  Algorithm algorithm_ = Algorithm::kFreeShop;
  /// Why CP-SAT could not help, once it has been tried.
  std::atomic<CpSatFault> cp_sat_fault_{CpSatFault::kNoFault};
};

}  // namespace

std::unique_ptr<Engine> make_free_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent) {
  return std::make_unique<FreeEngine>(model, options, incumbent);
}

}  // namespace shopc
