// A job shop in two sections, such as "Processing times:" and "Routes of jobs:", under captions in any language.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace shopc {

struct RouteSections {
  /// The first line of numbers.
  std::string_view header;
  std::string_view routes_caption;
  /// A row for each job.
  std::vector<std::string_view> times, routes;
  /// Whether a header gives the number of jobs first, and the times come before the routes.
  bool is_as_announced = false;
};

/// Nothing unless the text holds just two matrices of one shape, perhaps after their size, and one of them is
/// captioned as routes or has every machine's number once in each row.
std::optional<RouteSections> find_route_sections(std::string_view text);

}  // namespace shopc
