// A search in progress. It runs in short rounds, and between rounds no thread is working, so the caller can read
// its state, save it, or trade work with other processes.
#pragma once

#include <deque>

#include "search/worker.hpp"
#include "solve/choice_of_engine.hpp"

namespace shopc {

/// Enough to go on with a search later or elsewhere.
struct SearchState {
  std::optional<Plan> best;
  std::vector<Subproblem> open;
};

class Search {
 public:
  Search(const Model& model, const SearchOptions& options, Budget& budget);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// Takes on the whole problem. A search that is not started only works on what it is given.
  void start() { start_above(Score{}); }
  /// Takes on what an earlier run left. If the engine cannot open all of it, the proof starts again, from the same
  /// plan and bound.
  void resume(const SearchState& state);
  /// Takes on what another process of this run gives.
  void take_in(const SearchState& state);
  /// Works for `duration`, or until the budget is spent or, with `until_drained`, no proof work is left.
  void advance(Clock::duration duration, bool until_drained = true);

  void offer(const Plan& plan);
  void settle_for(const Score& enough) { incumbent_.settle_for(enough); }
  [[nodiscard]] ElitePool& elites() { return incumbent_.elites; }
  /// Gives up some proof work, if there is any to spare.
  std::optional<Subproblem> spare();

  /// Whether no proof work is left here.
  [[nodiscard]] bool is_drained() const { return pool_.is_drained() || incumbent_.is_final(); }
  /// Whether it has been given plans or work from elsewhere.
  [[nodiscard]] bool has_had_help() const { return has_had_help_; }
  [[nodiscard]] bool was_restarted() const { return was_restarted_; }
  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }
  /// No plan in the work held here scores less; at most the incumbent's score.
  [[nodiscard]] Score bound() const;
  [[nodiscard]] SearchState state() const;
  [[nodiscard]] std::int64_t nodes() const;
  [[nodiscard]] Engine& engine() const { return *engine_; }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  void start_above(const Score& known_bound);

  const Model& model_;
  Budget& budget_;
  Incumbent incumbent_;
  std::unique_ptr<Engine> engine_;
  WorkPool pool_;
  std::deque<Worker> workers_;
  /// A plan that the time ran out on. It is saved again, and no bound is claimed without it.
  std::optional<Plan> unpriced_;
  bool is_warm_ = false, was_restarted_ = false, has_had_help_ = false;
};

}  // namespace shopc
