// A table of a known kind, such as routings or work centres, with its columns found. What the user says of a column
// wins over its heading.
#pragma once

#include "import/sheet/cell_reader.hpp"
#include "import/sheet/column_kinds.hpp"

namespace shopc {

class KnownTable {
 public:
  /// Gives up if it is empty, or on a role that it does not have.
  KnownTable(Sheet sheet, std::span<const ColumnKind> kinds, const SheetContext& context);

  [[nodiscard]] std::optional<std::size_t> column(int kind) const { return columns_[kind]; }
  void set_column(int kind, std::optional<std::size_t> column) { columns_[kind] = column; }
  /// Gives up without it.
  void require(int kind, std::string_view what) const;
  /// Those that have a heading and cells, and no role.
  [[nodiscard]] std::vector<std::size_t> spare_columns() const;
  /// Those below the header, without totals and repeats of the header.
  [[nodiscard]] std::vector<std::size_t> rows(int name_kind) const;

  [[nodiscard]] const SurveyedSheet& surveyed() const { return surveyed_; }
  [[nodiscard]] const Sheet& sheet() const { return surveyed_.table.sheet; }
  [[nodiscard]] const SourceFile& source() const { return context_.source; }
  /// Null if it is empty or "-", or there is no such column. Gives up on a formula with no value.
  [[nodiscard]] const Sheet::Cell* cell(std::size_t row, int kind) const;
  /// Gives up without it.
  [[nodiscard]] const Sheet::Cell& needed_cell(std::size_t row, int kind, std::string_view what) const;
  /// For a CellReader. Its times are not multiplied there.
  [[nodiscard]] UsedColumn used(std::size_t column, FieldKind kind) const;

  /// Says what each column was taken for, in a table whose rows are each `what`.
  void report_reading(std::string_view what) const;
  void warn_of_spare_columns() const;
  /// For the jobs' own table.
  void note_reading(std::span<const std::size_t> labels) const;

 private:
  void take_role(std::size_t column, std::string_view said);
  [[nodiscard]] Span place() const;
  [[nodiscard]] std::string roles_text() const;

  std::span<const ColumnKind> kinds_;
  const SheetContext& context_;
  std::vector<std::optional<std::size_t>> columns_;
  SurveyedSheet surveyed_;
};

}  // namespace shopc
