#include <algorithm>
#include <map>

#include "import/file_kind.hpp"
// Splits CSV and its kin into cells.
#include "diagnostics/table_messages.hpp"
#include "import/sheet/sheet.hpp"
#include "import/sheet/spaced.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"
#include "syntax/estimates.hpp"

namespace shopc {
namespace {

struct RawCell {
  /// With its quotes.
  std::string_view text;
  bool is_quoted = false, is_closed = true, ends_row = false;
};

/// Removes a cell and what ends it from `text`. A quote is only special at the start of a cell, as in Excel.
RawCell take_cell(std::string_view& text, char delimiter) {
  RawCell cell;
  std::size_t end = std::min(text.find_first_not_of(' '), text.size());
  cell.is_quoted = text.substr(end).starts_with('"');
  if (cell.is_quoted) {
    do {
      end = text.find('"', end + 1);
      cell.is_closed = end != std::string_view::npos;
    } while (cell.is_closed && text.substr(++end).starts_with('"'));
  }
  if (!cell.is_quoted && end < text.size() && text[end] == '(') end += points_length(text.substr(end));
  while (end < text.size() && text[end] != delimiter && text[end] != '\n') ++end;
  cell.ends_row = end >= text.size() || text[end] == '\n';
  cell.text = text.substr(0, end);
  text.remove_prefix(std::min(text.size(), cell.text.size() + 1));
  return cell;
}

std::string_view content_of(std::string_view text, bool is_quoted, ast::File& file) {
  if (is_quoted && text.ends_with('"')) {
    text = text.substr(1, text.size() - 2);
    if (text.find('"') != std::string_view::npos) {
      std::string single;
      for (std::size_t at = 0; at < text.size(); at += text.substr(at).starts_with("\"\"") ? 2 : 1)
        single += text[at];
      text = file.keep(std::move(single));
    }
  } else if (text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"')) {
    // How exports keep a spreadsheet from turning 007 into 7.
    text = text.substr(2, text.size() - 3);
  }
  return file.keep_name(trimmed(text));
}

/// The delimiter that gives the most rows the same number of cells. Commas also stand in numbers, so they lose
/// ties.
char detect_delimiter(std::string_view text) {
  constexpr int kMostRows = 200;
  std::pair<int, char> best{0, ','};
  for (const char delimiter : {'\t', ';', '|', ','}) {
    std::map<int, int> rows_by_width;
    std::string_view rest = text.substr(0, 1U << 20U);
    for (int row = 0; row < kMostRows && !rest.empty(); ++row) {
      int width = 1;
      while (!take_cell(rest, delimiter).ends_row) ++width;
      if (width == 1) continue;
      // Ragged rows still speak for their delimiter, if less than even ones.
      const int votes = ++rows_by_width[width] + ++rows_by_width[0];
      if (votes > best.first) best = {votes, delimiter};
    }
  }
  return best.second;
}

/// Removes Excel's "sep=;" line from `text`, and returns what it names.
std::optional<char> take_stated_delimiter(std::string_view& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (text.size() < start + 5 || !is_keyword(text.substr(start, 4), "sep=")) return std::nullopt;
  const char delimiter = text[start + 4];
  if (delimiter == '\n' || delimiter == '"' || !is_ascii({&delimiter, 1})) return std::nullopt;
  take_line(text);
  return delimiter;
}

}  // namespace

Sheet read_sheet(const SourceFile& source, ast::File& file, Diagnostics& diagnostics) {
  std::string_view text = source.text;
  const std::optional<char> stated = source.is_grid ? '\t' : take_stated_delimiter(text);
  if (!stated && is_spaced(text)) return read_spaced(source, file, diagnostics);
  const char delimiter = stated ? *stated : detect_delimiter(text);
  Sheet sheet(delimiter);
  while (!text.empty()) {
    if ((delimiter == '|' || text.starts_with("```")) && is_rule(text.substr(0, text.find('\n')))) {
      take_line(text);
      continue;
    }
    Span row = source.span_of(text);
    std::uint32_t width = 0;
    for (RawCell raw; !raw.ends_row; ++width) {
      raw = take_cell(text, delimiter);
      const std::string_view written = trimmed(raw.text);
      if (!raw.is_closed) diagnostics.fail(message::kUnclosedCell, source.span_of(written));
      row.end = source.span_of(raw.text).end;
      sheet.add_cell({content_of(written, raw.is_quoted, file), source.span_of(written), width,
                      source.is_grid && !raw.is_quoted},
                     diagnostics);
    }
    sheet.end_row(row, source.is_grid ? limits::kColumns : width, diagnostics);
  }
  return sheet;
}

}  // namespace shopc
