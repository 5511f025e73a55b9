// A free shop in which every job passes the same machines in the same order, as a table for the searches that need
// no more. Times are counted in steps of the shop's grid.
#pragma once

#include "evaluate/list/task_list.hpp"

namespace shopc {

class Stages {
 public:
  struct Cell {
    /// Both parts of the setup are taken to come before the work. The lag follows it.
    std::int64_t work = 0, setup = 0, lag = 0;
  };
  /// By stage: the jobs, in the order in which they get a copy.
  using Orders = std::vector<std::vector<int>>;

  /// Nothing if the shop is not of this kind. A TaskGraph must be able to show it.
  static std::optional<Stages> of(const Problem& problem);

  [[nodiscard]] int job_count() const { return size_of(releases_); }
  [[nodiscard]] int stage_count() const { return size_of(copies_); }
  [[nodiscard]] int copies(int stage) const { return copies_[stage]; }
  /// By job.
  [[nodiscard]] std::span<const Cell> cells(int stage) const { return cells_[stage]; }
  [[nodiscard]] std::int64_t release(int job) const { return releases_[job]; }
  /// No order's times exceed it.
  [[nodiscard]] std::int64_t horizon() const { return horizon_; }
  [[nodiscard]] double mean_work() const { return mean_work_; }
  /// Whether there is nothing but work: no setups, lags or releases.
  [[nodiscard]] bool is_plain() const { return is_plain_; }

  /// The same shop with time running backwards. It must be plain.
  [[nodiscard]] Stages mirrored() const;
  /// Each job takes the copy that is free first. A mirrored shop's plan is turned round again.
  [[nodiscard]] TaskList list(const Orders& orders) const;

 private:
  explicit Stages(const Problem& problem) : problem_(&problem) {}

  const Problem* problem_;
  std::vector<std::vector<Cell>> cells_;
  std::vector<int> copies_;
  std::vector<std::int64_t> releases_;
  std::int64_t horizon_ = 0;
  double mean_work_ = 1;
  bool is_plain_ = true, is_mirrored_ = false;
};

}  // namespace shopc
