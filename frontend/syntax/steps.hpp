// A job's own route as it is written: `saw 2 -> cnc 5 setup 1 with jig or mill 7 -> saw 1`.
#pragma once

#include <vector>

#include "syntax/ast.hpp"

namespace shopc {

std::vector<ast::Step> parse_steps(const ast::Token& steps);

/// A time of a routing, such as `10 min + 6 min each`. At least one part is set.
struct RoutedTime {
  std::optional<ast::Token> fixed, each;
};
RoutedTime split_each(const ast::Token& time);

}  // namespace shopc
