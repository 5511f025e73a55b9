#include "solve/search.hpp"

#include <chrono>
#include <future>
#include <utility>

namespace shopc {

namespace tuning::pacing {
/// Most models are done before more threads would pay for their start.
inline constexpr std::chrono::milliseconds kFirstRoundAlone{2};
}  // namespace tuning::pacing

Search::Search(const Model& model, const SearchOptions& options, Budget& budget)
    : model_(model), budget_(budget), engine_(choose_engine(model, options, incumbent_)), pool_(options.threads) {
  for (int thread = 0; thread < options.threads; ++thread)
    workers_.emplace_back(*engine_, pool_, incumbent_, budget, thread, options);
}

void Search::start_above(const Score& known_bound) {
  std::vector<Subproblem> roots = engine_->start(budget_);
  std::ranges::stable_sort(roots, std::greater{}, &Subproblem::bound);
  for (Subproblem& root : roots) {
    raise_to(root.bound, known_bound);
    if (root.bound < incumbent_.score()) pool_.put(std::move(root));
  }
}

void Search::resume(const SearchState& state) {
  was_restarted_ =
      !std::ranges::all_of(state.open, [&](const Subproblem& part) { return engine_->can_open(part); });
  take_in(was_restarted_ ? SearchState{state.best, {}} : state);
  if (state.open.empty()) return;
  const Score open_bound = std::ranges::min(state.open, {}, &Subproblem::bound).bound;
  // As a floor, what the earlier run claims is held against each new plan.
  if (!unpriced_) incumbent_.raise_floor(std::min(open_bound, incumbent_.score()));
  if (was_restarted_) start_above(open_bound);
}

void Search::take_in(const SearchState& state) {
  has_had_help_ = true;
  if (state.best) offer(*state.best);
  for (const Subproblem& subproblem : state.open) pool_.put(subproblem);
}

void Search::offer(const Plan& plan) {
  has_had_help_ = true;
  if (!engine_->offer(plan, budget_)) unpriced_ = plan;
}

void Search::advance(Clock::duration duration, bool until_drained) {
  const bool is_alone = !std::exchange(is_warm_, true);
  if (is_alone) lower_to<Clock::duration>(duration, tuning::pacing::kFirstRoundAlone);
  const auto until = Clock::now() + duration;
  const Pacing pacing = engine_->pacing();
  std::vector<std::future<void>> others;
  for (std::size_t index = 1; index < workers_.size() && !is_alone; ++index)
    others.push_back(std::async(std::launch::async, &Worker::run, &workers_[index], until, until_drained, pacing));
  workers_.front().run(until, until_drained, pacing);
  for (auto& other : others) other.get();
  if (is_drained() || budget_.exhausted()) workers_.back().stop_outside_solver();
}

std::optional<Subproblem> Search::spare() {
  const bool is_working = std::ranges::any_of(workers_, &Worker::busy_prover);
  if (size_of(pool_.waiting()) > (is_working ? 0 : 1)) {
    std::optional<Subproblem> subproblem = pool_.take();
    pool_.finish();
    return subproblem;
  }
  for (const Worker& worker : workers_)
    if (Prover* prover = worker.busy_prover())
      if (std::optional<Subproblem> part = prover->split()) return part;
  return std::nullopt;
}

Score Search::bound() const {
  // A false floor may have raised any bound.
  if (unpriced_ || incumbent_.has_dropped_floor()) return {};
  Score least = incumbent_.score();
  for (const Subproblem& subproblem : pool_.waiting()) lower_to(least, subproblem.bound);
  for (const Worker& worker : workers_)
    if (const Prover* prover = worker.busy_prover()) lower_to(least, prover->bound());
  return std::min(std::max(least, incumbent_.floor()), incumbent_.score());
}

SearchState Search::state() const {
  SearchState state{unpriced_, pool_.waiting()};
  if (!unpriced_ && incumbent_.version() > 0) state.best = incumbent_.plan();
  // No engine can open this, so the proof starts again.
  if (incumbent_.has_dropped_floor()) return {state.best, {{"dropped-proof", {}, {}}}};
  for (const Worker& worker : workers_)
    if (const Prover* prover = worker.busy_prover())
      std::ranges::move(prover->remaining(), std::back_inserter(state.open));
  for (Subproblem& part : state.open) raise_to(part.bound, incumbent_.floor());
  std::erase_if(state.open, [best = incumbent_.score()](const Subproblem& part) { return part.bound >= best; });
  return state;
}

std::int64_t Search::nodes() const {
  std::int64_t total = 0;
  for (const Worker& worker : workers_) total += worker.nodes();
  return total;
}

}  // namespace shopc
