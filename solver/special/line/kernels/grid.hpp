// A line in the kernels' terms: small integers, with setups and transport folded into offsets between machines.
// Releases become an extra first machine with no work, and trailing setups need an extra last one.
#pragma once

#include <numeric>

#include "problem/score.hpp"
#include "special/line/kernels/grid_scale.hpp"
#include "special/line/kernels/kernels.hpp"

namespace shopc {

template <class T>
struct Grid {
  const Line* line = nullptr;
  GridScale scale;
  int jobs = 0, machines = 0;
  /// By job, then machine. `ahead` and `behind` are empty when they equal `work`.
  std::vector<T> work, ahead, behind, trail;
  /// By machine: all work, and the least that any job needs before it and after it.
  std::vector<T> totals, least_heads, least_tails;
  std::vector<int> return_machines;
  std::vector<std::int32_t> return_rates;
  std::int64_t total_rate = 0;
  /// By job: the rates times the hire times if it comes first.
  std::vector<std::int64_t> hire_savings;

  /// As in Links, and each empty if there is none. The trees ignore them.
  std::vector<T> changeovers_after, changeovers_before;
  std::vector<char> blocks;

  Grid(const Line& source, const GridScale& units);

  [[nodiscard]] double mean_work() const {
    return std::accumulate(totals.begin(), totals.end(), 0.0) / static_cast<double>(line->task_count());
  }
  [[nodiscard]] Links<T> links() const {
    const auto or_null = [](const auto& table) { return table.empty() ? nullptr : table.data(); };
    return {or_null(changeovers_after), or_null(changeovers_before), machines, jobs + kMostLanes, or_null(blocks)};
  }

  [[nodiscard]] Times<T> times() const {
    return {work.data(), ahead.empty() ? work.data() : ahead.data(), behind.empty() ? work.data() : behind.data(),
            machines};
  }
  [[nodiscard]] Returns returns() const {
    return {return_machines.data(), return_rates.data(), size_of(return_machines), total_rate};
  }

  /// Work is never negative, so an end can only overflow upwards.
  static T saturated(std::int64_t end) {
    return static_cast<T>(std::min<std::int64_t>(end, std::numeric_limits<T>::max()));
  }

  /// Sets `to` to the ends, from the machine `first` on, after `job` follows `from`.
  void push_front(const T* from, JobId job, T* to, int first = 0) const {
    const Times<T> table = times();
    const T *own = table.work + job * machines, *lags = table.ahead + job * machines;
    std::int64_t reach = 0;
    for (int machine = first; machine < machines; ++machine) {
      const std::int64_t start = std::max<std::int64_t>(reach, from[machine]);
      to[machine] = saturated(start + own[machine]);
      reach = start + lags[machine];
    }
  }

  /// The same as push_front(), with the links. `previous` may be kNoJob.
  void follow(const T* from, JobId previous, JobId job, T* to) const {
    if (changeovers_after.empty() && blocks.empty()) return push_front(from, job, to);
    const Links<T> ties = links();
    const T *own = &work[job * machines], *lags = times().ahead + job * machines;
    const T* changeovers = ties.after == nullptr ? nullptr : ties.row(ties.after, previous) + job;
    std::int64_t reach = 0;
    for (int machine = 0; machine < machines; ++machine) {
      const std::int64_t ready =
          std::int64_t{from[machine]} + (changeovers == nullptr ? 0 : changeovers[machine * ties.stride]);
      const std::int64_t start = std::max(reach, ready);
      if (machine > 0 && ties.blocks != nullptr && ties.blocks[machine - 1] != 0)
        to[machine - 1] = saturated(start - lags[machine - 1] + own[machine - 1]);
      to[machine] = saturated(start + own[machine]);
      reach = start + lags[machine];
    }
  }

  /// Sets `to` to the tails, up to the machine `last`, after `job` goes before `from`.
  void push_back(const T* from, JobId job, int last, T* to) const {
    const Times<T> table = times();
    const T *own = table.work + job * machines, *lags = table.behind + job * machines;
    std::int64_t reach = kNoPath<T>;
    for (int machine = last; machine >= 0; --machine) {
      const std::int64_t start = std::max<std::int64_t>(reach, from[machine]);
      to[machine] = saturated(start + own[machine]);
      reach = start + lags[machine];
    }
  }

  /// For each machine up to `last`, the least time from the end of any job's occupation to its return from `last`.
  [[nodiscard]] std::vector<T> least_tails_to(int last) const;

 private:
  /// `first` is the machine of the first stage.
  void add_links(int first);
};

extern template struct Grid<std::int16_t>;
extern template struct Grid<std::int32_t>;
extern template struct Grid<std::int64_t>;

}  // namespace shopc
