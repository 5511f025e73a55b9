#pragma once

#include "diagnostics/diagnostics.hpp"
#include "sema/origins.hpp"

namespace shopc {

/// Refuses a model whose plans or costs would pass the limits. The solver relies on this to rule out overflow.
void check_magnitudes(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
