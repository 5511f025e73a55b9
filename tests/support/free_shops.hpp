// Random models that use the words for free shops.
#pragma once

#include <string>

namespace shopc::test {

enum FreeFeature : unsigned {
  kFreeCopies = 1U << 0U,
  kFreeSteps = 1U << 1U,
  kFreeOpenRoute = 1U << 2U,
  kFreeOvertaking = 1U << 3U,
  kFreeWaits = 1U << 4U,
  kFreeBlocking = 1U << 5U,
  kFreePrecedences = 1U << 6U,
  kFreeDeadlines = 1U << 7U,
  kFreeSetups = 1U << 8U,
  kFreeTransport = 1U << 9U,
  kFreeChangeovers = 1U << 10U,
  kFreeReleases = 1U << 11U,
  kFreeWindows = 1U << 12U,
  kFreeNoIdle = 1U << 13U,
  kFreeHireTerms = 1U << 14U,
  kFreeObjectives = 1U << 15U,
  kFreeZeroTimes = 1U << 16U,
  kFreePools = 1U << 17U,
  kFreeHeldPlant = 1U << 18U,
  kFreeSetters = 1U << 19U,
  kFreeTasks = 1U << 20U,
  kFreeLinks = 1U << 21U,
  kFreeOddCopies = 1U << 22U,
  kFreeCalendars = 1U << 23U,
  kFreeCosts = 1U << 24U,
  kFreeOvertime = 1U << 25U,
  kFreeLoads = 1U << 26U,
};
inline constexpr unsigned kAllFreeFeatures = (1U << 27U) - 1;
inline constexpr unsigned kCrewFeatures =
    kFreePools | kFreeHeldPlant | kFreeSetters | kFreeTasks | kFreeLinks | kFreeOddCopies | kFreeCalendars;

inline constexpr unsigned kBillFeatures = kFreeCosts | kFreeOvertime | kFreeLoads;

struct FreeRecipe {
  unsigned seed = 0;
  int jobs = 1, machines = 1;
  unsigned features = 0;
  /// Of one operation. Every other time is in proportion.
  int longest = 3;
  /// Whether work and prices have six decimals. Otherwise all numbers are whole.
  bool is_fine = false;
};
/// Without kFreeObjectives it minimises the makespan. A step may ask for more than there is, or than is ever open.
std::string random_free_shop(const FreeRecipe& recipe);

}  // namespace shopc::test
