#pragma once

#include "cp_sat/encoding/cp_tasks.hpp"

namespace shopc {

/// The plans of a neighbourhood as a CP-SAT model; null if that would be too large. `heads` are the tasks' earliest
/// starts. The shop must outlive the result.
std::unique_ptr<CpEncoding> encode(const Problem& problem, std::span<const Time> heads, const CpScope& scope,
                                   Neighbourhood neighbourhood = {});

}  // namespace shopc
