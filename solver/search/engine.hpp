// All that threads, checkpoints and MPI know of a search. An engine's provers and improvers work in short turns, so
// that one thread can share its time between them.
#pragma once

#include <memory>

#include "search/incumbent.hpp"
#include "search/solution.hpp"

namespace shopc {

struct SearchOptions {
  int threads = 1;
  std::uint64_t seed = 1;
  /// This process among all that share the search; it decides their seeds and beams.
  int process = 0, processes = 1;
  /// Only ever false to test the special engines against the general ones.
  bool allow_fast_paths = true;
  bool allow_outside_solver = true;
  bool explains_conflicts = true;

  [[nodiscard]] int searchers() const { return threads * processes; }
};

/// A part of the proof that is still to do, as a plain value that can pass between threads, machines and runs.
struct Subproblem {
  /// Says who can read `code`, as one word. A change to what a code means needs a new tag.
  std::string tag;
  std::vector<int> code;
  /// No plan in it scores less. Which plans count is for the model to say, never the engine, so any engine may rely
  /// on it.
  Score bound;
};

/// Searches one subproblem at a time, exhaustively.
class Prover {
 public:
  enum class Opening {
    /// run() must follow until it returns true.
    kOpened,
    /// Nothing is left of it but `parts`.
    kDivided,
    /// It cannot be searched, and `parts` holds it again.
    kBeyondReach,
  };

  virtual ~Prover() = default;
  virtual Opening open(const Subproblem& subproblem, std::vector<Subproblem>& parts, Meter& meter) = 0;
  /// Works for about `steps`. True when the subproblem is finished.
  virtual bool run(Meter& meter, std::int64_t steps) = 0;
  [[nodiscard]] virtual std::int64_t nodes() const = 0;

  /// The rest is for an open subproblem, or one just finished. split() gives up a large part of it, if it can be
  /// divided.
  virtual std::optional<Subproblem> split() = 0;
  /// What is left, which it keeps too. Once it is finished, that is what it could not settle.
  [[nodiscard]] virtual std::vector<Subproblem> remaining() const = 0;
  /// No plan in what is left scores less.
  [[nodiscard]] virtual Score bound() const = 0;
  /// A rough share of the subproblem that is done. It tells a proof that may end from one that never will.
  [[nodiscard]] virtual double progress() const = 0;
};

/// Looks for better plans, and proves nothing.
class Improver {
 public:
  virtual ~Improver() = default;
  /// Works for about `steps`.
  virtual void work(Meter& meter, std::int64_t steps) = 0;
};

/// Another solver that works on the whole problem, in turns. It offers plans to the incumbent, and raises its
/// floor.
class OutsideSolver {
 public:
  virtual ~OutsideSolver() = default;
  /// Starts a turn if one is due, and waits a moment for it. False if the thread is free for other work.
  /// `stalled_at` is set if the engine's own proof can go no further than that bound.
  virtual bool work(Meter& meter, const std::optional<Score>& stalled_at) = 0;
  /// Ends any turn, and takes what it has found.
  virtual void stop(Meter& meter) = 0;
};

/// How much time an engine's heuristics should have.
struct Pacing {
  /// The steps, over all threads, for which they lead in any case.
  std::int64_t warm_up = 0;
  /// A proof with less progress is hopeless.
  double hopeful_progress = 0;
  /// Their share once they no longer lead.
  double trailing_share = 0, trailing_share_if_hopeless = 0;
};

/// It offers every plan that it finds to the incumbent that it was made with.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Finds first plans, and returns subproblems that hold every better one.
  virtual std::vector<Subproblem> start(Budget& budget) = 0;
  /// Prices a plan from elsewhere. False if the time ran out first.
  virtual bool offer(const Plan& plan, Budget& budget) = 0;
  /// Whether its provers know the tag, and the code is sound.
  virtual bool can_open(const Subproblem& subproblem) = 0;

  virtual std::unique_ptr<Prover> make_prover() = 0;
  /// `searcher` counts the threads of all processes: first thread 0 of each, and so on.
  virtual std::unique_ptr<Improver> make_improver(int searcher) = 0;
  /// Null if none can help.
  virtual std::unique_ptr<OutsideSolver> make_outside_solver() = 0;
  /// What a reader should know of a result that is or is not proven.
  [[nodiscard]] virtual std::vector<std::string> notes(bool is_proven) const = 0;
  [[nodiscard]] virtual Pacing pacing() const = 0;
  [[nodiscard]] virtual Algorithm algorithm() const = 0;

  /// A plan that scores no worse than a feasible one, with no work later than need be.
  virtual Plan brought_forward(const Plan& plan) = 0;
  /// Whether it offers canonical_optimum(). If not, the plan that one thread finds first serves.
  [[nodiscard]] virtual bool has_canonical_optimum() const = 0;
  /// Once the incumbent is proven optimal: the one optimal plan that is always printed. Nothing if the budget runs
  /// out.
  virtual std::optional<Plan> canonical_optimum(Meter& meter) = 0;
  virtual Schedule schedule(const Plan& plan) = 0;
  /// Once `bound` proves that no plan is feasible: why.
  virtual Obstacle why_infeasible(const Score& bound, Budget& budget) = 0;
};

}  // namespace shopc
