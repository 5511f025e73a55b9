#include "import/workbook/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "diagnostics/table_messages.hpp"
#include "diagnostics/workbook_messages.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/workbook/worksheet.hpp"
#include "model/phrases.hpp"
#include "source/limits.hpp"
#include "source/reading.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

auto place_key(const Worksheet::Cell& cell) { return std::pair(cell.row, cell.column); }

/// A merged cell's value holds in each of its rows. Of two cells with one place, the first stays.
void settle_cells(Worksheet& sheet, CellCounter& counter) {
  const auto sort = [&] { std::ranges::stable_sort(sheet.cells, {}, place_key); };
  sort();
  const std::size_t count = sheet.cells.size();
  for (const Worksheet::Merge& merge : sheet.merges) {
    const std::span<const Worksheet::Cell> own(sheet.cells.data(), count);
    const auto found = std::ranges::lower_bound(own, std::pair(merge.rows.first, merge.column), {}, place_key);
    if (found == own.end() || place_key(*found) != std::pair(merge.rows.first, merge.column)) continue;
    const std::int64_t last = std::min(merge.rows.last, own.back().row);
    for (Worksheet::Cell copy = *found; ++copy.row <= last;) counter.add(sheet, copy);
  }
  sort();
  sheet.cells.erase(
      std::unique(sheet.cells.begin(), sheet.cells.end(),
                  [](const auto& one, const auto& other) { return place_key(one) == place_key(other); }),
      sheet.cells.end());
}

/// Two rows of two cells or more, one of them with a number or a time.
bool holds_a_table(const Worksheet& sheet) {
  int wide_rows = 0;
  bool has_values = false;
  for (std::size_t at = 1; at < sheet.cells.size() && (wide_rows < 2 || !has_values); ++at) {
    const Worksheet::Cell& cell = sheet.cells[at];
    if (cell.row != sheet.cells[at - 1].row) continue;
    wide_rows += at == 1 || sheet.cells[at - 2].row != cell.row ? 1 : 0;
    const CellKind kind = kind_of_cell(trimmed(cell.text));
    has_values |=
        kind == CellKind::kNumber || kind == CellKind::kDuration || (cell.is_typed && kind != CellKind::kDate);
  }
  return wide_rows >= 2 && has_values;
}

/// Null after an error.
const Worksheet* choose_sheet(const std::vector<Worksheet>& sheets, const InputFile& input,
                              Diagnostics& diagnostics) {
  constexpr std::size_t kMostListed = 20;
  const auto all_that = [&](auto matches) {
    std::vector<const Worksheet*> found;
    for (const Worksheet& sheet : sheets)
      if (matches(sheet)) found.push_back(&sheet);
    return found;
  };
  const auto names_of = [&](const std::vector<const Worksheet*>& listed, std::string_view joint) {
    std::vector<std::string> names;
    for (const Worksheet* sheet : std::span(listed).first(std::min(listed.size(), kMostListed)))
      names.push_back(fmt::format("'{}'", sheet->name));
    return list_text(names, joint);
  };
  const std::filesystem::path path = input.name;
  const std::string wanted = case_folded(normalized(input.sheet.empty() ? input.usual_sheet : input.sheet));
  const auto named =
      all_that([&](const Worksheet& sheet) { return case_folded(normalized(sheet.name)) == wanted; });
  if (!wanted.empty() && !named.empty()) return named.front();
  if (!input.sheet.empty() && !sheets.empty()) {
    diagnostics.report(message::kNoSuchSheet, input.mention, path, input.sheet,
                       names_of(all_that([](const Worksheet&) { return true; }), "and"));
    return nullptr;
  }
  auto candidates = all_that([](const Worksheet& sheet) { return !sheet.is_hidden && holds_a_table(sheet); });
  if (candidates.empty()) candidates = all_that(holds_a_table);
  if (candidates.empty()) candidates = all_that([](const Worksheet& sheet) { return !sheet.cells.empty(); });
  if (candidates.empty()) throw BadWorkbook("all its sheets are empty");
  if (candidates.size() == 1) return candidates.front();
  diagnostics.report(message::kChooseSheet, input.mention, path,
                     input.mention.is_known() ? "sheet \"NAME\" after the file's name" : "--sheet",
                     names_of(candidates, "or"));
  return nullptr;
}

/// Text that could be taken for a typed value is quoted.
std::string grid_cell(const Worksheet::Cell& cell) {
  std::string text(trimmed(cell.text));
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r' || letter == '\0'; }, ' ');
  if (first_invalid_byte(text) != std::string::npos) throw BadWorkbook("a cell's text is not valid UTF-8");
  const bool is_plain = cell.is_typed || (kind_of_cell(text) == CellKind::kText && !is_failed_formula(text));
  if (is_plain && !text.starts_with('"')) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

bool lies_in(const std::vector<Worksheet::Range>& ranges, std::int64_t index) {
  const auto next = std::ranges::upper_bound(ranges, index, {}, &Worksheet::Range::first);
  return next != ranges.begin() && index <= std::prev(next)->last;
}

const SourceFile& add_grid(const Worksheet& sheet, const InputFile& input, bool has_others, Sources& sources,
                           Diagnostics& diagnostics) {
  std::string text;
  std::int64_t row = 0, column = 0;
  std::optional<std::size_t> first_in_hidden_row, first_in_hidden_column;
  for (const Worksheet::Cell& cell : sheet.cells) {
    if (cell.row > row) column = 0;
    text.append(cell.row - std::exchange(row, cell.row), '\n');
    text.append(cell.column - std::exchange(column, cell.column), '\t');
    if (!first_in_hidden_row && lies_in(sheet.hidden_rows, row)) first_in_hidden_row = text.size();
    if (!first_in_hidden_column && lies_in(sheet.hidden_columns, column)) first_in_hidden_column = text.size();
    text += grid_cell(cell);
    if (static_cast<std::int64_t>(text.size()) >
        std::min(limits::kUnpackedBytes, limits::kAllFileBytes - sources.total_bytes()))
      throw BadWorkbook("it unpacks to more than the limit of 256 MiB");
  }
  const SourceFile& file = sources.add(input.name, std::move(text), true);
  const auto at = [&](std::size_t offset) { return file.span_of(std::string_view(file.text).substr(offset, 0)); };
  if (has_others && input.sheet.empty() && sheet.name != input.usual_sheet)
    diagnostics.report(message::kSheetTaken, file.start(), sheet.name);
  if (first_in_hidden_row) diagnostics.report(message::kHiddenRead, at(*first_in_hidden_row), "row");
  if (first_in_hidden_column) diagnostics.report(message::kHiddenRead, at(*first_in_hidden_column), "column");
  return file;
}

}  // namespace

const SourceFile* open_input(InputFile input, Sources& sources, Diagnostics& diagnostics) {
  if (!input.bytes.starts_with("PK\x03\x04"))
    return decode(std::move(input.name), std::move(input.bytes), input.mention, sources, diagnostics);
  try {
    Archive archive(input.bytes);
    CellCounter counter;
    if (!archive.has("content.xml") && !archive.has("_rels/.rels"))
      throw BadWorkbook("it is a zip archive, but no .xlsx or .ods file");
    std::vector<Worksheet> sheets =
        archive.has("content.xml") ? read_ods(archive, counter) : read_xlsx(archive, counter);
    for (Worksheet& sheet : sheets) {
      settle_cells(sheet, counter);
      std::ranges::sort(sheet.hidden_rows, {}, &Worksheet::Range::first);
      std::ranges::sort(sheet.hidden_columns, {}, &Worksheet::Range::first);
    }
    const Worksheet* sheet = choose_sheet(sheets, input, diagnostics);
    return sheet == nullptr ? nullptr : &add_grid(*sheet, input, sheets.size() > 1, sources, diagnostics);
  } catch (const BadWorkbook& fault) {
    diagnostics.report(message::kBadWorkbook, input.mention, std::filesystem::path(input.name), fault.what());
    return nullptr;
  }
}

}  // namespace shopc
