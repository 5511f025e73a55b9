// A line in the replay kernel's terms, and what a replay's hires and returns prove of the score.
#pragma once

#include "problem/score.hpp"
#include "special/line/kernels/grid_scale.hpp"
#include "special/line/kernels/lane_kernels.hpp"

namespace shopc {

class ReplayLine {
 public:
  /// Null unless the line suits it. The calendars are tabled for some way past `typical_makespan`.
  static std::unique_ptr<ReplayLine> of(const Line& line, Time typical_makespan);

  /// A lump counts only the least changeovers. Where they are large or the line is short, the prefix tree proves
  /// more.
  static bool beats_prefix_tree(const Line& line);

  ReplayLine(const Line& line, const GridScale& scale, Ticks last_instant);
  ReplayLine(const ReplayLine&) = delete;
  ReplayLine& operator=(const ReplayLine&) = delete;

  [[nodiscard]] const Line& line() const { return line_; }
  /// With the line's own tables set, and nothing of a node.
  [[nodiscard]] ReplayRequest request() const;
  [[nodiscard]] Ticks part(int machine, JobId job, int which) const {
    return cells_[(machine * line_.job_count() + job) * kReplayParts + which];
  }
  /// The least that the job adds to the machine's load, unless it comes first.
  [[nodiscard]] Ticks share(int machine, JobId job) const { return shares_[job * line_.stage_count() + machine]; }
  /// Whether the score hangs on when the machine's first work begins.
  [[nodiscard]] bool counts_hire(int machine) const;

  /// For one column of a replay's outputs, whose rows are `stride` apart. Only the rent and makespan are set.
  [[nodiscard]] Metrics least_metrics(const Ticks* hires, const Ticks* returns, int stride) const;

 private:
  struct Rented {
    int machine;
    const Tariff* tariff;
    /// No hire of it is shorter.
    Ticks work;
    /// Whether a pulled-up machine may delay its hire and its return alike.
    bool may_shift;
    /// A later hire may follow from a time beyond the tables, and so be too early.
    Ticks exact_before;
  };

  [[nodiscard]] Ticks ticks(Time time) const { return static_cast<Ticks>(time.raw / tick_.raw); }
  void add_machine(int index, bool may_shift);
  void add_changeovers(int index);
  void add_calendar(int index);

  const Line& line_;
  const PolicyRules& hiring_;
  Time tick_;
  /// No time from here on is exact.
  Ticks last_instant_;
  std::vector<ReplayMachine> machines_;
  std::vector<Ticks> cells_, shares_, releases_;
  /// What `machines_` points to.
  std::vector<std::vector<Ticks>> tables_;
  std::vector<Rented> rented_;
};

}  // namespace shopc
