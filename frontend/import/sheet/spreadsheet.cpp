#include "import/sheet/spreadsheet.hpp"

#include <algorithm>
#include <bitset>
#include <unordered_map>

#include "diagnostics/table_messages.hpp"
#include "import/planner/task_columns.hpp"
#include "import/sheet/cell_reader.hpp"
#include "import/sheet/changeover_tables.hpp"
#include "import/sheet/column_notes.hpp"
#include "import/sheet/headings_together.hpp"
#include "import/sheet/job_rows.hpp"
#include "import/sheet/routing_column.hpp"
#include "import/sheet/stray_rows.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {
namespace {

std::optional<SurveyedSheet> unfold_steps(const SurveyedSheet& sheet, const SheetContext& context) {
  const bool may_have_steps = context.choice.rows == InputChoice::Rows::kUnsaid || context.routes != nullptr;
  if (!may_have_steps || sheet.table.first_row == sheet.table.sheet.row_count()) return std::nullopt;
  for (const auto unfold :
       {unfold_route_sheet, unfold_bare_routes, unfold_pairs, unfold_timed_routes, unfold_choice_columns})
    if (std::optional<SurveyedSheet> result = unfold(sheet, context)) return result;
  return std::nullopt;
}

void take_predecessors_as_links(SurveyedSheet& sheet) {
  for (std::size_t column = 0; column < sheet.width(); ++column)
    if (sheet.is_unsaid(column) && heads_predecessors(sheet.heading(column)))
      sheet.roles[column] = {Role::Kind::kField, {.subject = {}, .field = FieldKind::kAfter, .unit = {}}};
}

/// The quick test that most tables pass: no letter stands in their names both as a capital and as a small one.
bool may_differ_in_case(const ast::Table& table) {
  std::bitset<256> seen;
  for (std::size_t row = 0; row < table.row_count(); ++row)
    for (const char letter : table.cells[row * table.width()].text) seen[static_cast<unsigned char>(letter)] = true;
  for (std::size_t letter = 'a'; letter <= 'z'; ++letter)
    if (seen[letter] && seen[letter - 'a' + 'A']) return true;
  return (seen >> 128).any();
}

void warn_of_names_alike(const ast::Table& table, Diagnostics& diagnostics) {
  if (!may_differ_in_case(table)) return;
  std::unordered_map<std::string, std::string_view> names(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const ast::Token& name = table.cells[row * table.width()];
    if (const std::string_view first = names.try_emplace(case_folded(name.text), name.text).first->second;
        first != name.text)
      diagnostics.report(message::kJobsDifferInCase, name.span, name.text, first);
  }
}

}  // namespace

void import_sheet(Sheet cells, const SheetContext& context, ast::Table& table) {
  HeadedSheet headed = find_header(std::move(cells), context);
  table.is_from_a_sheet = true;
  note_columns(headed, usual_roles(context), context);
  if (context.is_alone()) table.span = headed.header_span;
  leave_out_remarks(headed, context);
  check_unquoted_commas(headed, context);
  // The columns that the user names may be rows until the table is turned.
  SurveyedSheet sheet(std::move(headed), context, MissingColumns::kAllow);
  refuse_changeovers(sheet, context);
  read_headings_together(sheet, context);
  find_routing_column(sheet, context);
  const bool is_order_book = has_routings(sheet);
  std::optional<SurveyedSheet> by_step = is_order_book ? std::nullopt : unfold_steps(sheet, context);
  const std::optional<OperationColumns> columns =
      is_order_book ? std::nullopt : find_operation_columns(by_step ? *by_step : sheet, context);
  if (!columns && !is_order_book && has_a_row_for_each_machine(sheet.table, context)) {
    sheet = SurveyedSheet(turned(sheet.table, context), context, MissingColumns::kRefuse);
    read_headings_together(sheet, context);
  } else {
    // Only for its errors.
    read_roles(sheet.table, context, MissingColumns::kRefuse);
  }
  if (by_step) sheet = *std::move(by_step);
  settle_single_pieces(sheet, context);
  if (columns) {
    const std::optional<SurveyedSheet> by_choice = unfold_choices(sheet, *columns, context);
    read_operation_rows(by_choice ? *by_choice : sheet, *columns, context, table);
  } else {
    if (context.is_alone()) take_predecessors_as_links(sheet);
    read_job_rows(sheet, context, table);
  }
  refuse_failed_names(table, context);
  warn_of_names_alike(table, context.diagnostics);
}

}  // namespace shopc
