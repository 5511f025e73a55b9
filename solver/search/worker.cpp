#include "search/worker.hpp"

#include <utility>

namespace shopc {

namespace tuning::pacing {
/// Between hopeless and promising, a proof mostly never ends, and the plan is all that its time could have gained.
inline constexpr double kPromisingProgress = 1e-3, kLeadingShareIfDoubtful = 0.6;
}  // namespace tuning::pacing

Worker::Worker(Engine& engine, WorkPool& pool, const Incumbent& incumbent, Budget& budget, int thread,
               const SearchOptions& options)
    : pool_(pool),
      incumbent_(incumbent),
      searchers_(options.searchers()),
      meter_(budget),
      prover_(engine.make_prover()),
      improver_(engine.make_improver(thread * options.processes + options.process)),
      outside_(options.process == 0 && thread == options.threads - 1 ? engine.make_outside_solver() : nullptr) {}

void Worker::stop_outside_solver() {
  if (outside_) outside_->stop(meter_);
}

void Worker::run(Clock::time_point until, bool until_drained, const Pacing& pacing) {
  while (true) {
    take_turn(pacing);
    if (meter_.stopped() || meter_.budget().exhausted() || Clock::now() >= until) return;
    if (until_drained && (pool_.is_drained() || incumbent_.is_final())) return;
  }
}

double Worker::heuristic_share(const Pacing& pacing, std::int64_t warm_up) {
  if (const int version = incumbent_.version(); std::exchange(seen_version_, version) != version)
    steps_at_last_gain_ = heuristic_steps_;
  const bool heuristics_lead =
      heuristic_steps_ < warm_up ||
      static_cast<double>(heuristic_steps_) < tuning::pacing::kPatience * static_cast<double>(steps_at_last_gain_);
  const bool proof_may_end = !is_busy_ || prover_->progress() > pacing.hopeful_progress;
  if (!heuristics_lead) return proof_may_end ? pacing.trailing_share : pacing.trailing_share_if_hopeless;
  if (!proof_may_end) return tuning::pacing::kLeadingShareIfHopeless;
  const bool is_doubtful = is_busy_ && prover_->progress() < tuning::pacing::kPromisingProgress;
  return is_doubtful ? tuning::pacing::kLeadingShareIfDoubtful : tuning::pacing::kLeadingShare;
}

void Worker::take_turn(const Pacing& pacing) {
  if (outside_ && outside_->work(meter_, is_stalled_ ? pool_.bound_if_idle() : std::nullopt)) return;
  const std::int64_t warm_up = pacing.warm_up / searchers_;
  const std::int64_t steps = std::clamp(warm_up / tuning::pacing::kTurnsInWarmUp, tuning::pacing::kShortestTurn,
                                        tuning::pacing::kLongestTurn);
  const double share = heuristic_share(pacing, warm_up);
  const std::int64_t before = meter_.total();
  if (proof_credit_ > 0 && prove(steps)) {
    proof_credit_ -= share * static_cast<double>(meter_.total() - before);
    return;
  }
  improver_->work(meter_, steps);
  heuristic_steps_ += meter_.total() - before;
  if (proof_credit_ <= 0) proof_credit_ += (1 - share) * static_cast<double>(meter_.total() - before);
}

bool Worker::prove(std::int64_t steps) {
  if (!is_busy_) {
    const std::optional<Subproblem> subproblem = pool_.take();
    if (!subproblem) return false;
    std::vector<Subproblem> parts;
    const Prover::Opening opening = prover_->open(*subproblem, parts, meter_);
    // The parts go in before the whole is finished, or the pool could look drained in between.
    is_stalled_ = opening == Prover::Opening::kBeyondReach;
    for (Subproblem& part : parts) {
      if (is_stalled_) {
        pool_.put_aside(std::move(part));
      } else {
        pool_.put(std::move(part));
      }
    }
    is_busy_ = opening == Prover::Opening::kOpened;
    if (!is_busy_) {
      pool_.finish();
      return opening == Prover::Opening::kDivided;
    }
  }
  if (prover_->run(meter_, steps)) {
    for (Subproblem& unsettled : prover_->remaining()) pool_.put_aside(std::move(unsettled));
    is_busy_ = false;
    pool_.finish();
  } else if (pool_.is_short_of_work()) {
    if (std::optional<Subproblem> part = prover_->split()) pool_.put(std::move(*part));
  }
  return true;
}

}  // namespace shopc
