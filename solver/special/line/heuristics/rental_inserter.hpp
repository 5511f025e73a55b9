// Prices every place for a job by rent in one pass: Taillard's heads and tails, with a vector lane for each return.
#pragma once

#include "special/line/heuristics/inserter.hpp"
#include "special/line/trees/rental_nodes.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t rental_places(std::int64_t jobs, int machines, int returns) {
  return 100 + jobs * (10 + machines * (4 + returns / 16 * 3));
}
}  // namespace tuning::steps

template <class T>
class RentalInserter final : public Inserter {
 public:
  RentalInserter(const Grid<T>& grid, const Kernels<T>& kernels)
      : grid_(grid),
        kernels_(kernels),
        ranking_(grid.line->model(), grid.scale, grid.total_rate),
        width_(padded(size_of(grid.return_machines))),
        tails_(static_cast<std::size_t>(grid.jobs) * grid.machines * width_),
        costs_(grid.jobs),
        makespans_(grid.jobs),
        ends_(grid.machines) {}

  [[nodiscard]] bool is_linear() const override { return true; }

  /// The vector searches take no clusters, so a piece is one job.
  Insertion best(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                 Meter& meter) override {
    const JobId job = piece.front();
    const int length = size_of(order), machines = grid_.machines;
    const Returns returns = grid_.returns();
    meter.add(tuning::steps::rental_places(length, machines, returns.count));
    if (length > 0) {
      T* last_tails = &tails_[static_cast<std::size_t>(length) * machines * width_];
      std::fill_n(last_tails, machines * width_, kNoPath<T>);
      for (int row = 0; row < returns.count; ++row)
        last_tails[returns.machines[row] * width_ + row] =
            static_cast<T>(-grid_.trail[order.back() * machines + returns.machines[row]]);
      kernels_.rental_places({grid_.times(), machines, returns, order.data(), length, job, tails_.data()},
                             costs_.data(), makespans_.data());
    }
    std::ranges::fill(ends_, T{0});
    for (const JobId other : order) grid_.push_front(ends_.data(), other, ends_.data());
    grid_.push_front(ends_.data(), job, ends_.data());
    makespans_[length] = ends_.back();
    costs_[length] = 0;
    for (int row = 0; row < returns.count; ++row)
      costs_[length] += std::int64_t{returns.rates[row]} *
                        (ends_[returns.machines[row]] - grid_.trail[job * machines + returns.machines[row]]);

    std::pair<Int128, int> least{0, kNone};
    for (const int place : places) {
      const Int128 rank =
          ranking_.rank(costs_[place] - grid_.hire_savings[place == 0 ? job : order.front()], makespans_[place]);
      if (least.second == kNone || rank < least.first) least = {rank, place};
    }
    return {least.second, ranking_.score(least.first)};
  }

 private:
  const Grid<T>& grid_;
  Kernels<T> kernels_;
  RentalRanking ranking_;
  int width_;
  std::vector<T> tails_;
  std::vector<std::int64_t> costs_;
  std::vector<T> makespans_, ends_;
};

}  // namespace shopc
