// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstddef>
#include <cstdint>

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kBound = 100;
/// Comparisons of families or of remembered prefixes that the cost of a bound already allows for.
inline constexpr std::int64_t kFreeComparisons = 1024;
inline constexpr std::int64_t kGreedyMove = 50, kGreedyMovePerJob = 2, kEvaluatePerTask = 20;
inline constexpr std::int64_t kBeamTurn = 100'000;
}  // namespace tuning::steps

namespace tuning::trees {
/// Beyond this a tree's stack alone would fill the memory, so only the root bound can give a proof.
inline constexpr int kMostJobs = 2000;
inline constexpr std::size_t kMostDominanceBytes = std::size_t{96} << 20U;
}  // namespace tuning::trees

namespace tuning::vectors {
inline constexpr std::int64_t kMostChangeovers = 6'000'000;
}  // namespace tuning::vectors

namespace tuning::beam {
/// Below this, iterated greedy finds the optimum sooner.
inline constexpr int kFewestJobs = 26;
inline constexpr std::int64_t kMostBytes = 100'000'000;
inline constexpr int kDepthsPerRepack = 8;
}  // namespace tuning::beam

}  // namespace shopc
