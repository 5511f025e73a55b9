// Copies and precedences, and what the words for free shops rule out.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// A whole number from `least` to `most`, which it also returns after an error.
int read_count(Lowering& lowering, std::string_view word, const ast::Token& token, int least, int most);
/// For the machine being lowered. Either property may be null.
void lower_copies(Lowering& lowering, const ast::Clause* count, const ast::Clause* owned);
void lower_precedence(Lowering& lowering, const ast::Clause& setting);

/// Once all is lowered: cycles of precedences, and what needs one order where jobs may overtake.
void check_free_shop(Lowering& lowering);
/// Once the options have had their say.
void check_policy(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
