// Runs makespan or rental nodes under DepthFirst. Placed jobs are only masked out, and the open ones are packed
// anew when that saves a good share of the vectors.
#pragma once

#include "problem/ordering.hpp"
#include "special/line/trees/makespan_nodes.hpp"

namespace shopc {

namespace tuning::trees {
/// The open jobs are packed anew once they fit in this percentage of their vectors.
inline constexpr int kRepackPercent = 80, kFewestLanesToPackFor = 8;
}  // namespace tuning::trees

template <class Nodes>
class TwoEndedBrancher {
 public:
  using T = typename Nodes::Cell;
  using Bound = typename Nodes::Bound;
  static constexpr TreeKind kKind = TreeKind::kTwoEnded;

  TwoEndedBrancher(const Grid<T>& grid, const Kernels<T>& kernels)
      : grid_(grid),
        nodes_(grid, kernels),
        lanes_(std::max(kernels.lanes, tuning::trees::kFewestLanesToPackFor)),
        cell_count_(padded(nodes_.cell_count()) + kMostLanes),
        words_(words_for(grid.jobs)),
        cells_(static_cast<std::size_t>(grid.jobs + 1) * cell_count_),
        open_(static_cast<std::size_t>(grid.jobs + 1) * words_),
        packing_at_(grid.jobs + 1, vectors_for(grid.jobs)),
        packings_(vectors_for(grid.jobs) + 1) {
    nodes_.make_root(cells_.data());
    packings_.back().assign(grid, grid.line->jobs().list());
    set_first_bits(open_.data(), grid.jobs);
  }

  [[nodiscard]] Score score(Bound bound) const { return nodes_.score(bound); }
  [[nodiscard]] Bound least_reaching(const Score& target) const { return nodes_.least_reaching(target); }

  void place(int depth, Move move) {
    nodes_.place(&cells_[depth * cell_count_], move, &cells_[(depth + 1) * cell_count_]);
    const JobColumns<T>& jobs = packings_[packing_at_[depth + 1] = packing_at_[depth]];
    std::uint64_t* open = &open_[(depth + 1) * words_];
    for (int word = 0; word < jobs.words(); ++word) open[word] = open[word - words_];
    flip_bit(open, jobs.column_of(move.job));
  }

  Side branch(int depth, Bound /*parent*/, Bound cutoff, std::vector<Child<Bound>>& children, Meter& meter) {
    const JobColumns<T>& jobs = packings_[packing_at_[depth]];
    const int open_count = grid_.jobs - depth;
    meter.add(nodes_.effort(open_count));
    const Side side = nodes_.branch(&cells_[depth * cell_count_], jobs, &open_[depth * words_], cutoff,
                                    [&](int column, Bound bound) {
                                      children.push_back({bound, jobs.job(column)});
                                    });
    const bool packs_tighter = 100 * vectors_for(open_count) <= tuning::trees::kRepackPercent * packing_at_[depth];
    if (children.size() > 1 && packs_tighter) repack(depth);
    return side;
  }

 private:
  [[nodiscard]] int vectors_for(int jobs) const {
    return (jobs + lanes_ - 1) >> std::countr_zero(static_cast<unsigned>(lanes_));
  }

  // Packings are indexed by their number of vectors, which only falls along a path, so none in use is overwritten.
  void repack(int depth) {
    const JobColumns<T>& old = packings_[packing_at_[depth]];
    std::uint64_t* open = &open_[depth * words_];
    open_jobs_.clear();
    for_each_bit(open, old.words(), [&](int column) { open_jobs_.push_back(old.job(column)); });
    packings_[packing_at_[depth] = vectors_for(size_of(open_jobs_))].assign(grid_, open_jobs_);
    set_first_bits(open, size_of(open_jobs_));
  }

  const Grid<T>& grid_;
  Nodes nodes_;
  int lanes_, cell_count_, words_;
  /// By depth.
  std::vector<T> cells_;
  std::vector<std::uint64_t> open_;
  std::vector<int> packing_at_;
  std::vector<JobColumns<T>> packings_;
  Order open_jobs_;
};

}  // namespace shopc
