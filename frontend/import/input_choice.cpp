#include "import/input_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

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

std::string columns_with(std::string_view columns, std::string_view more) {
  std::set<std::string> replaced;
  for (std::string_view rest = more; const std::optional<ColumnEntry> entry = take_column_entry(rest);)
    replaced.insert(case_folded(entry->key));
  std::string kept;
  while (const std::optional<ColumnEntry> entry = take_column_entry(columns))
    if (!replaced.contains(case_folded(entry->key))) kept += fmt::format("{}={},", entry->key, entry->role);
  return kept + std::string(more);
}

}  // namespace shopc
