// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::sums {
/// The search for prices on time.
inline constexpr int kMostPriceSlots = 100, kPriceRounds = 24;
/// The greedy search. Its temperature is a delay of one mean operation to a stretch's late jobs, over the coolness.
inline constexpr int kLongestStretch = 48, kJobsAfterStretch = 12, kFewestTakenOut = 3, kMostTakenOut = 8;
}  // namespace tuning::sums

}  // namespace shopc
