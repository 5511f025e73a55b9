#pragma once

#include "cp_sat/encoding/cp_tasks.hpp"

namespace shopc {

/// Some best plan ends by this instant, or it is kNever. Only plans that wait no longer than `most_waiting` count.
Time free_horizon(const Problem& problem, Time most_waiting);

/// The plans of a neighbourhood as a CP-SAT model; null if that would be too large. `heads` are the tasks' earliest
/// starts. The shop must outlive the result.
std::unique_ptr<CpEncoding> encode(const Problem& problem, std::span<const Time> heads, const CpScope& scope,
                                   Neighbourhood neighbourhood = {});

}  // namespace shopc
