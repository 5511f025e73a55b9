// The messages about running costs, overtime, overhead, penalties and loads.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
inline constexpr Message kOneRunningRate = error("one-running-rate", "'running' is paid pro rata, so it has one rate");
inline constexpr Message kOvertimeOpensNothing = warning("overtime-opens-nothing", "this shift opens nothing: it lies in the usual hours, on a closed day or before the start, or all things keep hours of their own");
inline constexpr Message kPenaltyWithoutDue = error("penalty-without-due", "a penalty runs from the job's due time, and job '{}' has none");
inline constexpr Message kNotWithLoads = error("not-with-loads", "'{}' takes loads, which cannot go with {}");
inline constexpr Message kTooLargeForLoad = error("too-large-for-load", "job '{}' has a size of {}, and '{}' holds {}");
inline constexpr Message kSizeIgnored = warning("size-ignored", "no machine takes loads, so sizes change nothing; give one: holds 12");
// clang-format on

}  // namespace shopc::message
