// The statements that say where the work stands: `now`, `replan`, `freeze` and `on_hire`.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// Once all other settings are known. It sets the model's progress if there is any such statement.
void lower_progress(Lowering& lowering);

/// Once the rents and the policy are final.
void check_stated_hires(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
