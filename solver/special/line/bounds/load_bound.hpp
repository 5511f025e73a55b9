// The machine-based bound: the earliest that things can happen after a prefix, whatever order the open jobs take.
//
// No open job is anywhere sooner than if it came next, so running each one alone after the prefix gives its
// earliest start on every resource: its head. A resource then needs the least head, all open work and setups, and
// the least changeovers; and the plan needs the least tail after that. Loads are added in each calendar's working
// time, so only the downtime that must be met is counted. `no_idle` and later hires only delay work, so they are
// left out.
#pragma once

#include "evaluate/timing/forward.hpp"
#include "special/line/bounds/path_lengths.hpp"

namespace shopc {

/// A prefix of an order, and the jobs that are not in it, both as a list and as a flag for each job.
struct Prefix {
  std::span<const JobId> jobs, open_jobs;
  std::span<const char> open;
};

class LoadBound {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies |
                                         Features{Feature::kRentalCheapest, Feature::kRehire};

  /// What the open jobs need of one resource.
  struct Demand {
    int jobs = 0;
    /// Their occupations, and the least that their changeovers add.
    Time load, changeovers;
    Time longest_trail, shortest_tail = kNever;
    /// The earliest start of the first occupation.
    Time head = kNever;
    /// The end of the last occupation is no earlier than either: the first in working time, the second as an
    /// instant.
    Time done_open, done;
    /// The earliest end of the resource's last operation.
    Time end;
  };

  LoadBound(const Line& line, const PathLengths& paths);

  void survey(const Prefix& prefix, const Frontier& frontier);

  [[nodiscard]] const Demand& demand(int resource) const { return demands_[resource]; }
  /// The comparisons of families that the last survey made.
  [[nodiscard]] std::int64_t comparisons() const { return comparisons_; }
  [[nodiscard]] Time makespan() const { return makespan_; }
  /// The earliest completion of the open job at `index` of the list.
  [[nodiscard]] Time completion(int index) const { return completions_[index]; }
  /// If that job comes last: sets the earliest end of each resource's work, and returns the job's completion.
  Time finish_with(const Prefix& prefix, int index, std::vector<Time>& ends) const;

 private:
  /// Fills `entries_` with the least changeover into each open job, and returns the largest that the first one
  /// takes.
  Time survey_changeovers(const Prefix& prefix, int resource, JobId last_job);
  void survey_resource(const Prefix& prefix, int resource, const ResourceState& state);

  const Line& line_;
  const PathLengths& paths_;
  std::vector<Demand> demands_;
  /// By resource, then open job: its earliest start there.
  std::vector<Time> starts_;
  std::vector<Time> completions_, leaves_, entries_;
  std::vector<int> family_counts_, families_;
  Time makespan_;
  std::int64_t comparisons_ = 0;
};

}  // namespace shopc
