// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::free_shop {
/// A search that finds a better plan gets this weight, and the others' weights fade towards 1.
inline constexpr double kWinnerWeight = 4, kWeightFading = 0.7;
}  // namespace tuning::free_shop

}  // namespace shopc
