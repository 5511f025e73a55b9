#include "import/workbook/workbook.hpp"

#include <algorithm>
#include <utility>

#include "diagnostics/workbook_messages.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/workbook/sheet_choice.hpp"
#include "source/limits.hpp"
#include "source/reading.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

auto place_key(const Worksheet::Cell& cell) { return std::pair(cell.row, cell.column); }

/// Of two cells with one place, the first stays.
void settle_cells(Worksheet& sheet) {
  std::ranges::stable_sort(sheet.cells, {}, place_key);
  sheet.cells.erase(
      std::unique(sheet.cells.begin(), sheet.cells.end(),
                  [](const auto& one, const auto& other) { return place_key(one) == place_key(other); }),
      sheet.cells.end());
}

/// Text that could be taken for a typed value is quoted.
std::string grid_cell(const Worksheet::Cell& cell) {
  std::string text(trimmed(cell.text));
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r' || letter == '\0'; }, ' ');
  if (first_invalid_byte(text) != std::string::npos) throw BadWorkbook("a cell's text is not valid UTF-8");
  const bool is_plain = cell.is_typed || (kind_of_cell(text) == CellKind::kText && !is_failed_formula(text));
  // A task list shows its outline by indents.
  if (is_plain && !text.starts_with('"')) return cell.text.substr(0, cell.text.find_first_not_of(' ')) + text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

bool lies_in(const std::vector<Worksheet::Range>& ranges, std::int64_t index) {
  const auto next = std::ranges::upper_bound(ranges, index, {}, &Worksheet::Range::first);
  return next != ranges.begin() && index <= std::prev(next)->last;
}

const Message& message_for(Worksheet::Doubt doubt) {
  if (doubt == Worksheet::Doubt::kMayBeUncalculated) return message::kZeroBelieved;
  return doubt == Worksheet::Doubt::kReadAsDays ? message::kDaysAssumed : message::kMayBeDays;
}

const SourceFile& add_grid(const Worksheet& sheet, const std::string& name, Sources& sources,
                           Diagnostics& diagnostics) {
  std::string text;
  std::int64_t row = 0, column = 0;
  std::optional<std::size_t> first_in_hidden_row, first_in_hidden_column;
  std::vector<std::pair<std::size_t, Worksheet::Doubt>> doubts;
  for (const Worksheet::Cell& cell : sheet.cells) {
    if (cell.row > row) column = 0;
    text.append(cell.row - std::exchange(row, cell.row), '\n');
    text.append(cell.column - std::exchange(column, cell.column), '\t');
    if (!first_in_hidden_row && lies_in(sheet.hidden_rows, row)) first_in_hidden_row = text.size();
    if (!first_in_hidden_column && lies_in(sheet.hidden_columns, column)) first_in_hidden_column = text.size();
    if (cell.doubt != Worksheet::Doubt::kSure) doubts.emplace_back(text.size(), cell.doubt);
    text += grid_cell(cell);
    if (static_cast<std::int64_t>(text.size()) >
        std::min(limits::kUnpackedBytes, limits::kAllFileBytes - sources.total_bytes()))
      throw BadWorkbook("it unpacks to more than the limit of 256 MiB");
  }
  const SourceFile& file = sources.add(name, std::move(text), true);
  const auto at = [&](std::size_t offset) { return file.span_of(std::string_view(file.text).substr(offset, 0)); };
  if (first_in_hidden_row) diagnostics.report(message::kHiddenRead, at(*first_in_hidden_row), "row");
  if (first_in_hidden_column) diagnostics.report(message::kHiddenRead, at(*first_in_hidden_column), "column");
  for (const auto& [offset, doubt] : doubts) diagnostics.report(message_for(doubt), at(offset));
  return file;
}

}  // namespace

OpenedTables open_tables(InputFile input, Sources& sources, Diagnostics& diagnostics) {
  if (!input.bytes.starts_with("PK\x03\x04"))
    return {decode(std::move(input.name), std::move(input.bytes), input.mention, sources, diagnostics)};
  try {
    Archive archive(input.bytes);
    CellCounter counter;
    if (!archive.has("content.xml") && !archive.has("_rels/.rels"))
      throw BadWorkbook("it is a zip archive, but no .xlsx or .ods file");
    std::vector<Worksheet> sheets =
        archive.has("content.xml") ? read_ods(archive, counter) : read_xlsx(archive, counter);
    for (Worksheet& sheet : sheets) {
      settle_cells(sheet);
      std::ranges::sort(sheet.hidden_rows, {}, &Worksheet::Range::first);
      std::ranges::sort(sheet.hidden_columns, {}, &Worksheet::Range::first);
    }
    const ChosenSheets chosen = choose_sheets(sheets, input, diagnostics);
    if (chosen.table == nullptr) return {};
    OpenedTables opened{&add_grid(*chosen.table, input.name, sources, diagnostics)};
    const auto add_other = [&](const Worksheet* sheet) {
      return sheet == nullptr ? nullptr
                              : &add_grid(*sheet, input.name + "[" + sheet->name + "]", sources, diagnostics);
    };
    opened.routes = add_other(chosen.routes);
    opened.routings = add_other(chosen.routings);
    opened.machines = add_other(chosen.machines);
    account_for_sheets(sheets, chosen, input, opened.source->start(), diagnostics);
    return opened;
  } catch (const BadWorkbook& fault) {
    diagnostics.report(message::kBadWorkbook, input.mention, std::filesystem::path(input.name), fault.what());
    return {};
  }
}

}  // namespace shopc
