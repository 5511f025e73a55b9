// Nodes of the two-ended tree for rent pro rata. The rent is the rates times the returns, less the rates times the
// hire times. Hires are at 0, or else follow from the first job alone, so that job is chosen first and they are
// then exact. The last job is chosen next, since its trailing setups are never done. A machine's return is the
// makespan of the line up to that machine, so the suffix is kept as a matrix of longest paths from each machine to
// each return, and front, rest and back bound every return as they bound a makespan. No rate is negative, so those
// bounds give one on the rent.
#pragma once

#include "special/line/trees/makespan_nodes.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t rental_node(int cells, int open_jobs) {
  return 40 + 6 * open_jobs + cells * (2 + open_jobs / 16);
}
}  // namespace tuning::steps

/// Packs rent and makespan, both in a grid's units, into one integer that sorts as the model's score does.
class RentalRanking {
 public:
  RentalRanking(const Model& model, const GridScale& scale, std::int64_t total_rate)
      : model_(model),
        scale_(scale),
        most_cost_(total_rate * scale.horizon),
        deadline_(model.deadline.value_or(kNever - Time{1}).raw / scale.tick.raw),
        rent_first_(model.objectives.front().plain == Objective::kRentalCost),
        has_second_(model.objectives.size() > 1) {}

  [[nodiscard]] Int128 rank(std::int64_t cost, std::int64_t makespan) const {
    if (makespan > deadline_) return kLate + makespan;
    cost = std::max<std::int64_t>(cost, 0);
    return rent_first_ ? kShift * cost + (has_second_ ? makespan : 0) : kShift * makespan + cost;
  }

  /// No dearer plan ranks below `cutoff`.
  [[nodiscard]] std::int64_t dearest_below(Int128 cutoff) const {
    return rent_first_ && cutoff < kLate ? static_cast<std::int64_t>(cutoff >> kShiftBits) : most_cost_;
  }

  [[nodiscard]] static double leading_value(Int128 rank) {
    return static_cast<double>(static_cast<std::int64_t>(rank >= kLate ? rank - kLate : rank >> kShiftBits));
  }

  [[nodiscard]] Score score(Int128 rank) const {
    const auto time = [&](Int128 ticks) {
      return capped(scale_.tick *
                    static_cast<std::int64_t>(std::min<Int128>(ticks, kNever.raw / scale_.tick.raw + 1)));
    };
    if (rank >= kLate) return score_of(model_, {.makespan = time(std::max<Int128>(rank - kLate, deadline_ + 1))});
    const auto value = [&](Int128 count, bool is_rent) {
      return is_rent ? scale_.rate_step * scale_.tick *
                           static_cast<std::int64_t>(std::min<Int128>(count, most_cost_ + 1))
                     : to_amount(time(count));
    };
    return {{},
            {value(rank >> kShiftBits, rent_first_), has_second_ ? value(rank % kShift, !rent_first_) : Amount{}}};
  }

  [[nodiscard]] Int128 least_reaching(const Score& target) const {
    const auto score_at = [&](Int128 rank) { return score(rank); };
    const Int128 beyond_feasible = kShift * ((rent_first_ ? most_cost_ : std::min(deadline_, scale_.horizon)) + 1);
    if (target.feasible()) return least_value_reaching(target, beyond_feasible, score_at);
    return kLate + least_value_reaching(target, Int128{scale_.horizon} + 1,
                                        [&](Int128 ticks) { return score(kLate + ticks); });
  }

 private:
  static constexpr int kShiftBits = 62;
  static constexpr Int128 kShift = Int128{1} << kShiftBits, kLate = kShift * kShift;

  const Model& model_;
  GridScale scale_;
  std::int64_t most_cost_, deadline_;
  bool rent_first_, has_second_;
};

template <class T>
class RentalNodes {
 public:
  using Cell = T;
  using Bound = Int128;

  RentalNodes(const Grid<T>& grid, const Kernels<T>& kernels)
      : grid_(grid),
        kernels_(kernels),
        ranking_(grid.line->model(), grid.scale, grid.total_rate),
        first_job_cell_((kBackRow + size_of(grid.return_machines)) * grid.machines),
        costs_(padded(grid.jobs)),
        makespans_(padded(grid.jobs)),
        cheap_(words_for(grid.jobs)) {}

  /// After the rows come the first job and the last, or kNone.
  [[nodiscard]] int cell_count() const { return first_job_cell_ + 2; }
  [[nodiscard]] std::int64_t effort(int open_jobs) const {
    return tuning::steps::rental_node(first_job_cell_, open_jobs);
  }
  [[nodiscard]] static double leading_value(Bound bound) { return RentalRanking::leading_value(bound); }
  [[nodiscard]] Score score(Bound bound) const { return ranking_.score(bound); }
  [[nodiscard]] Bound least_reaching(const Score& target) const { return ranking_.least_reaching(target); }

  void make_root(T* node) const {
    std::ranges::copy(grid_.least_heads, node + kFrontRow * grid_.machines);
    std::ranges::copy(grid_.totals, node + kRestRow * grid_.machines);
    for (int row = 0; row < size_of(grid_.return_machines); ++row)
      std::ranges::copy(grid_.least_tails_to(grid_.return_machines[row]), node + (kBackRow + row) * grid_.machines);
    node[first_job_cell_] = node[first_job_cell_ + 1] = kNone;
  }

  void place(const T* from, Move move, T* to) const {
    const int machines = grid_.machines, cells = move.job * machines;
    std::copy_n(from, cell_count(), to);
    for (int machine = 0; machine < machines; ++machine)
      to[kRestRow * machines + machine] -= grid_.work[cells + machine];
    T& end_job = to[first_job_cell_ + static_cast<int>(move.side)];
    if (move.side == Side::kFront) grid_.push_front(from, move.job, to);
    for (int row = 0; move.side == Side::kBack && row < size_of(grid_.return_machines); ++row) {
      T* tails = to + (kBackRow + row) * machines;
      const int last = grid_.return_machines[row];
      if (end_job == kNone) tails[last] = static_cast<T>(-grid_.trail[cells + last]);
      grid_.push_back(tails, move.job, last, tails);
    }
    if (end_job == kNone) end_job = static_cast<T>(move.job);
  }

  template <class Keep>
  Side branch(const T* node, const JobColumns<T>& jobs, const std::uint64_t* open, Bound cutoff, Keep keep) {
    const JobId first_job{static_cast<int>(node[first_job_cell_])};
    std::array<double, 2> totals{};
    const auto bound_side = [&](int side) {
      kernels_.rental_bounds(jobs.columns(), grid_.returns(), node, side, costs_.data(), makespans_.data());
      survivors_[side].clear();
      // Nearly all children fail on rent alone, and this finds them without a branch.
      const std::int64_t dearest =
          first_job == kNoJob ? INT64_MAX : ranking_.dearest_below(cutoff) + grid_.hire_savings[first_job];
      for (int word = 0; word < jobs.words(); ++word) {
        std::uint64_t bits = 0;
        for (int column = std::min(jobs.count(), 64 * word + 64); column-- > 64 * word;)
          bits = 2 * bits + (costs_[column] <= dearest ? 1 : 0);
        cheap_[word] = bits & open[word];
      }
      for_each_bit(cheap_.data(), jobs.words(), [&](int column) {
        const std::int64_t saving = grid_.hire_savings[first_job == kNoJob ? jobs.job(column) : first_job];
        const Bound bound = ranking_.rank(costs_[column] - saving, makespans_[column]);
        if (bound >= cutoff) return;
        survivors_[side].emplace_back(column, bound);
        totals[side] += leading_value(bound);
      });
      return survivors_[side].size();
    };
    int side = first_job == kNoJob ? 0 : 1;
    const std::size_t count = bound_side(side);
    const bool both_ends_are_fixed = first_job != kNoJob && node[first_job_cell_ + 1] != kNone;
    if (count > 0 && both_ends_are_fixed) {
      const std::size_t at_front = bound_side(0);
      if (at_front < count || (at_front == count && totals[0] >= totals[1])) side = 0;
    }
    for (const auto& [column, bound] : survivors_[side]) keep(column, bound);
    return static_cast<Side>(side);
  }

 private:
  const Grid<T>& grid_;
  Kernels<T> kernels_;
  RentalRanking ranking_;
  int first_job_cell_;
  std::vector<std::int64_t> costs_;
  std::vector<T> makespans_;
  std::vector<std::uint64_t> cheap_;
  std::array<std::vector<std::pair<int, Bound>>, 2> survivors_;
};

}  // namespace shopc
