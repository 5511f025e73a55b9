// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTimeFreeTask = 8, kOfferFreeTask = 400, kFreeMove = 100;
}  // namespace tuning::steps

namespace tuning::free_shop {
/// The gaps that a dispatcher looks through on a resource. For a first plan the figure is for all tasks together.
inline constexpr int kGapsInSearch = 64, kLeastGaps = 16, kGapsForFirstPlan = 100'000'000;
}  // namespace tuning::free_shop

namespace tuning::free_annealing {
inline constexpr int kMostItemsCounted = 500;
inline constexpr std::int64_t kSearchPerOffer = 8;
}  // namespace tuning::free_annealing

}  // namespace shopc
