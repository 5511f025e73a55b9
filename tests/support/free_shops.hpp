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
};
inline constexpr unsigned kAllFreeFeatures = (1U << 17U) - 1;

struct FreeRecipe {
  unsigned seed = 0;
  int jobs = 1, machines = 1;
  unsigned features = 0;
  /// Of one operation. Every other time is in proportion.
  int longest = 3;
  /// Whether work and prices have six decimals. Otherwise all numbers are whole.
  bool is_fine = false;
};
/// Without kFreeObjectives it minimises the makespan.
std::string random_free_shop(const FreeRecipe& recipe);

}  // namespace shopc::test
