// Iterative beam search on the two-ended tree (Libralesso, Focke, Secardin and Jost): pass after pass of doubling
// width, each keeping the children that a guide likes best. A guide mixes the bound with the share of time that
// machines have stood idle, which foretells more than the bound does while few jobs are placed.
#pragma once

#include <tuple>

#include "problem/ordering.hpp"
#include "search/heuristic.hpp"
#include "special/line/heuristics/shortlist.hpp"
#include "special/line/trees/depth_first.hpp"
#include "special/line/trees/makespan_nodes.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kBeamNodeFactor = 3;
}  // namespace tuning::steps

namespace tuning::beam {
inline constexpr double kFadingIdleWeight = 1.4, kSteadyIdleWeight = 1.8;
inline constexpr int kMostLeavesOffered = 8;
}  // namespace tuning::beam

/// How much idle time counts. A wholly idle machine weighs about as much as an operation or two.
enum class Guide { kFading, kSteady };

template <class Nodes>
class Beam final : public Heuristic {
 public:
  using T = typename Nodes::Cell;

  Beam(const Grid<T>& grid, const Kernels<T>& kernels, Incumbent& incumbent, Guide guide)
      : grid_(grid),
        kernels_(kernels),
        nodes_(grid, kernels),
        proposer_(*grid.line, incumbent),
        guide_(guide),
        cell_count_(nodes_.cell_count() + grid.machines),
        words_(words_for(grid.jobs)),
        history_(grid.jobs),
        shares_(padded(grid.jobs)),
        ends_(grid.machines),
        worked_(grid.machines) {}

  bool step(Meter& meter) override {
    if (layer_.size == 0 && !begin_pass()) return false;

    for (const std::int64_t until = meter.total() + tuning::steps::kBeamTurn;
         next_ < layer_.size && meter.total() < until; ++next_) {
      expand(next_);
      meter.add(tuning::steps::kBeamNodeFactor * nodes_.effort(jobs_.count()) + jobs_.count());
    }
    if (next_ == layer_.size) descend();
    return true;
  }

 private:
  using Bound = typename Nodes::Bound;

  /// The nodes of one depth. Each has its cells followed by the work at its front, its open columns, and the idle
  /// share at each end.
  struct Layer {
    int size = 0;
    std::vector<T> cells;
    std::vector<std::uint64_t> open;
    std::vector<std::array<float, 2>> idle;
  };
  struct Link {
    int parent;
    std::int16_t job;
    std::int16_t side;

    [[nodiscard]] Move move() const { return {JobId{job}, static_cast<Side>(side)}; }
  };
  struct Candidate {
    double guide;
    float idle;
    Link link;

    bool operator<(const Candidate& other) const {
      return guide != other.guide ? guide < other.guide
                                  : std::tie(link.parent, link.job) < std::tie(other.link.parent, other.link.job);
    }
  };

  void make_room(Layer& layer, int size) const {
    layer.size = size;
    layer.cells.resize(static_cast<std::size_t>(size) * cell_count_ + kMostLanes);
    layer.open.resize(static_cast<std::size_t>(size) * words_);
    layer.idle.resize(size);
  }
  T* cells_of(Layer& layer, int node) const { return &layer.cells[static_cast<std::size_t>(node) * cell_count_]; }
  std::uint64_t* open_of(Layer& layer, int node) const {
    return &layer.open[static_cast<std::size_t>(node) * words_];
  }

  bool begin_pass() {
    const std::int64_t bytes_per_node =
        sizeof(Link) * grid_.jobs +
        2 * (sizeof(T) * cell_count_ + sizeof(std::uint64_t) * words_ + sizeof(Candidate));
    if (!overflowed_ || 2 * bytes_per_node * width_ > tuning::beam::kMostBytes) return false;
    width_ = std::max(1, 2 * width_);
    overflowed_ = false;
    shortlist_.reset(width_);
    depth_ = next_ = 0;
    make_room(layer_, 1);
    std::ranges::fill(layer_.cells, T{0});
    nodes_.make_root(layer_.cells.data());
    // An empty end counts as wholly idle, or nodes that never begin it would crowd out the rest.
    layer_.idle[0].fill(static_cast<float>(grid_.machines));
    set_first_bits(layer_.open.data(), grid_.jobs);
    jobs_.assign(grid_, grid_.line->jobs().list());
    float_jobs_.assign(grid_, jobs_.jobs());
    cutoff_ = nodes_.least_reaching(proposer_.incumbent().score());
    return true;
  }

  [[nodiscard]] double guide_of(double bound, double idle) const {
    const double placed = static_cast<double>(depth_ + 1) / grid_.jobs;
    const double weight =
        guide_ == Guide::kFading ? tuning::beam::kFadingIdleWeight * (1 - placed) : tuning::beam::kSteadyIdleWeight;
    return bound * (1 + idle * weight / (grid_.jobs + grid_.machines));
  }

  void expand(int index) {
    const T* node = cells_of(layer_, index);
    children_.clear();
    const int side =
        static_cast<int>(nodes_.branch(node, jobs_, open_of(layer_, index), cutoff_, [&](int column, Bound bound) {
          children_.emplace_back(column, Nodes::leading_value(bound));
        }));
    if (children_.empty()) return;
    const int machines = grid_.machines;
    const T* front_work = node + nodes_.cell_count();
    for (int machine = 0; machine < machines; ++machine) {
      // Kept above zero, so that a machine without work divides safely.
      ends_[machine] =
          std::max(0.5F, static_cast<float>(node[(side == 0 ? kFrontRow : kBackRow) * machines + machine]));
      worked_[machine] = static_cast<float>(
          side == 0 ? front_work[machine]
                    : grid_.totals[machine] - node[kRestRow * machines + machine] - front_work[machine]);
    }
    kernels_.busy_shares(float_jobs_.columns(), side, ends_.data(), worked_.data(), shares_.data());
    for (const auto& [column, bound] : children_) {
      const float idle = static_cast<float>(machines) - shares_[column];
      const double guide = guide_of(bound, idle + layer_.idle[index][1 - side]);
      if (guide >= shortlist_.threshold()) continue;
      shortlist_.add(
          {guide, idle, {index, static_cast<std::int16_t>(jobs_.job(column)), static_cast<std::int16_t>(side)}});
      shortlist_.trim_if_crowded();
    }
  }

  void descend() {
    const std::vector<Candidate>& kept = shortlist_.best_first();
    overflowed_ |= shortlist_.has_dropped_any();
    make_room(spare_, size_of(kept));
    history_[depth_].clear();
    for (int index = 0; index < spare_.size; ++index) {
      const Link link = kept[index].link;
      history_[depth_].push_back(link);
      const T* from = cells_of(layer_, link.parent);
      T* to = cells_of(spare_, index);
      nodes_.place(from, link.move(), to);
      for (int machine = 0, cell = nodes_.cell_count(); machine < grid_.machines; ++machine, ++cell)
        to[cell] =
            static_cast<T>(from[cell] + (link.side == 0 ? grid_.work[link.job * grid_.machines + machine] : 0));
      std::copy_n(open_of(layer_, link.parent), jobs_.words(), open_of(spare_, index));
      flip_bit(open_of(spare_, index), jobs_.column_of(link.move().job));
      spare_.idle[index] = layer_.idle[link.parent];
      spare_.idle[index][link.side] = kept[index].idle;
    }
    std::swap(layer_, spare_);
    shortlist_.reset(width_);
    next_ = 0;
    if (++depth_ == grid_.jobs) {
      offer_leaves();
    } else if (depth_ % tuning::beam::kDepthsPerRepack == 0) {
      if (drop_placed_columns(grid_, jobs_, layer_.open, words_)) float_jobs_.assign(grid_, jobs_.jobs());
    }
  }

  void offer_leaves() {
    // The guides rank by the first objective only, so the best leaf may not be the first.
    std::vector<Move> path(grid_.jobs);
    for (int leaf = 0; leaf < std::min(layer_.size, tuning::beam::kMostLeavesOffered); ++leaf) {
      for (int depth = grid_.jobs, node = leaf; depth-- > 0; node = history_[depth][node].parent)
        path[depth] = history_[depth][node].move();
      proposer_.offer(order_of(path));
    }
    layer_.size = 0;
  }

  const Grid<T>& grid_;
  Kernels<T> kernels_;
  Nodes nodes_;
  Proposer proposer_;
  Guide guide_;
  int cell_count_, words_;
  int width_ = 0, depth_ = 0, next_ = 0;
  /// Whether the last pass dropped a node for want of room. If not, a wider one would find nothing new.
  bool overflowed_ = true;
  Bound cutoff_{};
  Layer layer_, spare_;
  std::vector<std::vector<Link>> history_;
  Shortlist<Candidate> shortlist_;
  std::vector<std::pair<int, double>> children_;
  JobColumns<T> jobs_;
  JobColumns<float> float_jobs_;
  std::vector<float> shares_, ends_, worked_;
};

}  // namespace shopc
