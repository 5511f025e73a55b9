// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t transport(int arcs) { return 500 + 80 * arcs; }
constexpr std::int64_t matrix_node(int machines, int open_jobs) {
  return 50 + std::int64_t{open_jobs} * machines * machines * (machines + 6) / 2;
}
}  // namespace tuning::steps

namespace tuning::chosen {
inline constexpr int kMostBoxesAtANode = 12;
/// Work that no meter interrupts.
inline constexpr std::int64_t kMostStepsToShorten = 3'000'000, kMostTasksForFirstTransport = 20'000'000,
                              kMostStepsToBringForward = 5'000'000;
inline constexpr int kMostHiresForTransport = 100;
}  // namespace tuning::chosen

}  // namespace shopc
