// The makespan for every place of an insertion at once, from heads and tails (Taillard). A longest path either
// crosses the inserted jobs, and so is a head before them, a way through them and a tail after them, or it lies
// wholly on one side.
#pragma once

#include <span>

#include "evaluate/timing/line.hpp"

namespace shopc {

struct PlaceEstimate {
  Time makespan;
  /// How much the insertion lengthens the paths through all resources; breaks ties.
  Int128 stretch = 0;
  int place = 0;
  friend auto operator<=>(const PlaceEstimate&, const PlaceEstimate&) = default;
};

class PlaceEstimator {
 public:
  /// With these alone, the estimate gives the score.
  static constexpr Features kExactFor =
      Features{
          Feature::kSetups,   Feature::kTransport, Feature::kChangeovers,      Feature::kUnits,  Feature::kSkips,
          Feature::kReleases, Feature::kDueTimes,  Feature::kWeights,          Feature::kBlocks, Feature::kGroups,
          Feature::kDeadline, Feature::kAnyRoute,  Feature::kMinimizesMakespan} |
      kRuledPolicies;

  explicit PlaceEstimator(const Line& line);

  /// `places` rise, and each counts the jobs that go before.
  std::vector<PlaceEstimate>& estimate(std::span<const JobId> order, std::span<const JobId> piece,
                                       std::span<const int> places);

 private:
  template <bool kLockstep>
  class Pass;

  const Line& line_;
  /// In lockstep every job visits every resource in turn, so that neighbours in the order are neighbours
  /// everywhere. This table then holds each setup, by the job before (or none), the job and the resource. Otherwise
  /// it is empty.
  std::vector<Time> setups_;
  /// Room for a Pass.
  std::vector<Time> lengths_, setup_rows_, suffix_paths_;
  std::vector<JobId> neighbours_;
  std::vector<PlaceEstimate> estimates_;
};

}  // namespace shopc
