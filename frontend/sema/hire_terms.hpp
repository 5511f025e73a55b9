// A machine's rate card and the terms that go with it.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// For the machine that was added last, once it has its hours and knows how it is charged.
void lower_rate_card(Lowering& lowering, Machine& machine, const std::vector<const ast::Clause*>& rents,
                     const ast::Clause* minimum);

/// Once no option can change the terms or the policy any more.
void build_tariffs(Model& model, const Origins& origins, Diagnostics& diagnostics);

/// Of the machine, and of the job, that is being lowered.
void lower_running(Lowering& lowering, const ast::Clause& clause);
void lower_penalty(Lowering& lowering, const ast::Token& text);
void lower_overhead(Lowering& lowering, const ast::Clause& clause);

}  // namespace shopc
