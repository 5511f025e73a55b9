#include "import/sheet/stray_rows.hpp"

#include <algorithm>

#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/column_roles.hpp"

namespace shopc {
namespace {

bool is_figure(const Sheet::Cell& cell) {
  const CellKind kind = kind_of_cell(cell.text);
  return kind == CellKind::kNumber || kind == CellKind::kDuration ||
         (cell.is_typed && is_failed_formula(cell.text));
}

/// As in prose, and unlike the comma between two cells.
bool has_a_space_before(const Sheet::Cell& cell, const SourceFile& source) {
  return cell.span.begin > source.base && source.text[cell.span.begin - source.base - 1] == ' ';
}

/// Unlike a name of a few words, such as "Big oak table".
bool is_a_sentence(std::string_view text) {
  constexpr std::size_t kFewestWords = 3, kMostWordsInAName = 5;
  constexpr std::string_view kProseWords =
      " is are was were be by all see please not must will ist sind von bitte son são sont ";
  const std::vector<LabelWord> words = words_in(text);
  const auto is_prose = [&](const LabelWord& word) {
    return kProseWords.find(" " + word.folded + " ") != std::string_view::npos ||
           local_time_unit(word.folded).has_value();
  };
  return text.ends_with("。") || words.size() > kMostWordsInAName ||
         (words.size() >= kFewestWords && (text.ends_with('.') || std::ranges::any_of(words, is_prose)));
}

/// A mark that the first job's name has too, or that numbers a job, shows nothing.
bool is_marked(std::string_view text, std::string_view first_name) {
  const bool is_numbered = text.starts_with('#') && text.find_first_of("0123456789") == 1;
  return (text.find_first_of("*#(") == 0 && !is_numbered && !first_name.starts_with(text.front())) ||
         (text.find(':') != std::string_view::npos && first_name.find(':') == std::string_view::npos);
}

/// A name with its times forgotten is not one, and gets an error.
bool is_remark(const HeadedSheet& table, std::size_t row, const SheetContext& context) {
  const Sheet& sheet = table.sheet;
  const std::span<const Sheet::Cell> cells = sheet.row(row), first = sheet.row(table.first_row);
  const std::string_view text = cells.front().text;
  if (first.size() < 2 || role_of_row(text, context) != Role::Kind::kUnsaid) return false;
  if (cells.size() == 1 ? is_figure(cells.front())
                        : std::ranges::any_of(cells, is_figure) || std::ranges::none_of(first, is_figure))
    return false;
  const bool is_one_text = cells.size() == 1 || has_a_space_before(cells[1], context.source);
  // Words such as "tbd" stand in for its times.
  if (!is_one_text && cells.size() >= first.size() && !text.ends_with(':')) return false;
  const bool is_set_off = sheet.row_span(row).begin > sheet.row_span(row - 1).end + 1;
  const bool has_no_name = cells.size() == 1 && cells.front().column > first.front().column;
  return is_marked(text, first.front().text) || (is_one_text && is_a_sentence(text)) || has_no_name ||
         (is_set_off && cells.size() < first.size());
}

/// The comma before `cell`, with what stands on both sides of it.
std::string text_around_comma(const Sheet& sheet, std::size_t row, const Sheet::Cell& cell,
                              const SourceFile& source) {
  return fmt::format("{},{}{}", sheet.text(row, cell.column - 1), has_a_space_before(cell, source) ? " " : "",
                     cell.text);
}

void check_header_commas(const HeadedSheet& table, std::size_t widest_row, const SheetContext& context) {
  const std::span<const Sheet::Cell> header = table.sheet.row(table.first_row - 1);
  const auto is_spaced = [&](const Sheet::Cell& cell) {
    return cell.column > 0 && has_a_space_before(cell, context.source);
  };
  if (header.back().column < widest_row || std::ranges::count_if(header, is_spaced) != 1) return;
  const Sheet::Cell& cell = *std::ranges::find_if(header, is_spaced);
  warn_of_guess(context.diagnostics, cell.span,
                fmt::format("'{}' is two headings, though no row has as many cells as the header",
                            text_around_comma(table.sheet, table.first_row - 1, cell, context.source)),
                {"it is one with a comma in it", "put it in quotes"});
}

}  // namespace

void leave_out_remarks(HeadedSheet& table, const SheetContext& context) {
  constexpr std::size_t kMostRemarks = 20;
  const std::size_t count = table.sheet.row_count();
  std::size_t end = count;
  // One remark may go on in plain rows of a single cell.
  for (std::size_t row = count; row > table.first_row + 1 && count - row < kMostRemarks;) {
    if (is_remark(table, --row, context)) {
      end = row;
    } else if (table.sheet.row(row).size() > 1) {
      break;
    }
  }
  for (std::size_t row = end; row < count; ++row) {
    context.diagnostics.report(message::kRemarkLeftOut, table.sheet.row_span(row));
    if (!table.unit) table.unit = unit_in_title(table.sheet.row(row).front().text);
  }
  table.sheet.keep_rows(end);
}

void check_unquoted_commas(const HeadedSheet& table, const SheetContext& context) {
  const Sheet& sheet = table.sheet;
  if (sheet.delimiter() != ',' || !table.has_header || table.first_row == sheet.row_count()) return;
  std::optional<std::size_t> fitting;
  std::size_t widest = 0;
  for (std::size_t row = table.first_row; row < sheet.row_count(); ++row) {
    raise_to(widest, sheet.row_width(row));
    if (!fitting && sheet.row_width(row) == table.header_width) fitting = row;
  }
  check_header_commas(table, widest, context);
  for (std::size_t row = table.first_row; row < sheet.row_count() && widest > table.header_width; ++row) {
    if (sheet.row_width(row) <= table.header_width) continue;
    const std::span<const Sheet::Cell> cells = sheet.row(row);
    // Text has moved to where a figure belongs, and that figure to the right.
    const auto moved = std::ranges::find_if(cells, [&](const Sheet::Cell& cell) {
      if (cell.column == 0 || cell.column >= table.header_width || is_figure(cell)) return false;
      if (!fitting) return has_a_space_before(cell, context.source) && is_figure(cells.back());
      const Sheet::Cell* usual = sheet.cell(*fitting, cell.column);
      return usual != nullptr && is_figure(*usual) && std::any_of(&cell, std::to_address(cells.end()), is_figure);
    });
    if (moved == cells.end() || moved == cells.begin()) continue;
    const auto split = std::find_if(cells.begin() + 1, moved, [&](const Sheet::Cell& cell) {
      return has_a_space_before(cell, context.source);
    });
    const Sheet::Cell& culprit = *split;
    context.diagnostics.fail(message::kUnquotedComma,
                             {sheet.cell_span(row, culprit.column - 1).begin, culprit.span.end},
                             text_around_comma(sheet, row, culprit, context.source));
  }
}

}  // namespace shopc
