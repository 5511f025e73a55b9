// Warns of what a valid model says that can change nothing, since its author surely meant it to. Each kind is
// reported at its first place only.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "sema/origins.hpp"

namespace shopc {

/// Once the route, the policy, the rents and the objectives are final, and before the tariffs are built.
void warn_of_words_without_effect(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
