// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::checker {
/// Past either count of listed windows, in one stretch or in all, a stretch is only checked to be long enough.
inline constexpr std::int64_t kMostWindowsInStretch = 1000, kMostWindowsInAll = 5'000'000;
/// With more on one machine, the biller does not try every way to hire it.
inline constexpr int kMostOperationsForCheapestHires = 500;
}  // namespace tuning::checker

}  // namespace shopc
