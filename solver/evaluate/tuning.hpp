// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kSumFreeJob = 5, kBill = 40, kSortFreeTask = 30;
}  // namespace tuning::steps

}  // namespace shopc
