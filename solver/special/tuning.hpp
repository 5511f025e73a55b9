// The parameters that several files of this folder, or above it, share. None bears on whether a result is right.
#pragma once

#include <cstdint>

namespace shopc {

namespace tuning::vectors {
inline constexpr std::int64_t kMostTasks = 2'000'000;
/// Smaller lines beyond the plain case are done before these searches have built their tables.
inline constexpr int kFewestJobs = 11;
}  // namespace tuning::vectors

}  // namespace shopc
