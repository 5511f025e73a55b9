// Finds the columns of a table of a known kind, by the headings that people give them.
#pragma once

#include <optional>
#include <span>

#include "import/sheet/sheet.hpp"

namespace shopc {

struct ColumnKind {
  /// Its own word, which wins over the others.
  std::string_view word;
  /// In lower case, with the surest first and a bar around each. Brackets and units in a heading are passed over.
  std::string_view headings;
  /// For messages, if its word does not say enough.
  std::string_view meaning{};
};

struct ColumnPlaces {
  /// Any rows above it are a title.
  std::size_t row = 0;
  /// By kind. No two are the same.
  std::vector<std::optional<std::uint32_t>> columns;
};

/// The header is the first of the top rows that has the most of them.
ColumnPlaces find_columns(const Sheet& sheet, std::span<const ColumnKind> kinds);

bool is_headed_as(std::string_view heading, const ColumnKind& kind);

}  // namespace shopc
