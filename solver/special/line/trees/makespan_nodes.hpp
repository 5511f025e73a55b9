// Nodes of the two-ended tree for makespan. A node fixes a prefix and a suffix. Whatever order the open jobs take,
// some path runs through the prefix to a machine, along all open work there, and through the suffix to the end; so
// the makespan is at least the longest such front, rest and back. While an end is empty, the least head or tail of
// any job stands for it. Every order of a node lies under one child at either end, so both ends are bounded and the
// one with fewer survivors is taken (Potts; Gmys, Mezmaz, Melab and Tuyttens).
//
// Rent may be among the objectives only if it is a fixed rate times the makespan, and then it ranks plans alike.
#pragma once

#include "special/line/kernels/job_columns.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t makespan_node(int machines, int open_jobs) { return 20 + machines * (2 + open_jobs / 16); }
}  // namespace tuning::steps

/// Every kind of node begins with these rows, each with one cell a machine.
enum NodeRow { kFrontRow, kRestRow, kBackRow };
/// A makespan node goes on with these.
enum MakespanRow { kFrontAndRestRow = kBackRow + 1, kBackAndRestRow, kMakespanRows };

/// The least value in [0, most] whose score reaches `target`; `score` must not fall as the value rises.
template <class Value, class ScoreOf>
Value least_value_reaching(const Score& target, Value most, ScoreOf score) {
  Value least = 0;
  while (least < most) {
    const Value middle = least + (most - least) / 2;
    if (score(middle) < target) {
      least = middle + 1;
    } else {
      most = middle;
    }
  }
  return least;
}

template <class T>
class MakespanNodes {
 public:
  using Cell = T;
  /// In ticks.
  using Bound = std::int64_t;

  MakespanNodes(const Grid<T>& grid, const Kernels<T>& kernels)
      : grid_(grid), kernels_(kernels), bounds_(2 * padded(grid.jobs)), below_(2 * words_for(grid.jobs)) {
    for (int stage = 0; stage < grid.line->stage_count(); ++stage)
      total_rate_ += grid.line->resource(stage).tariff.plain_rate();
  }

  [[nodiscard]] int cell_count() const { return kMakespanRows * grid_.machines; }
  [[nodiscard]] std::int64_t effort(int open_jobs) const {
    return tuning::steps::makespan_node(grid_.machines, open_jobs);
  }
  /// The bound's first objective, in any unit.
  [[nodiscard]] static double leading_value(Bound bound) { return static_cast<double>(bound); }

  [[nodiscard]] Score score(Bound bound) const {
    const Time makespan = capped(grid_.scale.tick * std::min(bound, kNever.raw / grid_.scale.tick.raw + 1));
    return score_of(grid_.line->model(), {total_rate_ * makespan, makespan});
  }
  [[nodiscard]] Bound least_reaching(const Score& target) const {
    return least_value_reaching(target, grid_.scale.horizon + 1, [&](Bound bound) { return score(bound); });
  }

  void make_root(T* node) const {
    const int machines = grid_.machines;
    std::ranges::copy(grid_.least_heads, node + kFrontRow * machines);
    std::ranges::copy(grid_.totals, node + kRestRow * machines);
    std::ranges::copy(grid_.least_tails, node + kBackRow * machines);
    for (int machine = 0; machine < machines; ++machine) {
      node[kFrontAndRestRow * machines + machine] =
          narrow<T>(std::int64_t{grid_.least_heads[machine]} + grid_.totals[machine]);
      node[kBackAndRestRow * machines + machine] =
          narrow<T>(std::int64_t{grid_.least_tails[machine]} + grid_.totals[machine]);
    }
  }

  void place(const T* from, Move move, T* to) const {
    kernels_.place_job(grid_.times(), from, move.job, static_cast<int>(move.side), to);
  }

  /// Calls `keep(column, bound)` for each child below `cutoff` at the end that it returns.
  template <class Keep>
  Side branch(const T* node, const JobColumns<T>& jobs, const std::uint64_t* open, Bound cutoff, Keep keep) {
    // With the word count known, the loops over words vanish from the common case.
    return jobs.count() <= 64 ? branch_in(std::integral_constant<int, 1>{}, node, jobs, open, cutoff, keep)
                              : branch_in(jobs.words(), node, jobs, open, cutoff, keep);
  }

 private:
  template <class Words, class Keep>
  Side branch_in(Words words, const T* node, const JobColumns<T>& jobs, const std::uint64_t* open, Bound cutoff,
                 Keep keep) {
    const int stride = jobs.columns().times.stride;
    const T limit = static_cast<T>(std::min<Bound>(cutoff, std::numeric_limits<T>::max()));
    std::array<int, 2> survivors =
        kernels_.makespan_bounds(jobs.columns(), node, limit, open, bounds_.data(), below_.data(), words);
    // A saturated bound says nothing against a cutoff beyond it.
    if (cutoff > limit) {
      survivors = {};
      for (int word = 0; word < 2 * words; ++word)
        survivors[word / words] += std::popcount(below_[word] = open[word % words]);
    }
    if (survivors[0] == 0 || survivors[1] == 0) return Side::kFront;
    int side = survivors[1] < survivors[0] ? 1 : 0;
    // On a tie, the end with the higher bounds.
    if (survivors[0] == survivors[1]) {
      std::conditional_t<sizeof(T) == sizeof(Bound), Int128, Bound> lead = 0;
      for_each_bit(&below_[0], words, [&](int column) { lead -= bounds_[column]; });
      for_each_bit(&below_[words], words, [&](int column) { lead += bounds_[stride + column]; });
      side = lead > 0 ? 1 : 0;
    }
    for_each_bit(&below_[side * words], words,
                 [&](int column) { keep(column, Bound{bounds_[side * stride + column]}); });
    return static_cast<Side>(side);
  }

  const Grid<T>& grid_;
  Kernels<T> kernels_;
  Rate total_rate_;
  std::vector<T> bounds_;
  std::vector<std::uint64_t> below_;
};

}  // namespace shopc
