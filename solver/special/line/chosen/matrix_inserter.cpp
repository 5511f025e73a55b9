// Each place has the matrix of the jobs before it, the piece and the jobs after it. The kept flows bound them all,
// and only the most promising place is solved, until its score is no worse than every other's bound.
#include <numeric>

#include "special/line/chosen/matrix_searches.hpp"
#include "special/line/chosen/order_timer.hpp"
#include "special/line/chosen/path_matrices.hpp"
#include "special/line/chosen/tuning.hpp"

namespace shopc {
namespace {

class MatrixInserter final : public Inserter {
 public:
  MatrixInserter(const Line& line, const LinearScore& linear)
      : line_(line),
        linear_(linear),
        matrices_(line, linear),
        timer_(line),
        size_(matrices_.size()),
        front_(size_),
        trial_(size_) {}

  [[nodiscard]] bool is_linear() const override { return true; }

  std::vector<Time> starts_for(const Order& order, Meter& meter) override {
    return timer_.linear_starts(order, meter);
  }

  Insertion best(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                 Meter& meter) override {
    build_matrices(order, piece, places);
    meter.add(tuning::steps::matrix_node(matrices_.grid().machines, size_of(order)) / 3);
    const Cell deadline = deadline_for(order, piece);
    const Int128 infeasible = LinearScore::missing_deadline_by(0);
    bounds_.clear();
    for (int at = 0; at < size_of(places); ++at)
      bounds_.push_back(matrices_.bound(whole(at), deadline, infeasible));
    while (true) {
      const int best = static_cast<int>(std::ranges::min_element(bounds_) - bounds_.begin());
      const Int128 exact = matrices_.solve(whole(best), deadline);
      meter.add(tuning::steps::transport(size_ / 2));
      if (exact == bounds_[best]) return {places[best], linear_.score(exact)};
      for (int at = 0; at < size_of(places); ++at)
        if (bounds_[at] < infeasible) raise_to(bounds_[at], matrices_.latest_bound(whole(at), deadline));
    }
  }

 private:
  using Cell = PathMatrices::Cell;

  Cell* whole(int at) { return &wholes_[at * size_]; }

  void build_matrices(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places) {
    const int count = size_of(order);
    backs_.resize((count + 1) * size_);
    wholes_.resize(places.size() * size_);
    matrices_.make_empty(&backs_[count * size_]);
    for (int place = count; place-- > places.front();)
      matrices_.prepend(&backs_[(place + 1) * size_], order[place], &backs_[place * size_]);
    matrices_.make_empty(front_.data());
    for (int at = 0, reached = 0; at < size_of(places); ++at) {
      while (reached < places[at]) matrices_.append(front_.data(), order[reached++], front_.data());
      trial_ = front_;
      for (const JobId job : piece) matrices_.append(trial_.data(), job, trial_.data());
      matrices_.join(trial_.data(), &backs_[reached * size_], whole(at));
    }
  }

  /// An order that lacks some jobs must leave time for them, or the deadline would not shape it.
  [[nodiscard]] Cell deadline_for(std::span<const JobId> order, std::span<const JobId> piece) const {
    const Grid<Cell>& grid = matrices_.grid();
    if (!line_.model().deadline || size_of(order) + size_of(piece) == grid.jobs) return matrices_.deadline();
    Cell missing = std::accumulate(grid.totals.begin(), grid.totals.end(), Cell{0});
    for (const std::span<const JobId> jobs : {order, piece})
      for (const JobId job : jobs)
        for (int machine = 0; machine < grid.machines; ++machine)
          missing -= grid.work[job * grid.machines + machine];
    return matrices_.deadline() - missing / line_.stage_count();
  }

  const Line& line_;
  const LinearScore& linear_;
  PathMatrices matrices_;
  OrderTimer timer_;
  int size_;
  std::vector<Cell> front_, trial_, backs_, wholes_;
  std::vector<Int128> bounds_;
};

}  // namespace

std::unique_ptr<Inserter> make_matrix_inserter(const Line& line, const LinearScore& linear) {
  return std::make_unique<MatrixInserter>(line, linear);
}

}  // namespace shopc
