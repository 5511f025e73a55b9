#include "import/sheet/column_notes.hpp"

#include <algorithm>

namespace shopc {

void note_columns(const HeadedSheet& table, std::vector<std::string> choices, const SheetContext& context) {
  ast::SheetReading& reading = context.file.jobs_sheet;
  reading.stated = context.choice.columns;
  reading.choices = std::move(choices);
  reading.columns.clear();
  for (std::size_t column = 0; column < table.headings.size(); ++column)
    reading.columns.push_back({column_key(table, column), ""});
}

std::vector<std::string> usual_roles(const SheetContext& context) {
  std::vector<std::string> roles{"job", "machine",  "time",   "step",   "setup",     "quantity", "release",
                                 "due", "deadline", "weight", "family", "transport", "label",    "ignore"};
  if (context.is_alone()) return roles;
  roles.insert(roles.end(), {"routing", "takes", "needs", "after", "part_of"});
  roles.insert(roles.end(), context.owners->names().begin(), context.owners->names().end());
  return roles;
}

// A sheet that has been turned or unfolded has other columns, which keep no role.
void note_roles(const SurveyedSheet& sheet, const std::map<std::size_t, std::string>& roles,
                std::span<const std::size_t> labels, const SheetContext& context) {
  std::vector<ast::SheetReading::Column>& columns = context.file.jobs_sheet.columns;
  for (std::size_t column = 0; column < std::min(sheet.width(), columns.size()); ++column) {
    if (columns[column].key != sheet.key(column)) continue;
    const auto role = roles.find(column);
    columns[column].role = role != roles.end()                      ? role->second
                           : std::ranges::count(labels, column) > 0 ? "label"
                                                                    : "ignore";
  }
}

}  // namespace shopc
