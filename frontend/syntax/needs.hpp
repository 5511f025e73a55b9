// What a step holds, as it is written: `2 dumper + (day_gang or night_gang) + 50% operator`.
#pragma once

#include <variant>
#include <vector>

#include "syntax/ast.hpp"
#include "syntax/names.hpp"

namespace shopc {

struct WrittenHolding {
  /// The amount and the copy may be empty. A quoted name's text still has its quotes.
  ast::Token amount, name;
  /// The number after `#`, which only a plan's table has.
  ast::Token copy;
};
using WrittenNeeds = std::vector<std::vector<WrittenHolding>>;

/// Where a text stops making sense, and what should stand there.
struct Unexpected {
  ast::Token found;
  const char* expected;
};

/// A declared name wins over an amount and a name, as for a crew that is called "2 man team".
std::variant<WrittenNeeds, Unexpected> parse_needs(const ast::Token& text, const NameTable& things);

/// A part of a token's text as a name, which is quoted if it is one whole string.
ast::Token part_of(const ast::Token& whole, std::string_view part);
/// The first of `signs` that is outside quotes, or npos.
std::size_t find_unquoted(std::string_view text, std::string_view signs);

}  // namespace shopc
