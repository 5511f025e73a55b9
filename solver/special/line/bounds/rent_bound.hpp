// The least rent that given return times allow. A longer hire never costs less, so a lower bound on each span will
// do. Where the hire time is settled, the span reaches at least from there to the earliest return. Elsewhere a
// resource is rented at least for its load, for the windows that no placing of that load avoids, and for as long as
// its supplier keeps it waiting.
#pragma once

#include "special/line/bounds/load_bound.hpp"

namespace shopc {

class RentBound {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies;

  RentBound(const Line& line, const PathLengths& paths, const LoadBound& loads);

  /// Call after each survey of the loads.
  void prepare(const Prefix& prefix, const Frontier& frontier);
  /// `ends` are lower bounds by resource, given that `last_job` comes last.
  [[nodiscard]] Amount least(const std::vector<Time>& ends, Time makespan, JobId last_job) const;

 private:
  struct HireFacts {
    /// Set once it cannot move.
    std::optional<Time> settled;
    /// In working time, with the last trailing setup.
    Time load;
    /// The least span that the stage before forces, with the last trailing setup.
    Time supplied_span;
    /// Used when the last job does not come here.
    Time longest_trail;
    /// No plan under the prefix returns it later. Set only where there are windows.
    Time latest_end;
  };

  void find_latest_ends(const Prefix& prefix, const Frontier& frontier);
  [[nodiscard]] Time prefix_load(const Prefix& prefix, int resource, JobId& last_job) const;
  [[nodiscard]] Time supplied_span(const Prefix& prefix, const Frontier& frontier, const StagePair& pair) const;

  const Line& line_;
  const PathLengths& paths_;
  const LoadBound& loads_;
  /// The first stage whose times later jobs can move.
  int first_moved_stage_;
  bool has_windows_ = false;
  std::vector<Time> longest_changeovers_;
  std::vector<HireFacts> hires_;
};

}  // namespace shopc
