// A node has the exact matrices of its two ends. Between them, the open jobs' path from k to l is no shorter than
// with only those two machines and the others as lags, where Johnson's order is the shortest. The product of the
// three bounds every entry of the whole order's matrix, and so its score.
#include <numeric>

#include "problem/ordering.hpp"
#include "special/line/chosen/matrix_searches.hpp"
#include "special/line/chosen/order_timer.hpp"
#include "special/line/chosen/path_matrices.hpp"
#include "special/line/chosen/tuning.hpp"
#include "special/line/trees/depth_first.hpp"

namespace shopc {
namespace {

class MatrixBrancher {
 public:
  using Bound = Int128;
  static constexpr TreeKind kKind = TreeKind::kTwoEnded;

  MatrixBrancher(const Line& line, const LinearScore& linear)
      : linear_(linear),
        matrices_(line, linear),
        timer_(line),
        jobs_(line.job_count()),
        machines_(matrices_.grid().machines),
        size_(matrices_.size()),
        fronts_((jobs_ + 1) * size_),
        backs_(fronts_.size()),
        middles_(fronts_.size()),
        end_(size_),
        part_(size_),
        whole_(size_),
        is_open_(jobs_, 1) {
    matrices_.make_empty(fronts_.data());
    matrices_.make_empty(backs_.data());
    for (int from = 0; from < machines_; ++from)
      for (int to = from; to < machines_; ++to) pairs_.push_back(pair_of(from, to));
  }

  [[nodiscard]] Score score(Bound bound) const { return linear_.score(bound); }
  [[nodiscard]] Bound least_reaching(const Score& target) const { return linear_.least_reaching(target); }

  void place(int depth, Move move) {
    keep(depth);
    fixed_.push_back(move.job);
    is_open_[move.job] = 0;
    std::copy_n(front(depth), size_, front(depth + 1));
    std::copy_n(back(depth), size_, back(depth + 1));
    if (move.side == Side::kFront) {
      matrices_.append(front(depth), move.job, front(depth + 1));
    } else {
      matrices_.prepend(back(depth), move.job, back(depth + 1));
    }
  }

  Side branch(int depth, Bound parent, Bound cutoff, std::vector<Child<Bound>>& children, Meter& meter) {
    keep(depth);
    meter.add(tuning::steps::matrix_node(machines_, jobs_ - depth) + tuning::steps::transport(size_ / 2));
    for (const Pair& pair : pairs_) bound_middles(pair);
    multiply(front(depth), middle(jobs_), back(depth));
    raise_to(parent, matrices_.solve(whole_.data(), matrices_.deadline()));
    if (parent >= cutoff) return Side::kFront;

    const double front_room = list_children(depth, Side::kFront, parent, cutoff, children);
    if (children.empty()) return Side::kFront;
    others_.clear();
    if (list_children(depth, Side::kBack, parent, cutoff, others_) >= front_room) return Side::kFront;
    children.swap(others_);
    return Side::kBack;
  }

  Score price_leaf(const Order& order, Bound /*cutoff*/, Proposer& proposer, Meter& meter) {
    proposer.offer(order, timer_.linear_starts(order, meter));
    return kNoPlan;
  }

 private:
  using Cell = PathMatrices::Cell;

  /// A job between two machines: its work on each, and the time from its start on one to its start on the other.
  struct Crossing {
    JobId job;
    Cell first, second, offset;
  };
  struct Pair {
    /// In a matrix that is stored by last machine.
    int cell;
    /// In Johnson's order.
    std::vector<Crossing> crossings;
  };

  Cell* front(int depth) { return &fronts_[depth * size_]; }
  Cell* back(int depth) { return &backs_[depth * size_]; }
  /// The bound for the open jobs without one; without none for `jobs_`.
  Cell* middle(int left_out) { return &middles_[left_out * size_]; }

  void keep(int depth) {
    for (; size_of(fixed_) > depth; fixed_.pop_back()) is_open_[fixed_.back()] = 1;
  }

  [[nodiscard]] Pair pair_of(int from, int to) const {
    const Times<Cell> table = matrices_.grid().times();
    std::vector<Crossing> crossings;
    std::vector<TimePair> times;
    for (JobId job{0}; job < jobs_; ++job) {
      const Cell *work = table.work + job * machines_, *ahead = table.ahead + job * machines_;
      const Cell offset = std::accumulate(ahead + from, ahead + to, Cell{0});
      crossings.push_back({job, work[from], work[to], offset});
      times.push_back({{offset}, {offset - work[from] + work[to]}});
    }
    return {to * machines_ + from, picked(crossings, johnson_order(times))};
  }

  // Leaving a job out shortens the paths that cross before it by its second time, and those after it by its first.
  void bound_middles(const Pair& pair) {
    open_.clear();
    paths_.clear();
    Cell firsts = 0, seconds = 0;
    for (const Crossing& crossing : pair.crossings) {
      if (!is_open_[crossing.job]) continue;
      open_.push_back(&crossing);
      paths_.push_back(firsts + crossing.offset - seconds);
      firsts += crossing.first;
      seconds += crossing.second;
    }
    const bool is_one_machine = pair.cell % (machines_ + 1) == 0;
    const Cell none = is_one_machine && open_.size() == 1 ? 0 : kNoPath<Cell> / 4;
    Cell longest = none;
    for (std::size_t at = 0; at < open_.size(); ++at) {
      middle(open_[at]->job)[pair.cell] = at == 0 ? none : longest - open_[at]->second;
      raise_to(longest, paths_[at] += seconds);
    }
    middle(jobs_)[pair.cell] = longest;
    longest = paths_.back();
    for (std::size_t at = open_.size() - 1; at-- > 0;) {
      raise_to(middle(open_[at]->job)[pair.cell], longest - open_[at]->first);
      raise_to(longest, paths_[at]);
    }
  }

  void multiply(const Cell* first, const Cell* second, const Cell* third) {
    matrices_.join(first, second, part_.data());
    matrices_.join(part_.data(), third, whole_.data());
  }

  /// Returns a measure of the search that they leave.
  double list_children(int depth, Side side, Bound parent, Bound cutoff, std::vector<Child<Bound>>& children) {
    double room = 0;
    for (JobId job{0}; job < jobs_; ++job) {
      if (!is_open_[job]) continue;
      if (side == Side::kFront) {
        matrices_.append(front(depth), job, end_.data());
        multiply(end_.data(), middle(job), back(depth));
      } else {
        matrices_.prepend(back(depth), job, end_.data());
        multiply(front(depth), middle(job), end_.data());
      }
      const Bound bound = std::max(parent, matrices_.bound(whole_.data(), matrices_.deadline(), cutoff));
      if (bound >= cutoff) continue;
      children.push_back({bound, job});
      room += static_cast<double>(cutoff - bound);
    }
    return room;
  }

  const LinearScore& linear_;
  PathMatrices matrices_;
  OrderTimer timer_;
  int jobs_, machines_, size_;
  std::vector<Pair> pairs_;
  std::vector<Cell> fronts_, backs_, middles_, end_, part_, whole_, paths_;
  std::vector<const Crossing*> open_;
  std::vector<char> is_open_;
  Order fixed_;
  std::vector<Child<Bound>> others_;
};

}  // namespace

std::unique_ptr<Tree> make_matrix_tree(const Line& line, const LinearScore& linear, Incumbent& incumbent) {
  return std::make_unique<DepthFirst<MatrixBrancher>>(line, incumbent, line, linear);
}

}  // namespace shopc
