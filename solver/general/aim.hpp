// What the general search works on at one time: one of the objectives, while the deadlines and the objectives
// before it must not get worse.
#pragma once

#include "evaluate/builder.hpp"

namespace shopc {

class Aim {
 public:
  /// The ranks before `rank` are held to their values in `best`.
  Aim(const Problem& problem, int rank, const Score& best);

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] bool counts_rent() const { return counts_rent_; }

  /// Both are in units of about what it costs to do one task one task later.
  struct Standing {
    /// How far the plan is from keeping the deadlines and the earlier ranks.
    double fault = 0;
    double value = 0;
  };
  [[nodiscard]] Standing standing_of(const Layout& layout) const;
  /// With more, a plan's value is above `value`. Nothing if the objective does not count tardiness.
  [[nodiscard]] std::optional<Amount> most_tardiness(double value) const;
  /// Without the later ranks.
  [[nodiscard]] Score score_of(const Layout& layout) const;

  struct Slack {
    /// Each job's latest end that costs no more than its present one.
    ByJob<Time> free_until;
    /// The jobs that would gain from ending sooner.
    std::vector<JobId> costly;
  };
  void find_slack(const Layout& layout, Slack& slack) const;

 private:
  [[nodiscard]] bool counts(Objective objective) const { return counted_[static_cast<int>(objective)]; }

  const Problem& problem_;
  const Model& model_;
  int rank_;
  Score best_;
  /// By Objective: whether any rank up to this one counts it.
  std::array<bool, kObjectiveNames.size()> counted_{};
  bool counts_rent_;
  /// How long a mean task holds up a queue, and by rank what that costs.
  double task_length_;
  std::vector<double> units_;
};

}  // namespace shopc
