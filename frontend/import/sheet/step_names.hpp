// Tells "Cut" on a laser or a plasma cutter from "Machining" on a lathe and then a mill.
#pragma once

#include <string_view>
#include <vector>

namespace shopc {

/// Rows of one job that follow one another with the same name, each on another machine.
struct NamedRows {
  std::string_view name;
  /// Sorted.
  std::vector<std::string_view> machines;
};

/// Whether there is evidence that a job needs only one machine of each of the `repeats`. `heading` stands over
/// their names, and `machines` are all those of the table.
bool are_alternatives(const std::vector<NamedRows>& repeats, std::string_view heading,
                      const std::vector<std::string_view>& machines);

}  // namespace shopc
