// A table as cells that remember their place.
#pragma once

#include <algorithm>
#include <span>

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// Only rows and cells with something in them are kept.
class Sheet {
 public:
  struct Cell {
    std::string_view text;
    Span span;
    std::uint32_t column = 0;
    /// A workbook stored it as a number or a date, so no country's way of writing those applies.
    bool is_typed = false;

    [[nodiscard]] ast::Token token() const { return {text, span}; }
  };

  /// A header is looked for in so many rows from the top.
  static constexpr std::size_t kHeaderRows = 20;

  /// A space stands for any run of blanks.
  explicit Sheet(char delimiter) : delimiter_(delimiter) {}

  /// From left to right. Both give up past a limit.
  void add_cell(const Cell& cell, Diagnostics& diagnostics);
  /// `width` counts the empty cells too.
  void end_row(Span span, std::size_t width, Diagnostics& diagnostics);
  /// Drops all rows after the first `count`.
  void keep_rows(std::size_t count) { rows_.resize(count); }

  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] std::size_t column_count() const { return column_count_; }
  [[nodiscard]] std::size_t row_count() const { return rows_.size(); }
  [[nodiscard]] std::span<const Cell> row(std::size_t index) const {
    return std::span(cells_).subspan(rows_[index].first_cell, rows_[index].cell_count);
  }
  /// Null if it is empty.
  [[nodiscard]] const Cell* cell(std::size_t index, std::size_t column) const;
  [[nodiscard]] std::string_view text(std::size_t index, std::size_t column) const {
    const Cell* own = cell(index, column);
    return own == nullptr ? std::string_view{} : own->text;
  }
  /// As the header does on each page of a printed list.
  [[nodiscard]] bool repeats(std::size_t index, std::size_t earlier) const {
    return std::ranges::equal(row(index), row(earlier), {}, &Cell::text, &Cell::text);
  }
  [[nodiscard]] Span row_span(std::size_t index) const { return rows_[index].span; }
  [[nodiscard]] std::size_t row_width(std::size_t index) const { return rows_[index].width; }
  /// Where a cell stands, or would if it were not empty.
  [[nodiscard]] Span cell_span(std::size_t index, std::size_t column) const;
  /// How a cell of this sheet must be written to hold `content`.
  [[nodiscard]] std::string spelling(std::string_view content) const;

 private:
  struct Row {
    Span span;
    std::uint32_t first_cell, cell_count, width;
  };

  char delimiter_;
  std::size_t column_count_ = 0;
  std::vector<Cell> cells_;
  std::vector<Row> rows_;
};

/// Finds what sets the cells apart. `file` keeps any text that had to be rewritten.
Sheet read_sheet(const SourceFile& source, ast::File& file, Diagnostics& diagnostics);

}  // namespace shopc
