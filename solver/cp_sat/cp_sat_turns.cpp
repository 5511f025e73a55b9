#include "cp_sat/cp_sat_turns.hpp"

namespace shopc {

namespace tuning::cp_sat {
/// The steps that our own search gets for each of its steps.
inline constexpr double kOwnShare = 4, kOwnShareIfStalled = 0.3;
}  // namespace tuning::cp_sat

namespace {

class CpSatTurns final : public OutsideSolver {
 public:
  CpSatTurns(const Model& model, CpProblems problems, Incumbent& incumbent, const SearchOptions& options,
             std::atomic<CpSatFault>& fault)
      : model_(model),
        list_problems_(std::move(problems)),
        incumbent_(incumbent),
        options_(options),
        fault_(fault) {}

  bool work(Meter& meter, const std::optional<Score>& stalled_at) override {
    if (!turn_ && is_due(meter, stalled_at.has_value())) begin_turn(stalled_at, meter);
    if (!turn_) return false;
    meter.budget().spend(0);
    if (turn_->ends_soon()) end_turn(meter);
    return true;
  }

  void stop(Meter& meter) override {
    if (!turn_) return;
    turn_->stop();
    end_turn(meter);
  }

 private:
  [[nodiscard]] bool is_due(const Meter& meter, bool is_stalled) const {
    using namespace tuning::cp_sat;
    const std::int64_t since = meter.total() - last_ended_at_;
    if (fault_ != CpSatFault::kNoFault || since < wait_after_refusal_) return false;
    if (!problems_) return since >= (is_stalled ? kFirstTurnIfStalled : kFirstTurnAfter / options_.searchers());
    const double share =
        (is_stalled ? kOwnShareIfStalled : kOwnShare) / (options_.searchers() * options_.searchers());
    return static_cast<double>(since) >= share * static_cast<double>(fruitless_steps_);
  }

  /// A better plan may yet make the problem small enough.
  void refuse(const Meter& meter) {
    last_ended_at_ = meter.total();
    wait_after_refusal_ = std::max(meter.total(), tuning::cp_sat::kFirstTurnIfStalled);
  }

  void begin_turn(const std::optional<Score>& stalled_at, Meter& meter) {
    const Score best = incumbent_.score();
    if (!best.feasible()) return refuse(meter);
    if (!problems_) problems_ = list_problems_();
    // The open work's bound says nothing of the plans that are found already.
    for (CpProblem& part : *problems_) raise_to(part.bound, std::min(best, stalled_at.value_or(Score{})));
    const auto problem = std::ranges::min_element(*problems_, {}, &CpProblem::bound);
    if (problem == problems_->end()) return refuse(meter);
    incumbent_.raise_floor(problem->bound);
    if (problem->bound >= best) return;

    int rank = 0;
    while (problem->bound.values[rank] == best.values[rank]) ++rank;
    std::unique_ptr<CpEncoding> encoding = problem->encode(scope_of(model_, best, rank), incumbent_.plan());
    if (!encoding) return refuse(meter);
    raise_to(effort_, stalled_at ? tuning::cp_sat::kFirstTurnAlone : tuning::cp_sat::kFirstTurn);
    asked_ = &*problem;
    fault_ = turn_.emplace(model_, best, rank, problem->bound.values[rank], std::move(encoding))
                 .start({effort_, static_cast<int>((options_.seed + turns_++) % INT32_MAX)}, meter.budget());
    if (fault_ != CpSatFault::kNoFault) turn_.reset();
  }

  void end_turn(Meter& meter) {
    const auto [bound, is_settled, is_invalid, steps] = turn_->finish(incumbent_);
    if (is_invalid) fault_ = CpSatFault::kNumbersTooLarge;
    raise_to(asked_->bound, bound);
    incumbent_.raise_floor(std::ranges::min_element(*problems_, {}, &CpProblem::bound)->bound);
    meter.add(steps);
    last_ended_at_ = meter.total();
    wait_after_refusal_ = 0;
    fruitless_steps_ = is_settled ? 0 : steps;
    if (!is_settled) effort_ *= tuning::cp_sat::kTurnGrowth;
    turn_.reset();
  }

  const Model& model_;
  CpProblems list_problems_;
  Incumbent& incumbent_;
  SearchOptions options_;
  std::atomic<CpSatFault>& fault_;
  std::optional<std::vector<CpProblem>> problems_;
  std::optional<CpTurn> turn_;
  CpProblem* asked_ = nullptr;
  std::uint64_t turns_ = 0;
  double effort_ = 0;
  /// In the meter's steps.
  std::int64_t last_ended_at_ = 0, fruitless_steps_ = 0, wait_after_refusal_ = 0;
};

}  // namespace

std::unique_ptr<OutsideSolver> make_cp_sat_turns(const Model& model, CpProblems problems, Incumbent& incumbent,
                                                 const SearchOptions& options, std::atomic<CpSatFault>& fault) {
  return std::make_unique<CpSatTurns>(model, std::move(problems), incumbent, options, fault);
}

}  // namespace shopc
