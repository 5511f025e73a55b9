// Chosen times on a plain line, with rent pro rata. A run of jobs is summed up in a matrix of longest paths: from
// the start of its first job on machine k to the end of its last on machine l. Runs join by a max-plus product, and
// the matrix of a whole order gives its best score by a transportation problem.
//
// Any flow of that problem gives a lower bound for every matrix, and for lower bounds on its entries too. Few flows
// are ever best, so the latest ones are kept, and spare most of the solving.
#pragma once

#include "special/line/chosen/difference_program.hpp"
#include "special/line/chosen/linear_score.hpp"
#include "special/line/chosen/tuning.hpp"
#include "special/line/kernels/grid.hpp"

namespace shopc {

namespace tuning::chosen {
inline constexpr std::int64_t kMostMatrixCells = 2'000'000;
}  // namespace tuning::chosen

class PathMatrices {
 public:
  using Cell = std::int64_t;

  /// Whether the line is plain enough, and small enough.
  static bool suit(const Line& line);
  static bool fit(const Line& line) {
    return line.stage_count() <= tuning::chosen::kMostHiresForTransport &&
           line.task_count() * line.stage_count() <= tuning::chosen::kMostMatrixCells;
  }

  PathMatrices(const Line& line, const LinearScore& linear);

  [[nodiscard]] const Grid<Cell>& grid() const { return grid_; }
  /// The cells in a matrix. A front run's is stored by first machine, and a back run's by last; the cells of paths
  /// that would run backwards are never read.
  [[nodiscard]] int size() const { return machines_ * machines_; }
  /// In steps of the grid.
  [[nodiscard]] Cell deadline() const { return deadline_; }

  void make_empty(Cell* run) const;
  void append(const Cell* front, JobId job, Cell* longer) const;
  void prepend(const Cell* back, JobId job, Cell* longer) const;
  /// The result is stored as a front run.
  void join(const Cell* front, const Cell* back, Cell* whole) const;

  /// Both in the numbers of a LinearScore. The bound may stop short once it reaches `enough`.
  [[nodiscard]] Int128 bound(const Cell* whole, Cell deadline, Int128 enough) const;
  Int128 solve(const Cell* whole, Cell deadline);
  /// The bound from the last flow that solve() found, for a matrix that meets the deadline.
  [[nodiscard]] Int128 latest_bound(const Cell* whole, Cell deadline) const {
    return flows_.front().value(whole, deadline);
  }

 private:
  struct Flow {
    std::vector<std::pair<int, std::int64_t>> by_cell;
    std::int64_t past_deadline = 0;

    [[nodiscard]] Int128 value(const Cell* whole, Cell deadline) const;
    friend bool operator==(const Flow&, const Flow&) = default;
  };

  [[nodiscard]] Cell earliest_end(const Cell* whole) const;

  Grid<Cell> grid_;
  int machines_;
  Cell deadline_;
  /// Its nodes are time 0, the hires and the returns.
  std::optional<DifferenceProgram> program_;
  std::vector<Cell> gaps_;
  /// The most recently best first.
  std::vector<Flow> flows_;
  Flow found_;
};

}  // namespace shopc
