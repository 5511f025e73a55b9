// What the general search works on at one time: one of the objectives, while the deadlines and the objectives
// before it must not get worse.
#pragma once

#include "search/slack.hpp"

namespace shopc {

class Aim {
 public:
  /// The ranks before `rank` are held to their values in `best`.
  Aim(const Problem& problem, int rank, const Score& best);

  [[nodiscard]] int rank() const { return rank_; }
  /// These are about all ranks up to this one.
  [[nodiscard]] bool counts_rent() const { return counts_rent_; }
  [[nodiscard]] bool counts_waiting() const { return blank_slack_.counts(Objective::kWaiting); }
  [[nodiscard]] bool counts_changes() const {
    return blank_slack_.counts(Objective::kChanges) && problem_.has_planned_tasks();
  }
  [[nodiscard]] const Slack& blank_slack() const { return blank_slack_; }

  /// Both are in units of about what it costs to do one task one task later.
  struct Standing {
    /// How far the plan is from keeping the deadlines and the earlier ranks.
    double fault = 0;
    double value = 0;
  };
  [[nodiscard]] Standing standing_of(const Layout& layout) const;
  /// Whether the value sums over the jobs, and if so a job's part in it.
  [[nodiscard]] bool sums_over_jobs() const { return model_.objectives[rank_].sums_over_jobs(); }
  [[nodiscard]] double cost_of(JobId job, Time completion) const {
    const JobCost& cost = job_costs_[job];
    const auto lateness = static_cast<double>((completion - cost.due).raw);
    return cost.flow * static_cast<double>(completion.raw) + (lateness > 0 ? cost.late + cost.tardy * lateness : 0);
  }
  /// What one change adds to the value.
  [[nodiscard]] double change_cost() const { return change_cost_; }
  /// Without the later ranks.
  [[nodiscard]] Score score_of(const Metrics& metrics) const;

 private:
  /// For each raw time, for each raw time past `due`, and for being late at all.
  struct JobCost {
    Time due;
    double flow = 0, tardy = 0, late = 0;
  };

  const Problem& problem_;
  const Model& model_;
  int rank_;
  Score best_;
  Slack blank_slack_;
  bool counts_rent_;
  /// How long a mean task holds up a queue, and by rank what that costs.
  double task_length_;
  std::vector<double> units_;
  ByJob<JobCost> job_costs_;
  /// By resource: what its open time on hire adds to the value, beyond its rent.
  std::vector<double> hire_slopes_;
  /// The same for the overhead.
  double finish_slope_ = 0;
  double change_cost_ = 0;
};

}  // namespace shopc
