#include "solve/solve.hpp"

#include <chrono>

#include "check/checker.hpp"
#include "evaluate/bring_forward.hpp"

namespace shopc {

namespace tuning::pacing {
inline constexpr std::chrono::milliseconds kRound{100};
}  // namespace tuning::pacing

namespace {

/// The optimal plan that one thread comes to first. Nothing if the budget runs out.
std::optional<Plan> replayed_optimum(const Search& done, SearchOptions options) {
  if (options.searchers() == 1 && !done.has_had_help()) return done.incumbent().plan();
  options.threads = options.processes = 1;
  Search replay(done.model(), options, done.budget());
  replay.settle_for(done.incumbent().score());
  replay.start();
  run_locally(replay);
  if (replay.incumbent().score() > done.incumbent().score()) return std::nullopt;
  return replay.incumbent().plan();
}

std::optional<Plan> canonical_plan(const Search& search, const SearchOptions& options) {
  if (!search.engine().has_canonical_optimum()) return replayed_optimum(search, options);
  Meter meter(search.budget());
  return search.engine().canonical_optimum(meter);
}

}  // namespace

SearchSummary run_locally(Search& search, const std::function<void()>& between_rounds) {
  while (!search.is_drained() && !search.budget().exhausted()) {
    search.advance(tuning::pacing::kRound);
    if (between_rounds) between_rounds();
  }
  return {search.bound(), search.nodes(), search.budget().stop()};
}

Solution solution_so_far(const Search& search) {
  Solution solution;
  solution.bound = search.bound();
  solution.algorithm = search.engine().algorithm();
  solution.plan = search.engine().brought_forward(search.incumbent().plan());
  solution.schedule = checked(search.model(), search.engine().schedule(solution.plan));
  settle_status(search.model(), solution);
  return solution;
}

Solution solve(const Model& model, const SearchOptions& options, Budget& budget, const Driver& driver,
               const std::function<void(Search&)>& begin) {
  Search search(model, options, budget);
  begin(search);
  const SearchSummary summary = driver ? driver(search) : run_locally(search);
  const Score score = search.incumbent().score();
  Solution solution;
  solution.bound = std::min(summary.bound, score);
  solution.algorithm = search.engine().algorithm();
  solution.proof_was_restarted = search.was_restarted();
  solution.nodes = summary.nodes;
  if (solution.bound < score) solution.stop = summary.stop;
  if (!solution.bound.feasible()) {
    solution.status = Status::kInfeasible;
    solution.obstacle = search.engine().why_infeasible(solution.bound, budget);
  }
  if (solution.status == Status::kUnknown) solution.notes = search.engine().notes(false);
  if (!score.feasible()) return solution;

  solution.plan = search.incumbent().plan();
  if (listed_part(model, solution.bound) == listed_part(model, score)) {
    const bool is_small = has_canonical_plan(model);
    const std::optional<Plan> canonical =
        is_small && solution.bound == score ? canonical_plan(search, options) : std::nullopt;
    solution.tie_break_cut_short = is_small ? !canonical : solution.bound < score;
    if (canonical) solution.plan = *canonical;
  }
  // In a huge shop this takes seconds, and only tidies the plan.
  if (!budget.is_out_of_time() || model.operations.count() <= tuning::free_shop::kMostTasksToBringForward)
    solution.plan = search.engine().brought_forward(solution.plan);
  solution.schedule = checked(model, search.engine().schedule(solution.plan));
  solution.proof_was_dropped = search.incumbent().has_dropped_floor();
  settle_status(model, solution);
  solution.notes = search.engine().notes(solution.status == Status::kOptimal);
  return solution;
}

}  // namespace shopc
