#include "import/sheet/labels.hpp"

#include <algorithm>

#include "source/limits.hpp"

namespace shopc {

std::vector<std::size_t> label_columns(const SurveyedSheet& sheet, const std::vector<std::size_t>& used) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < sheet.width() && columns.size() < limits::kLabels; ++column) {
    const bool is_spare =
        sheet.is_unsaid(column) && !sheet.facts[column].holds_units && std::ranges::count(used, column) == 0;
    if ((is_spare || sheet.roles[column].is_label) && !sheet.heading(column).empty()) columns.push_back(column);
  }
  return columns;
}

void add_naming_columns(std::span<const UsedColumn> used, std::vector<std::size_t>& labels) {
  for (const UsedColumn& column : used)
    if (column.kind == FieldKind::kRouting || column.kind == FieldKind::kFamily)
      labels.insert(labels.begin(), column.index);
}

void add_labels(const SurveyedSheet& sheet, std::span<const std::size_t> columns, std::string_view job,
                std::span<const std::size_t> rows, ast::File& file) {
  for (const std::size_t column : columns) {
    std::string_view text;
    bool agree = true;
    for (const std::size_t row : rows) {
      const std::string_view own = sheet.table.sheet.text(row, column);
      if (text.empty()) text = own;
      agree &= own.empty() || own == text;
    }
    if (agree && !text.empty()) file.labels.push_back({job, sheet.heading(column), text});
  }
}

}  // namespace shopc
