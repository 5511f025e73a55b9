#include "import/sheet/spaced.hpp"

#include <algorithm>
#include <map>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/file_kind.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/vocabulary.hpp"
#include "source/unicode.hpp"
#include "syntax/estimates.hpp"

namespace shopc {
namespace {

using Pieces = std::vector<std::string_view>;

std::string_view spanning(std::string_view first, std::string_view last) {
  return {first.data(), last.data() + last.size()};
}

/// At blanks, or with `by_gaps` only at tabs and at two blanks or more.
Pieces split_line(std::string_view line, bool by_gaps) {
  Pieces pieces;
  for (line = trimmed(line); !line.empty();) {
    std::size_t end = points_length(line);
    while (end < line.size() && line[end] != '\t' && !line.substr(end).starts_with(by_gaps ? "  " : " ")) ++end;
    pieces.push_back(trimmed(line.substr(0, end)));
    line = trimmed(line.substr(end));
  }
  return pieces;
}

/// The end of "M1:" in "M1: 9 2 6", or 0.
std::size_t label_length(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos || line.substr(0, colon).find_first_of(",;\t|\"") != std::string_view::npos)
    return 0;
  const std::string_view rest = trimmed(line.substr(colon + 1));
  const bool is_clock =
      colon > 0 && is_plain_integer(line.substr(colon - 1, 1)) && rest.data() == line.data() + colon + 1;
  return !rest.empty() && !is_clock && rest.find_first_of(",;|") != 0 ? colon + 1 : 0;
}

bool is_value(std::string_view piece) { return kind_of_cell(piece) != CellKind::kText; }

/// Joins what belongs to one cell: a number and its unit, a date and its time, and the words of the first cell.
Pieces row_pieces(std::string_view line) {
  const std::size_t label = label_length(line);
  Pieces pieces;
  if (label > 0) pieces.push_back(trimmed(line.substr(0, label - 1)));
  for (std::string_view piece : split_line(line.substr(label), false)) {
    if (label > 0 && piece.size() > 1 && (piece.ends_with(',') || piece.ends_with(';'))) piece.remove_suffix(1);
    const bool follows_label = label > 0 && pieces.size() == 1;
    const bool joins =
        !pieces.empty() && !follows_label &&
        ((piece.starts_with('(') && points_length(piece) == 0) || piece.starts_with('[') || piece == "@" ||
         pieces.back().ends_with('@') ||
         (points_length(pieces.back()) > 0 ? parse_estimate(spanning(pieces.back(), piece)).has_value()
                                           : kind_of_cell(spanning(pieces.back(), piece)) > CellKind::kNumber));
    if (joins) {
      pieces.back() = spanning(pieces.back(), piece);
    } else {
      pieces.push_back(piece);
    }
  }
  return pieces;
}

void join_first(Pieces& pieces, std::size_t count) {
  if (count < 2) return;
  pieces.front() = spanning(pieces.front(), pieces[count - 1]);
  pieces.erase(pieces.begin() + 1, pieces.begin() + static_cast<std::ptrdiff_t>(count));
}

/// "Machine A", "Job 2", "Due date", "M1 setup".
Pieces with_two_word_headings(const Pieces& pieces) {
  Pieces joined;
  bool may_grow = false;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    const std::string word = case_folded(pieces[at]), previous = at == 0 ? "" : case_folded(pieces[at - 1]);
    const bool is_in_series = is_about(previous, Topic::kMachineLabel) || is_about(previous, Topic::kJobLabel);
    const bool is_numbered = is_in_series && (is_plain_integer(word) || word.size() == 1);
    if (may_grow && (is_numbered || is_about(word, Topic::kTime) || is_about(word, Topic::kId) || word == "date" ||
                     word == "setup")) {
      joined.back() = spanning(joined.back(), pieces[at]);
      may_grow = false;
    } else {
      joined.push_back(pieces[at]);
      may_grow = true;
    }
  }
  return joined;
}

class SpacedReader {
 public:
  SpacedReader(const SourceFile& source, ast::File& file, Diagnostics& diagnostics)
      : source_(source), file_(file), diagnostics_(diagnostics) {
    for (std::string_view text = source.text; !text.empty();)
      if (const std::string_view line = take_line(text);
          !is_rule(line) && !line.starts_with("# ") && !line.starts_with("//"))
        lines_.push_back(line);
  }

  Sheet read() {
    if (!split_at_gaps()) split_at_blanks();
    Sheet sheet(' ');
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      // A header that is one short has no word over the names.
      auto column =
          static_cast<std::uint32_t>(index + 1 == first_data_ && rows_[index].size() + 1 == width_ ? 1 : 0);
      for (const std::string_view piece : rows_[index])
        sheet.add_cell({file_.keep_name(piece), source_.span_of(piece), column++}, diagnostics_);
      sheet.end_row(source_.span_of(lines_[index]), column, diagnostics_);
    }
    return sheet;
  }

 private:
  [[nodiscard]] static bool holds_values(const Pieces& pieces) {
    return std::any_of(pieces.begin() + 1, pieces.end(), is_value);
  }

  bool split_at_gaps() {
    for (const std::string_view line : lines_) rows_.push_back(split_line(line, true));
    width_ = rows_.empty() ? 0 : rows_.back().size();
    first_data_ = rows_.size();
    while (first_data_ > 0 && rows_[first_data_ - 1].size() == width_ && holds_values(rows_[first_data_ - 1]))
      --first_data_;
    const auto is_title = [&](std::size_t index) {
      return rows_[index].size() == 1 || !holds_values(rows_[index]);
    };
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      if (label_length(lines_[index]) > 0 && index >= first_data_) return false;
      const bool hides_values = std::ranges::any_of(rows_[index], [&](std::string_view cell) {
        const Pieces words = row_pieces(cell);
        return words.size() > 1 && std::ranges::all_of(words, is_value);
      });
      if (hides_values || (index + 1 < first_data_ && !is_title(index))) return false;
    }
    const std::size_t above = first_data_ == 0 ? width_ : rows_[first_data_ - 1].size();
    return width_ > 1 && first_data_ < rows_.size() && (above == width_ || (above + 1 == width_ && above > 1));
  }

  void split_at_blanks() {
    rows_.clear();
    for (const std::string_view line : lines_) rows_.push_back(row_pieces(line));
    first_data_ = 0;
    const auto is_data = [&](const Pieces& pieces) {
      return std::ranges::all_of(pieces, is_value) ||
             (holds_values(pieces) && !holds_values(with_two_word_headings(pieces)) ? pieces.size() == 2
                                                                                    : holds_values(pieces));
    };
    while (first_data_ < rows_.size() && !is_data(rows_[first_data_])) ++first_data_;
    if (first_data_ == rows_.size()) return;
    join_names();
    std::map<std::size_t, int> rows_by_width;
    for (const Pieces& pieces : std::span(rows_).subspan(first_data_)) ++rows_by_width[pieces.size()];
    width_ = std::max_element(rows_by_width.rbegin(), rows_by_width.rend(), [](const auto& one, const auto& other) {
               return one.second < other.second;
             })->first;
    // A title may hold a number, and a header may be all numbers.
    while (first_data_ + 1 < rows_.size() && rows_[first_data_].size() != width_ &&
           (first_data_ == 0 || !is_data(rows_[first_data_ + 1])) && !is_plain_row(rows_[first_data_]))
      ++first_data_;
    while (first_data_ < rows_.size() && !is_data(rows_[first_data_])) ++first_data_;
    for (std::size_t index = first_data_; index < rows_.size(); ++index)
      if (rows_[index].size() != width_ && holds_values(rows_[index])) refuse(index);
    for (std::size_t index = 0; index < rows_.size(); ++index)
      if (index + 1 < first_data_ || (index >= first_data_ && rows_[index].size() != width_))
        rows_[index] = {lines_[index]};
    if (first_data_ > 0) fit_header(first_data_ - 1);
  }

  /// A name and its values, and so no title.
  [[nodiscard]] static bool is_plain_row(const Pieces& pieces) {
    return pieces.size() > 2 && !is_value(pieces.front()) &&
           std::all_of(pieces.begin() + 1, pieces.end(), is_value);
  }

  void join_names() {
    const std::span<Pieces> data = std::span(rows_).subspan(first_data_);
    const auto words_of = [](const Pieces& pieces) {
      return static_cast<std::size_t>(std::ranges::find_if(pieces, is_value) - pieces.begin());
    };
    // Where a header is there to show it, a row may have several cells of words.
    const bool fits_header =
        first_data_ > 0 &&
        std::ranges::all_of(data,
                            [&](const Pieces& pieces) { return pieces.size() == rows_[first_data_ - 1].size(); }) &&
        with_two_word_headings(rows_[first_data_ - 1]).size() == data.front().size();
    if (fits_header) return;
    std::map<std::string_view, int> rows_by_first_word;
    for (const Pieces& pieces : data) ++rows_by_first_word[pieces.front()];
    for (Pieces& pieces : data) {
      const bool is_numbered = words_of(pieces) == 1 && pieces.size() > 2 && rows_by_first_word[pieces.front()] > 1;
      if (words_of(pieces) < pieces.size()) join_first(pieces, is_numbered ? 2 : words_of(pieces));
    }
  }

  void fit_header(std::size_t index) {
    Pieces& header = rows_[index];
    const auto fits = [&](const Pieces& pieces) { return pieces.size() == width_ || pieces.size() + 1 == width_; };
    if (const Pieces joined = with_two_word_headings(header); fits(joined)) header = joined;
    if (fits(header)) return;
    const bool is_meant_as_header =
        std::ranges::count_if(header, [](std::string_view word) { return is_machine_name(word); }) > 1;
    if (is_meant_as_header) refuse(index);
    header = {lines_[index]};
  }

  [[noreturn]] void refuse(std::size_t index) const {
    diagnostics_.fail(message::kRaggedRow, source_.span_of(lines_[index]),
                      counted(static_cast<std::int64_t>(rows_[index].size()), "cell"), width_);
  }

  const SourceFile& source_;
  ast::File& file_;
  Diagnostics& diagnostics_;
  std::vector<std::string_view> lines_;
  std::vector<Pieces> rows_;
  /// The first row that holds values, and the number of cells in each from there on.
  std::size_t first_data_ = 0, width_ = 0;
};

}  // namespace

bool is_spaced(std::string_view text) {
  constexpr int kMostLines = 200;
  int spaced = 0, delimited = 0;
  for (int count = 0; count < kMostLines && !text.empty(); ++count) {
    const std::string_view whole = text.substr(0, text.find('\n')), line = take_line(text);
    if (is_rule(line)) continue;
    const Pieces pieces = row_pieces(line);
    const bool has_separators = std::ranges::any_of(pieces, [](std::string_view piece) {
      return piece.find_first_of(",;|") != std::string_view::npos && (!is_value(piece) || piece.ends_with(','));
    });
    const bool has_tabs = whole.find('\t') != std::string_view::npos && label_length(line) == 0;
    if (has_separators || has_tabs || (pieces.size() == 1 && line.find(',') != std::string_view::npos)) {
      // A header shows the separator even if the rows, such as "Plot 1,3", could be read either way.
      delimited += has_tabs || line.find(", ") == std::string_view::npos ? kMostLines : 1;
    } else if (pieces.size() > 1 && is_value(pieces.back())) {
      ++spaced;
    }
  }
  return spaced > delimited;
}

Sheet read_spaced(const SourceFile& source, ast::File& file, Diagnostics& diagnostics) {
  return SpacedReader(source, file, diagnostics).read();
}

}  // namespace shopc
