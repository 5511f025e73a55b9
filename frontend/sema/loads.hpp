// `holds` and `size`.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// Of the machine, and of the job, that is being lowered.
void lower_holds(Lowering& lowering, const ast::Clause& property);
void lower_size(Lowering& lowering, const ast::Token& text);
/// Once all jobs and settings are lowered.
void check_loads(Lowering& lowering);

}  // namespace shopc
