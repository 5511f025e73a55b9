// The optional parts of the language. Each engine, bound and dominance rule lists those for which its argument
// holds, and stands aside for a model with any other. So a new feature can slow a search, but not falsify a proof.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace shopc {

enum class Feature {
  kSetups,
  kTransport,
  kChangeovers,
  kWindows,
  kNoIdle,
  kUnits,
  kSkips,
  kReleases,
  kDueTimes,
  kWeights,
  kBlocks,
  kGroups,
  kDeadline,
  kAnyRoute,
  kRent,
  kRentPeriods,
  kDelivery,
  /// Several rates, a minimum, free closed time or counted dates.
  kRateCards,
  kRehire,
  kAlternatives,
  kLongestWaits,
  kOvertaking,
  kCopies,
  kSteps,
  kOpenRoute,
  kBlocking,
  kPrecedences,
  kJobDeadlines,
  /// Times are chosen under a policy that is ruled elsewhere.
  kChosenFromZero,
  /// Steps that hold more than their own machine.
  kHolds,
  /// Crews, held machines, or jobs that have `takes`.
  kCounted,
  /// Jobs or copies whose calendar is not their machine's.
  kOwnCalendars,
  /// Links that are more than precedences, and those with a longest wait.
  kLinks,
  kLinkWaits,
  /// Parts of the bill. Each brings kRent with it.
  kRunning,
  kOverhead,
  kPenalties,
  kOvertime,
  /// A machine that has `holds`.
  kLoads,
  /// The plan goes on from a `now`.
  kProgress,
  kRentalTogether,
  kRentalFromStart,
  kRentalOnDemand,
  kRentalLatest,
  kRentalCheapest,

  kMinimizesRent,
  kMinimizesMakespan,
  kMinimizesWaiting,
  kMinimizesFlowTime,
  kMinimizesTardiness,
  kMinimizesLateJobs,
  kMinimizesMaxTardiness,
  kMinimizesChanges,
  kMinimizesSum,
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature, bool if_so = true) { bits_ |= if_so ? bit(feature) : 0; }
  constexpr void remove(Feature feature) { bits_ &= ~bit(feature); }
  [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  [[nodiscard]] constexpr bool has_any_of(Features others) const { return (bits_ & others.bits_) != 0; }
  [[nodiscard]] constexpr bool covers(Features used) const { return (used.bits_ & ~bits_) == 0; }

  friend constexpr Features operator|(Features a, Features b) {
    a.bits_ |= b.bits_;
    return a;
  }

 private:
  static constexpr std::uint64_t bit(Feature feature) { return std::uint64_t{1} << static_cast<unsigned>(feature); }

  std::uint64_t bits_ = 0;
};

/// Closed groups, to keep the lists short. Never add to them: a new feature goes into each list by name.
inline constexpr Features kBasicLineFeatures{Feature::kSetups,
                                             Feature::kTransport,
                                             Feature::kChangeovers,
                                             Feature::kWindows,
                                             Feature::kNoIdle,
                                             Feature::kUnits,
                                             Feature::kSkips,
                                             Feature::kReleases,
                                             Feature::kDueTimes,
                                             Feature::kWeights,
                                             Feature::kBlocks,
                                             Feature::kGroups,
                                             Feature::kDeadline,
                                             Feature::kAnyRoute,
                                             Feature::kRent,
                                             Feature::kRentPeriods,
                                             Feature::kMinimizesRent,
                                             Feature::kMinimizesMakespan,
                                             Feature::kMinimizesWaiting,
                                             Feature::kMinimizesFlowTime,
                                             Feature::kMinimizesTardiness};
inline constexpr Features kLatenessAndSums{Feature::kMinimizesLateJobs, Feature::kMinimizesMaxTardiness,
                                           Feature::kMinimizesSum};
inline constexpr Features kOneHireTerms{Feature::kDelivery, Feature::kRateCards};
inline constexpr Features kFreeShopFeatures =
    kBasicLineFeatures | kOneHireTerms | kLatenessAndSums |
    Features{Feature::kRentalCheapest, Feature::kRentalTogether, Feature::kRentalFromStart,
             Feature::kChosenFromZero, Feature::kRehire,         Feature::kAlternatives,
             Feature::kLongestWaits,   Feature::kOvertaking,     Feature::kCopies,
             Feature::kSteps,          Feature::kOpenRoute,      Feature::kBlocking,
             Feature::kPrecedences,    Feature::kJobDeadlines};
inline constexpr Features kCrewsAndLinks{Feature::kHolds, Feature::kCounted, Feature::kOwnCalendars,
                                         Feature::kLinks, Feature::kLinkWaits};
inline constexpr Features kFurtherCosts{Feature::kRunning, Feature::kOverhead, Feature::kPenalties,
                                        Feature::kOvertime};
inline constexpr Features kReplanning{Feature::kProgress, Feature::kMinimizesChanges};
inline constexpr Features kRuledPolicies{Feature::kRentalTogether, Feature::kRentalFromStart,
                                         Feature::kRentalOnDemand, Feature::kRentalLatest};

}  // namespace shopc
