#include "import/input_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc {

// A heading may hold a comma, and a role may not.
std::optional<ColumnEntry> take_column_entry(std::string_view& columns) {
  const std::size_t equals = columns.find('=');
  if (equals == std::string_view::npos) return std::nullopt;
  const std::size_t end = std::min(columns.find(',', equals), columns.size());
  const ColumnEntry entry{trimmed(columns.substr(0, equals)),
                          trimmed(columns.substr(equals + 1, end - equals - 1))};
  columns.remove_prefix(std::min(columns.size(), end + 1));
  return entry;
}

std::string columns_with(std::string_view columns, ColumnEntry entry) {
  std::string others;
  while (const std::optional<ColumnEntry> other = take_column_entry(columns))
    if (case_folded(other->key) != case_folded(entry.key)) others += fmt::format("{}={},", other->key, other->role);
  return fmt::format("{}{}={}", others, entry.key, entry.role);
}

}  // namespace shopc
