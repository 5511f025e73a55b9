// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::steps {
/// For each task of a free shop: to time it, to sort it, and to list it from a plan.
inline constexpr std::int64_t kTimeFreeTask = 8, kSortFreeTask = 30, kListFreeTask = 120;
inline constexpr std::int64_t kFreeMove = 100;
}  // namespace tuning::steps

namespace tuning::offers {
/// A search that keeps finding better plans works this many times as long as an offer takes before the next.
inline constexpr std::int64_t kSearchPerOffer = 10;
}  // namespace tuning::offers

}  // namespace shopc
