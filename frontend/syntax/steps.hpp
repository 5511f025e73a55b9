// A job's own route as it is written: `saw 2 -> cnc 5 setup 1 with jig or mill 7 -> saw 1`.
#pragma once

#include <vector>

#include "syntax/ast.hpp"

namespace shopc {

struct WrittenAlternative {
  /// Either may be empty, and then points at where it is missing.
  ast::Token machine, time;
  /// Each is set if its word is there, even with nothing after it.
  std::optional<ast::Token> setup{}, with{};
};
using WrittenStep = std::vector<WrittenAlternative>;

/// A quoted machine's text still has its quotes.
std::vector<WrittenStep> parse_steps(const ast::Token& steps);

}  // namespace shopc
