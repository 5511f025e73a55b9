#pragma once

#include "import/sheet/column_facts.hpp"
#include "import/sheet/column_roles.hpp"

namespace shopc {

/// A table, and all that is known of its columns.
struct SurveyedSheet {
  SurveyedSheet(HeadedSheet headed, const SheetContext& context, MissingColumns missing)
      : table(std::move(headed)), roles(read_roles(table, context, missing)), facts(find_facts(table)) {}
  SurveyedSheet(HeadedSheet headed, std::vector<Role> known)
      : table(std::move(headed)), roles(std::move(known)), facts(find_facts(table)) {}

  [[nodiscard]] std::size_t width() const { return roles.size(); }
  [[nodiscard]] std::string_view heading(std::size_t column) const { return table.headings[column].text; }
  [[nodiscard]] bool is_unsaid(std::size_t column) const { return roles[column].kind == Role::Kind::kUnsaid; }
  /// Of its heading, or else of its first cell.
  [[nodiscard]] Span span(std::size_t column) const {
    if (!heading(column).empty()) return table.headings[column].span;
    return table.first_row < table.sheet.row_count() ? table.sheet.cell_span(table.first_row, column)
                                                     : table.header_span;
  }
  [[nodiscard]] std::string key(std::size_t column) const { return column_key(table, column); }

  HeadedSheet table;
  std::vector<Role> roles;
  std::vector<ColumnFacts> facts;
};

}  // namespace shopc
