#include "solve/engines/free_turns.hpp"

#include "base/random.hpp"
#include "cp_sat/cp_turn.hpp"
#include "cp_sat/encoding/encode.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "solve/choice_of_engine.hpp"
#include "solve/engines/shift_sets.hpp"

namespace shopc {

namespace tuning::free_turns {
inline constexpr int kMostOperationsToProve = 230, kMostOperationsToProveWithStocks = 70;
inline constexpr std::int64_t kStepsPerOperationBeforeTurns = 50'000, kStepsPerMode = 20'000, kCostFactor = 3;
/// In a longer line with searches of its own, it is unlikely to add anything, and so waits far longer.
inline constexpr int kMostJobsToProveInALine = 14;
inline constexpr std::int64_t kStepsPerOperationBesideLineSearches = 20'000'000;
/// Its steps for each of our own on its thread.
inline constexpr double kProofShareIfSmall = 2, kProofShare = 0.05, kNearShare = 0.02, kNearWinnerWeight = 10,
                        kNearWeightFading = 0.7, kShareFactorIfNotAlone = 5;
/// Our own searches soon have the best plan for so few operations, so what is left is the proof.
inline constexpr int kMostOperationsIfTiny = 12;
inline constexpr double kShareFactorIfTiny = 5;
/// It gets less beside a line's own proof, while that goes on.
inline constexpr double kShareFactorBesideOwnProof = 0.1;
/// In CP-SAT's deterministic seconds. Each turn starts afresh, so turns must grow quickly.
inline constexpr double kTurnGrowth = 3, kFirstProofInALine = 0.1;
inline constexpr double kFirstProof = 0.005, kFirstProofIfSmallAndNotAlone = 1, kNearEffort = 0.007;
inline constexpr int kFirstFreed = 40, kLeastFreed = 10, kFreedGrowthDivisor = 8, kByJobsOdds = 4;
/// A bill, or a sum over the jobs, is far harder to prove than a makespan. In a larger shop CP-SAT seldom adds to
/// what the general search finds either, so it gets less time.
inline constexpr int kMostOperationsToProveASum = 100;
inline constexpr double kShareFactorForLargeSum = 0.25;
/// The choices of overtime that a proof goes through, on all routes together.
inline constexpr int kMostShiftSetsIfSmall = 1024, kMostShiftSets = 8;
}  // namespace tuning::free_turns

namespace {

/// Frees about `count` tasks: those of a stretch of time, or of some jobs.
Neighbourhood neighbourhood_of(const Problem& problem, Plan plan, int count, Random& random) {
  std::vector<char> is_kept(problem.task_count(), 1);
  if (random.below(tuning::free_turns::kByJobsOdds) == 0) {
    Order jobs = problem.model().jobs.ids().list();
    random.shuffle(jobs);
    for (auto job = jobs.begin(); job != jobs.end() && count > 0; ++job)
      for (int task = problem.first_task(*job); task < problem.end_task(*job); ++task, count -= 2)
        is_kept[task] = 0;
  } else {
    std::vector<int> tasks = indexes(problem.task_count());
    std::ranges::stable_sort(tasks, {}, [&](int task) { return plan.placements[task].start; });
    const int first = std::clamp(random.between(-count / 2, size_of(tasks) - count / 2), 0, size_of(tasks) - count);
    for (const int task : std::span(tasks).subspan(first, count)) is_kept[task] = 0;
  }
  return {std::move(plan), std::move(is_kept)};
}

class FreeTurns final : public OutsideSolver {
 public:
  FreeTurns(PreparedShops& shops, Incumbent& incumbent, const SearchOptions& options,
            std::atomic<CpSatFault>& fault)
      : model_(shops.model()),
        shops_(shops),
        incumbent_(incumbent),
        options_(options),
        fault_(fault),
        random_(options.seed),
        is_line_(!needs_free_engine(model_)),
        is_counted_(features_of(model_).has(Feature::kCounted)),
        effort_(is_line_ ? tuning::free_turns::kFirstProofInALine : 0) {}

  bool work(Meter& meter, const std::optional<Score>& stalled_at) override {
    if (!turn_ && fault_ == CpSatFault::kNoFault) begin_turn(meter, is_line_ && !stalled_at);
    if (!turn_) return false;
    meter.budget().spend(0);
    // Another thread has found a better plan, which prunes more.
    if (incumbent_.score() < turn_->best()) {
      was_overtaken_ = true;
      turn_->stop();
    }
    if (turn_->ends_soon()) end_turn(meter);
    return true;
  }

  void stop(Meter& meter) override {
    if (!turn_) return;
    turn_->stop();
    end_turn(meter);
  }

 private:
  /// The plans on one route, with one choice of overtime.
  struct Part {
    Route route;
    Shifts shifts;
    /// `least` bounds each value on its own.
    Score bound, least;
  };

  /// There are none if they are too many, which a better plan may yet mend.
  void list_parts(Meter& meter) {
    using namespace tuning::free_turns;
    const Score best = incumbent_.score();
    const bool is_whole = for_each_route(model_, [&](const Route& route) {
      const int room = (is_small() ? kMostShiftSetsIfSmall : kMostShiftSets) - size_of(parts_);
      const std::optional<std::vector<Shifts>> sets =
          model_.overtime.empty() ? std::vector<Shifts>(1) : shift_sets_to_prove(*shops_.get(route), best, room);
      return sets && std::ranges::all_of(*sets, [&](const Shifts& shifts) {
               const auto prepared =
                   meter.budget().is_out_of_time() ? nullptr : prepared_for(shops_, route, shifts);
               if (prepared) parts_.push_back({route, shifts, prepared->bounds.score, prepared->bounds.score});
               return prepared != nullptr;
             });
    });
    if (!is_whole) parts_.clear();
  }

  void drop_parts_with_needless_shifts() {
    if (model_.overtime.empty() || model_.any_route) return;
    const Time until = last_use_of_overtime(*shops_.get(model_.route), incumbent_.score());
    std::erase_if(parts_, [&](const Part& part) {
      return part.shifts.size() > model_.shifts.size() && part.shifts.back().from >= until;
    });
  }

  void raise_floor() {
    const Score best = incumbent_.score();
    for (Part& part : parts_) {
      raise_to(part.bound, incumbent_.floor());
      for (std::size_t rank = 0; rank + 1 < model_.objectives.size() && part.bound.feasible() &&
                                 part.bound.values[rank] == best.values[rank];
           ++rank)
        raise_to(part.bound.values[rank + 1], part.least.values[rank + 1]);
    }
    incumbent_.raise_floor(std::ranges::min_element(parts_, {}, &Part::bound)->bound);
  }

  [[nodiscard]] bool is_sum() const {
    const Goal& first = model_.objectives.front();
    return first.sums_over_jobs() || first.counts(Objective::kRentalCost);
  }

  [[nodiscard]] bool is_small() const {
    using namespace tuning::free_turns;
    if (is_counted_) return operations_ <= kMostOperationsToProveWithStocks;
    return operations_ <= (is_sum() ? kMostOperationsToProveASum : kMostOperationsToProve);
  }

  /// The steps for each operation that our own searches have before the first turn.
  std::int64_t head_start(Meter& meter) {
    using namespace tuning::free_turns;
    const auto prepared = model_.any_route ? nullptr : shops_.get(model_.route, &meter.budget());
    const bool has_better = prepared && prepared->orders && prepared->orders->sees_whole_score() &&
                            model_.job_count() > kMostJobsToProveInALine;
    return has_better ? kStepsPerOperationBesideLineSearches : kStepsPerOperationBeforeTurns;
  }

  void begin_turn(Meter& meter, bool has_own_proof) {
    using namespace tuning::free_turns;
    if (head_start_ == 0) head_start_ = head_start(meter);
    const auto own_steps = static_cast<double>(meter.total() - turn_steps_ - head_start_ * operations_);
    double factor = options_.searchers() == 1 ? 1 : kShareFactorIfNotAlone;
    if (has_own_proof) factor *= kShareFactorBesideOwnProof;
    if (!is_line_ && operations_ <= kMostOperationsIfTiny) factor *= kShareFactorIfTiny;
    if (is_sum() && !is_small()) factor *= kShareFactorForLargeSum;
    const double proof_share = (is_small() ? kProofShareIfSmall : kProofShare) * factor;
    const double near_share = kNearShare * near_weight_ * factor;
    if (lists_routes(model_) && static_cast<double>(proof_steps_) < proof_share * own_steps) {
      begin_proof(meter);
    } else if (static_cast<double>(near_steps_) < near_share * own_steps) {
      begin_near(meter);
    }
  }

  [[nodiscard]] int first_open_rank(const Score& bound, const Score& best) const {
    int rank = 0;
    while (best.feasible() && rank + 1 < size_of(model_.objectives) && bound.values[rank] == best.values[rank])
      ++rank;
    return rank;
  }

  /// False if the shop is too large, which a better plan may yet mend.
  bool ask(const Score& best, const Score& bound, Neighbourhood neighbourhood, double effort, const Meter& meter) {
    const int rank = first_open_rank(bound, best);
    CpScope scope = scope_of(model_, best, rank);
    if (is_line_) lower_to(scope.latest_end, time_horizon(Line(model_, asked_shop_->problem.route())));
    std::unique_ptr<CpEncoding> encoding =
        encode(asked_shop_->problem, asked_shop_->bounds.heads, scope, std::move(neighbourhood));
    if (!encoding) return false;
    const bool uses_relaxation = model_.objectives[rank].plain != Objective::kMakespan;
    fault_ = turn_.emplace(model_, best, rank, bound.values[rank], std::move(encoding))
                 .start({effort, random_.below(INT32_MAX), uses_relaxation, /*branches_on_orders=*/true},
                        meter.budget());
    if (fault_ != CpSatFault::kNoFault) turn_.reset();
    was_overtaken_ = false;
    return true;
  }

  void begin_proof(Meter& meter) {
    using namespace tuning::free_turns;
    if (parts_.empty()) list_parts(meter);
    if (parts_.empty()) return put_off(proof_steps_);
    drop_parts_with_needless_shifts();
    raise_floor();
    const Score best = incumbent_.score();
    asked_part_ = &*std::ranges::min_element(parts_, {}, &Part::bound);
    if (asked_part_->bound >= best) return;
    asked_shop_ = prepared_for(shops_, asked_part_->route, asked_part_->shifts);
    raise_to(effort_, is_small() && options_.searchers() > 1 ? kFirstProofIfSmallAndNotAlone : kFirstProof);
    if (!ask(best, asked_part_->bound, {}, effort_, meter)) put_off(proof_steps_);
  }

  void begin_near(Meter& meter) {
    const Score best = incumbent_.score();
    Plan plan = incumbent_.plan();
    // A neighbourhood keeps the orders on resources, and stocks and the tasks of a load have none.
    if (!best.feasible() || freed_ >= operations_ || !plan.staffing.empty() || has_loads_)
      return put_off(near_steps_);
    asked_part_ = nullptr;
    asked_shop_ = prepared_for(shops_, plan.route, plan.shifts);
    Neighbourhood near = neighbourhood_of(asked_shop_->problem, std::move(plan), freed_, random_);
    if (!ask(best, std::max(incumbent_.floor(), asked_shop_->bounds.score), std::move(near),
             tuning::free_turns::kNearEffort, meter))
      put_off(near_steps_);
  }

  /// Charges a turn that was not taken, so that the next try comes later.
  static void put_off(std::int64_t& charged) {
    charged = std::min(2 * charged + tuning::steps::kPerCpSatTurn, INT64_MAX / 4);
  }

  void end_turn(Meter& meter) {
    using namespace tuning::free_turns;
    const int version = incumbent_.version();
    const CpTurn::Outcome outcome = turn_->finish(incumbent_);
    turn_.reset();
    if (outcome.is_invalid) fault_ = CpSatFault::kNumbersTooLarge;
    const std::int64_t steps = outcome.steps * kCostFactor + kStepsPerMode * asked_shop_->problem.mode_count();
    meter.add(steps);
    turn_steps_ += steps;
    if (asked_part_ != nullptr) {
      raise_to(asked_part_->bound, outcome.bound);
      raise_floor();
      if (!outcome.is_settled) proof_steps_ += steps;
      if (!outcome.is_settled && !was_overtaken_) effort_ *= kTurnGrowth;
      return;
    }
    near_steps_ += steps;
    if (was_overtaken_) return;
    near_weight_ =
        incumbent_.version() != version ? kNearWinnerWeight : std::max(1.0, near_weight_ * kNearWeightFading);
    freed_ = outcome.is_settled ? freed_ + 1 + freed_ / kFreedGrowthDivisor
                                : std::max(kLeastFreed, freed_ - freed_ / kFreedGrowthDivisor);
  }

  const Model& model_;
  PreparedShops& shops_;
  Incumbent& incumbent_;
  SearchOptions options_;
  std::atomic<CpSatFault>& fault_;
  Random random_;
  bool is_line_, is_counted_, has_loads_ = features_of(model_).has(Feature::kLoads);
  int operations_ = open_operation_count(model_);
  std::vector<Part> parts_;
  std::shared_ptr<const PreparedShop> asked_shop_;
  /// Null while the turn is about a neighbourhood.
  Part* asked_part_ = nullptr;
  std::optional<CpTurn> turn_;
  bool was_overtaken_ = false;
  double effort_, near_weight_ = 1;
  int freed_ = tuning::free_turns::kFirstFreed;
  /// The meter's steps in all turns, and those that are held against each kind.
  std::int64_t turn_steps_ = 0, proof_steps_ = 0, near_steps_ = 0;
  std::int64_t head_start_ = 0;
};

}  // namespace

std::unique_ptr<OutsideSolver> make_free_turns(PreparedShops& shops, Incumbent& incumbent,
                                               const SearchOptions& options, std::atomic<CpSatFault>& fault) {
  return std::make_unique<FreeTurns>(shops, incumbent, options, fault);
}

}  // namespace shopc
