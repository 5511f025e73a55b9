#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// `thing` is kNoMachine for the shop's.
void lower_overtime(Lowering& lowering, const ast::Clause& clause, MachineId thing);
/// The model has its tariffs. Gives up on an error.
void check_overtime(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
