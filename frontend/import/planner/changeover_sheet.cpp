#include "import/planner/changeover_sheet.hpp"

#include <map>

#include "diagnostics/table_messages.hpp"
#include "import/planner/known_table.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

enum PairColumn { kFromFamily, kToFamily, kPairTime, kPairMachine };
// clang-format off
constexpr std::array<ColumnKind, 4> kPairKinds{{
    {"from", "|from family|from colour|from color|from product|from part|from item|previous|before|"},
    {"to", "|to family|to colour|to color|to product|to part|to item|next|after|"},
    {"time", "|changeover|changeover time|setup|setup time|duration|minutes|min|hours|"},
    {"machine", "|work centre|work center|resource|"}}};
// clang-format on

/// A row that names another machine is not for this table.
void read_pairs(Sheet sheet, const SheetContext& context, ast::Table& table) {
  const KnownTable pairs(std::move(sheet), kPairKinds, context);
  pairs.require(kFromFamily, "the families that have just run");
  pairs.require(kToFamily, "the families that come next");
  pairs.require(kPairTime, "the changeovers' times");
  pairs.warn_of_spare_columns();
  CellReader cells(pairs.surveyed(), {pairs.used(pairs.column(kPairTime).value(), FieldKind::kSetup)}, context);
  std::map<std::string, int> places;
  std::vector<ast::Token> families;
  const auto index_of = [&](const Sheet::Cell& cell) {
    if (cell.text == "*")
      context.diagnostics.fail(message::kExpected, cell.span, "one family, with a row for each", "'*'");
    if (const auto [known, is_new] = places.try_emplace(case_folded(cell.text), size_of(families)); !is_new)
      return known->second;
    if (families.size() == limits::kFamilies)
      context.diagnostics.fail(message::kOverLimit, cell.span, "the number of families", limits::kFamilies);
    families.push_back(cell.token());
    return size_of(families) - 1;
  };
  std::map<std::pair<int, int>, ast::Token> times;
  for (const std::size_t row : pairs.rows(kFromFamily)) {
    if (const Sheet::Cell* machine = pairs.cell(row, kPairMachine);
        machine != nullptr && case_folded(machine->text) != case_folded(table.subject.text))
      continue;
    const int from = index_of(pairs.needed_cell(row, kFromFamily, "a family")),
              to = index_of(pairs.needed_cell(row, kToFamily, "a family"));
    const ast::Token time = cells.read(row, cells.columns().front());
    if (const auto [first, is_new] = times.try_emplace({from, to}, time); !is_new)
      context.diagnostics.report(message::kGivenTwice, time.span, "this changeover")
          .add(message::kFirstGivenHere, first->second.span);
  }
  for (int from = 0; from < size_of(families); ++from) {
    table.header.push_back({families[from]});
    table.cells.push_back(families[from]);
    for (int to = 0; to < size_of(families); ++to)
      table.cells.push_back(times.contains({from, to}) ? times[{from, to}] : ast::Token{"-", families[from].span});
  }
}

/// Its header is the first row with two cells; the corner or a title may give the unit.
void read_square(Sheet sheet, const SheetContext& context, ast::Table& table) {
  HeadedSheet headed{std::move(sheet)};
  const Sheet& all = headed.sheet;
  std::size_t header = 0;
  for (; header + 1 < all.row_count() && all.row(header).size() < 2 && all.row(header).front().column == 0;
       ++header)
    if (!headed.unit) headed.unit = unit_in_title(all.row(header).front().text);
  if (header + 1 >= all.row_count()) context.diagnostics.fail(message::kEmptyTable, context.source.start());
  const std::size_t corner = all.row(header + 1).front().column;
  for (const LabelWord& word : words_in(all.text(header, corner)))
    if (!headed.unit && word.folded.size() > 1) headed.unit = local_time_unit(word.folded);
  headed.headings.resize(all.column_count());
  headed.header_span = all.row_span(header);
  headed.first_row = header + 1;
  std::vector<UsedColumn> columns;
  for (const Sheet::Cell& cell : all.row(header)) {
    if (cell.column <= corner) continue;
    table.header.push_back({cell.token()});
    columns.push_back({cell.column, FieldKind::kSetup});
  }
  if (std::max(columns.size(), all.row_count() - header - 1) > limits::kFamilies)
    context.diagnostics.fail(message::kOverLimit, headed.header_span, "the number of families", limits::kFamilies);
  std::vector<Role> roles(all.column_count());
  const SurveyedSheet square(std::move(headed), std::move(roles));
  const Sheet& rows = square.table.sheet;
  CellReader cells(square, std::move(columns), context);
  for (std::size_t row = header + 1; row < rows.row_count(); ++row) {
    for (const Sheet::Cell& cell : rows.row(row))
      if (cell.column != corner && (cell.column < corner || rows.cell(header, cell.column) == nullptr))
        context.diagnostics.fail(message::kNoColumnName, cell.span);
    table.cells.push_back({rows.text(row, corner), rows.cell_span(row, corner)});
    for (const UsedColumn& column : cells.columns()) table.cells.push_back(cells.read(row, column));
  }
}

}  // namespace

void import_changeovers(Sheet sheet, const SheetContext& context, ast::Table& table) {
  const ColumnPlaces places = find_columns(sheet, kPairKinds);
  const bool has_pairs =
      (places.columns[kFromFamily] && places.columns[kToFamily]) || !context.choice.columns.empty();
  (has_pairs ? read_pairs : read_square)(std::move(sheet), context, table);
}

}  // namespace shopc
