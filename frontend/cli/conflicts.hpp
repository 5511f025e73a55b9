#pragma once

#include "diagnostics/diagnostics.hpp"
#include "report/result.hpp"
#include "sema/origins.hpp"

namespace shopc {

/// Reports why an infeasible result is so, at the lines of the model that conflict.
void report_conflict(const Result& result, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
