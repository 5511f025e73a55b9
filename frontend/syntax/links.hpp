// A job's links, as they are written after `after`: `Dig SS + 2 d, Pour + 7 d elapsed max_wait 2 h`.
#pragma once

#include "syntax/needs.hpp"

namespace shopc {

struct WrittenLink {
  Span span;
  /// A quoted name's text still has its quotes.
  ast::Token job{};
  bool is_from_start = false, is_to_finish = false, is_lead = false, is_elapsed = false;
  /// Each is empty if it is not given.
  ast::Token lag{}, longest_wait{};
};

/// A declared name wins, as for a job that is called "Plot 1 - slab".
std::vector<std::variant<WrittenLink, Unexpected>> parse_links(const ast::Token& text, const NameTable& jobs);

/// Removes a last word `elapsed` from a time. False if it has none.
bool take_elapsed(ast::Token& time);

}  // namespace shopc
