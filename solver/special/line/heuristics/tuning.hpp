// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::greedy {
/// The temperature is the mean task over a coolness. Small models are searched so often that they need more heat.
inline constexpr double kCoolnessPerJob = 0.5, kLeastCoolness = 6, kMostCoolness = 40, kLaneCoolness = 20;
}  // namespace tuning::greedy

}  // namespace shopc
