// Facts stand whatever they break. Some are more likely to be mistyped than true, and get a warning.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "problem/progress.hpp"

namespace shopc {

/// `table` has the work lists of all rows with times. The model has yet to take it in.
void warn_of_slips(const Model& model, const ByOperation<StepProgress>& steps, const Schedule& table,
                   const ByOperation<Span>& rows, Diagnostics& diagnostics);

}  // namespace shopc
