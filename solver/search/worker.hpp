// One thread, and how it divides its time. A proof is cheapest once the optimum is known, so the heuristics lead
// while they still find things, for longer the larger the model; then the proof takes over.
#pragma once

#include "search/work_pool.hpp"

namespace shopc {

namespace tuning::pacing {
inline constexpr std::int64_t kShortestTurn = 20'000, kLongestTurn = 200'000, kTurnsInWarmUp = 4;
/// The heuristics lead for a warm-up that doubles with every two jobs, and then until they have gone without a gain
/// for half as long as the last gain took.
inline constexpr double kWarmUpPerMachine = 100, kLongestWarmUp = 6e10, kPatience = 1.5;
/// The heuristics' share of the time: while they lead, and afterwards.
inline constexpr double kLeadingShare = 0.25, kLeadingShareIfHopeless = 0.92, kTrailingShare = 0.04;
}  // namespace tuning::pacing

class Worker {
 public:
  Worker(Engine& engine, WorkPool& pool, const Incumbent& incumbent, Budget& budget, int thread,
         const SearchOptions& options);

  /// Takes turns until the time or the budget is up or, with `until_drained`, no proof work is left.
  void run(Clock::time_point until, bool until_drained, const Pacing& pacing);

  /// Once the search is over.
  void stop_outside_solver();

  /// Null unless it has a subproblem open.
  [[nodiscard]] Prover* busy_prover() const { return is_busy_ ? prover_.get() : nullptr; }
  [[nodiscard]] std::int64_t nodes() const { return prover_->nodes(); }

 private:
  void take_turn(const Pacing& pacing);
  double heuristic_share(const Pacing& pacing, std::int64_t warm_up);
  /// False if there was nothing to prove.
  bool prove(std::int64_t steps);

  WorkPool& pool_;
  const Incumbent& incumbent_;
  int searchers_;
  Meter meter_;
  std::unique_ptr<Prover> prover_;
  std::unique_ptr<Improver> improver_;
  /// Only the first process's last thread has one.
  std::unique_ptr<OutsideSolver> outside_;
  bool is_busy_ = false, is_stalled_ = false;
  std::int64_t heuristic_steps_ = 0, steps_at_last_gain_ = 0;
  /// The proof has a turn while this is positive.
  double proof_credit_ = 0;
  int seen_version_ = 0;
};

}  // namespace shopc
