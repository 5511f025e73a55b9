#include "import/planner/known_table.hpp"

#include <algorithm>

#include "base/phrases.hpp"
#include "diagnostics/planner_messages.hpp"
#include "diagnostics/table_messages.hpp"
#include "diagnostics/workbook_messages.hpp"
#include "import/sheet/column_notes.hpp"

namespace shopc {
namespace {

/// The header is the row with the columns that the user names, if there is one.
SurveyedSheet with_header(Sheet sheet, std::span<const ColumnKind> kinds, const SheetContext& context,
                          std::vector<std::optional<std::size_t>>& columns) {
  if (sheet.row_count() == 0) context.diagnostics.fail(message::kNoHeader, context.source.start());
  ColumnPlaces places = find_columns(sheet, kinds);
  const auto entries =
      column_entries(context, context.columns_span.is_known() ? context.columns_span : context.source.start());
  const auto is_named = [&](const Sheet::Cell& cell) {
    return case_folded(cell.text) == case_folded(entries.front().key);
  };
  for (std::size_t row = 0; !entries.empty() && row < sheet.row_count(); ++row) {
    if (std::ranges::none_of(sheet.row(row), is_named)) continue;
    if (row != places.row) places = {row, std::vector<std::optional<std::uint32_t>>(kinds.size())};
    break;
  }
  columns.assign(places.columns.begin(), places.columns.end());
  HeadedSheet table{std::move(sheet)};
  table.headings.resize(table.sheet.column_count());
  for (const Sheet::Cell& cell : table.sheet.row(places.row)) table.headings[cell.column] = cell.token();
  table.header_span = table.sheet.row_span(places.row);
  table.header_width = table.sheet.row_width(places.row);
  table.first_row = places.row + 1;
  for (std::size_t row = 0; row < places.row && !table.unit; ++row)
    table.unit = unit_in_title(table.sheet.row(row).front().text);
  std::vector<Role> roles;
  roles.reserve(table.headings.size());
  for (const ast::Token& heading : table.headings)
    roles.push_back({Role::Kind::kUnsaid, parse_heading(heading.text)});
  return {std::move(table), std::move(roles)};
}

}  // namespace

KnownTable::KnownTable(Sheet sheet, std::span<const ColumnKind> kinds, const SheetContext& context)
    : kinds_(kinds), context_(context), surveyed_(with_header(std::move(sheet), kinds, context, columns_)) {
  for (const auto& [key, said] : column_entries(context, place()))
    for (const std::size_t column : columns_named(surveyed_.table, key, context, place(), MissingColumns::kRefuse))
      take_role(column, said);
  // An unquoted comma has shifted such a row.
  for (std::size_t row = surveyed_.table.first_row; row < this->sheet().row_count(); ++row)
    if (const Sheet::Cell& last = this->sheet().row(row).back(); last.column >= surveyed_.table.header_width)
      context.diagnostics.fail(message::kNoColumnName, last.span);
}

Span KnownTable::place() const {
  return context_.columns_span.is_known() ? context_.columns_span : surveyed_.table.header_span;
}

std::string KnownTable::roles_text() const {
  std::vector<std::string> words;
  for (const ColumnKind& kind : kinds_) words.emplace_back(kind.word);
  words.emplace_back("ignore");
  return list_text(words, "or");
}

void KnownTable::take_role(std::size_t column, std::string_view said) {
  Role& role = surveyed_.roles[column];
  role.date_order = take_date_order(said);
  const std::string_view word = said.substr(0, said.find(' '));
  if (const std::optional<TimeUnit> unit = parse_heading(fmt::format("time ({})", said.substr(word.size()))).unit)
    role.heading.unit = unit;
  std::ranges::replace(columns_, std::optional(column), std::optional<std::size_t>{});
  role.is_label = is_keyword(word, "label");
  role.kind = role.is_label || is_keyword(word, "ignore") ? Role::Kind::kIgnore : Role::Kind::kField;
  if (role.kind == Role::Kind::kIgnore) return;
  const auto kind =
      std::ranges::find_if(kinds_, [&](const ColumnKind& each) { return is_keyword(word, each.word); });
  if (kind == kinds_.end()) context_.diagnostics.fail(message::kUnknownChoice, place(), "role", word, roles_text());
  columns_[kind - kinds_.begin()] = column;
}

void KnownTable::require(int kind, std::string_view what) const {
  if (!columns_[kind])
    context_.diagnostics.fail(message::kLacksColumn, surveyed_.table.header_span, what,
                              context_.columns_option("NAME", kinds_[kind].word));
}

std::vector<std::size_t> KnownTable::spare_columns() const {
  std::vector<std::size_t> spare;
  for (std::size_t column = 0; column < surveyed_.width(); ++column)
    if (surveyed_.is_unsaid(column) && !surveyed_.facts[column].is_empty() &&
        std::ranges::count(columns_, column) == 0)
      spare.push_back(column);
  return spare;
}

std::vector<std::size_t> KnownTable::rows(int name_kind) const {
  std::vector<std::size_t> all;
  const std::size_t first = surveyed_.table.first_row;
  for (std::size_t row = first; row < sheet().row_count(); ++row) {
    if (sheet().repeats(row, first - 1)) continue;
    const Sheet::Cell* name = cell(row, name_kind);
    if (is_total_label((name == nullptr ? sheet().row(row).front() : *name).text, true) &&
        row + 1 == sheet().row_count()) {
      context_.diagnostics.report(message::kTotalsLeftOut, sheet().row_span(row));
    } else {
      all.push_back(row);
    }
  }
  return all;
}

const Sheet::Cell* KnownTable::cell(std::size_t row, int kind) const {
  const std::optional<std::size_t> column = columns_[kind];
  const Sheet::Cell* found = column ? sheet().cell(row, *column) : nullptr;
  if (found != nullptr && found->is_typed && is_failed_formula(found->text))
    context_.diagnostics.fail(found->text.starts_with('=') ? message::kFormulaWithoutValue : message::kFormulaError,
                              found->span, found->text,
                              context_.columns_option(surveyed_.key(found->column), "ignore"));
  return found == nullptr || found->token().is_none() ? nullptr : found;
}

const Sheet::Cell& KnownTable::needed_cell(std::size_t row, int kind, std::string_view what) const {
  const Sheet::Cell* found = cell(row, kind);
  if (found == nullptr)
    context_.diagnostics.fail(message::kExpected, sheet().cell_span(row, columns_[kind].value_or(0)), what,
                              "an empty cell");
  return *found;
}

UsedColumn KnownTable::used(std::size_t column, FieldKind kind) const {
  Role role = surveyed_.roles[column];
  role.heading.is_per_piece = false;
  return {column, kind, {}, role};
}

void KnownTable::report_reading(std::string_view what) const {
  std::vector<std::string> taken;
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind)
    if (const std::optional<std::size_t> column = columns_[kind])
      taken.push_back(fmt::format("'{}' as its {}", surveyed_.key(*column),
                                  kinds_[kind].meaning.empty() ? kinds_[kind].word : kinds_[kind].meaning));
  context_.diagnostics.report(message::kColumnsTaken, surveyed_.table.header_span,
                              fmt::format("took each row as {}, with {}", what, list_text(taken)));
}

void KnownTable::note_reading(std::span<const std::size_t> labels) const {
  std::vector<std::string> choices{"label", "ignore"};
  std::map<std::size_t, std::string> roles;
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
    choices.emplace_back(kinds_[kind].word);
    if (const std::optional<std::size_t> column = columns_[kind]) roles[*column] = kinds_[kind].word;
  }
  note_columns(surveyed_.table, std::move(choices), context_);
  note_roles(surveyed_, roles, labels, context_);
}

void KnownTable::warn_of_spare_columns() const {
  constexpr ColumnKind kRemark{
      "description", "|remark|remarks|note|notes|comment|comments|operation|operation description|name|text|"};
  for (const std::size_t column : spare_columns())
    if (!is_headed_as(surveyed_.heading(column), kRemark) || surveyed_.facts[column].holds_times())
      context_.diagnostics.report(message::kColumnLeftOut, surveyed_.span(column), surveyed_.key(column),
                                  roles_text(), context_.columns_option(surveyed_.key(column), "ignore"));
}

}  // namespace shopc
