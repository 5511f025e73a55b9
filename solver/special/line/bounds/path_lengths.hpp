// Path lengths that ignore windows and changeovers. Both can only delay work, so what follows from these holds in
// every model.
#pragma once

#include <span>

#include "evaluate/timing/line.hpp"

namespace shopc {

/// Two stages of one resource each, and the jobs that visit both in Johnson's order, which is the best for the two
/// alone (Mitten's extension to time lags).
struct StagePair {
  int from = 0, to = 0;
  Order jobs;
};

/// The two-machine bound. Dropping the other resources, and the jobs that skip either of the two, only relaxes the
/// problem; the stages between become a lag, and Johnson's order then ends soonest.
///
/// A job occupies a resource for its work and its setup together, whichever comes first.
class PathLengths {
 public:
  static constexpr Features kSupported = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | kRuledPolicies |
                                         Features{Feature::kRentalCheapest, Feature::kRehire};

  explicit PathLengths(const Line& line);

  [[nodiscard]] Time occupation(JobId job, int resource) const {
    const Task& task = line_.task(job, resource);
    return task.work + task.setup;
  }
  /// The parts of the occupation before and after the operation.
  [[nodiscard]] Time lead(JobId job, int resource) const {
    return after_ ? Time{} : line_.task(job, resource).setup;
  }
  [[nodiscard]] Time trail(JobId job, int resource) const {
    return after_ ? line_.task(job, resource).setup : Time{};
  }
  /// From the end of the operation to the job's completion.
  [[nodiscard]] Time tail(JobId job, int resource) const {
    return tails_[static_cast<std::size_t>(job) * line_.resource_count() + resource];
  }
  /// From the start of the job's occupation of `from` to the start of its occupation of `to`.
  [[nodiscard]] Time offset(JobId job, int from, int to) const {
    return lead(job, from) + line_.task(job, from).work + tail(job, from) - tail(job, to) -
           line_.task(job, to).work - lead(job, to);
  }

  [[nodiscard]] const std::vector<StagePair>& pairs() const { return pairs_; }
  /// The least time from the start of `pair.from` to the end of the last occupation of `pair.to`, for `prefix`
  /// followed by the `open` jobs in any order; nothing if none of them visits both.
  [[nodiscard]] std::optional<Time> pair_length(const StagePair& pair, std::span<const JobId> prefix,
                                                std::span<const char> open) const;

 private:
  void add_pair(int from, int to);

  const Line& line_;
  bool after_;
  std::vector<Time> tails_;
  std::vector<StagePair> pairs_;
};

}  // namespace shopc
