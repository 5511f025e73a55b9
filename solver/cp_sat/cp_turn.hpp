// One question to CP-SAT: is there a plan that equals the best one up to some rank, and beats it there? Its plans
// are priced and checked like any other; only its bounds are taken on trust, and only when every number fits its
// integers exactly.
#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "base/budget.hpp"
#include "cp_sat/cp_model.hpp"
#include "cp_sat/cp_solve.hpp"
#include "search/incumbent.hpp"

namespace shopc {

namespace tuning::steps {
/// One second of CP-SAT's deterministic time.
inline constexpr std::int64_t kPerCpSatSecond = 3'000'000'000, kPerCpSatTurn = 2'000'000;
}  // namespace tuning::steps

namespace tuning::cp_sat {
inline constexpr std::chrono::milliseconds kWait{5};
}  // namespace tuning::cp_sat

struct CpEncoding {
  CpModel model;
  /// By Objective, in raw amounts, for those that the model minimises. Each is at least the plan's true value, and
  /// can equal it.
  std::array<Linear, kObjectiveNames.size()> objectives;
  /// Offers the plan that a solution stands for.
  std::function<void(std::span<const std::int64_t>, Incumbent&)> offer;

  Linear& operator[](Objective objective) { return objectives[static_cast<int>(objective)]; }
};

/// What holds for every plan that is wanted.
struct CpScope {
  Time latest_end = kNever, most_waiting = kNever;
};

/// For plans that are no worse than `best` up to `rank`.
CpScope scope_of(const Model& model, const Score& best, int rank);

enum class CpSatFault { kNoFault, kNotFound, kNumbersTooLarge };
std::string text_of(CpSatFault fault);

/// A goal as CP-SAT counts it: its value is `offset` and `unit` times the count.
struct CountedGoal {
  CountedGoal(const Goal& goal, const CpEncoding& encoding) {
    for (const Objective objective : kAllObjectives) {
      if (!goal.counts(objective)) continue;
      const Linear& own = encoding.objectives[static_cast<int>(objective)];
      for (const auto& [variable, factor] : own.terms)
        count.terms.push_back({variable, weighted({factor}, goal.factor(objective)).raw});
      offset += weighted({own.constant}, goal.factor(objective));
    }
    unit = count.unit();
    for (Linear::Term& term : count.terms) term.factor /= unit;
  }

  [[nodiscard]] Amount value(Int128 counted) const { return offset + Amount{counted * unit}; }
  [[nodiscard]] Int128 most_up_to(Amount most) const {
    const Int128 rest = (most - offset).raw;
    return rest / unit - (rest % unit < 0 ? 1 : 0);
  }

  Linear count;
  Amount offset;
  Int128 unit = 1;
};

class CpTurn {
 public:
  struct Outcome {
    /// No plan of the encoding scores less.
    Score bound{};
    bool is_settled = false, is_invalid = false;
    std::int64_t steps = 0;
  };

  /// No plan has less than `least` at `rank`. Unless `best` is feasible, any feasible plan is wanted.
  CpTurn(const Model& model, const Score& best, int rank, Amount least, std::unique_ptr<CpEncoding> encoding);

  /// The rest needs a start without a fault. Its effort is cut to the budget's work limit.
  CpSatFault start(CpSettings settings, const Budget& budget);
  [[nodiscard]] bool ends_soon() const { return solve_->ends_within(tuning::cp_sat::kWait); }
  void stop() { solve_->stop(); }
  /// Waits for the end, and offers any plan.
  Outcome finish(Incumbent& incumbent);

  [[nodiscard]] const Score& best() const { return best_; }

 private:
  [[nodiscard]] Amount least_value(const CpAnswer& answer) const;

  Score best_;
  int rank_;
  std::unique_ptr<CpEncoding> encoding_;
  CountedGoal goal_;
  std::optional<CpSolve> solve_;
};

}  // namespace shopc
