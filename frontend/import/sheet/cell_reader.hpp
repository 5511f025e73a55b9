// Rewrites a sheet's cells as the language writes values. Decimal marks, the order of dates and the unit of time
// are settled by all the cells together, or not at all.
#pragma once

#include "import/sheet/cell_values.hpp"
#include "import/sheet/surveyed_sheet.hpp"

namespace shopc {

/// A column that is used.
struct UsedColumn {
  std::size_t index = 0;
  FieldKind kind = FieldKind::kWork;
  /// As a model's table would head it.
  ast::FieldName field{};
  Role role{};
  /// The column that gives its unit row by row.
  std::optional<std::size_t> unit_column{};
  /// Whether some date in it has a time that is meant: one that is not a workbook's midnight.
  bool has_times_of_day = false;
};

class CellReader {
 public:
  /// It adds a `time_unit` to the tree if the sheet has one and the model has none.
  /// With `multiplies`, a quantity counts in its own row, and is not left to the field.
  CellReader(const SurveyedSheet& sheet, std::vector<UsedColumn> columns, const SheetContext& context,
             bool multiplies = false);

  [[nodiscard]] const std::vector<UsedColumn>& columns() const { return columns_; }
  /// The quantity, if it is multiplied in here and so is none of columns().
  [[nodiscard]] std::optional<std::size_t> quantity_column() const { return quantity_column_; }
  /// "-" for an empty cell. Text that is no value is left as it is, for validation to report.
  ast::Token read(std::size_t row, const UsedColumn& column);
  std::string_view number_text(const Sheet::Cell& cell);
  /// In which bare numbers count. Nothing if neither the sheet nor the model says.
  [[nodiscard]] std::optional<TimeUnit> unit() const { return unit_; }

 private:
  /// Which orders of day and month some cell shows to be right.
  struct DateEvidence {
    bool day_first = false, month_first = false;
  };

  void find_units(const SurveyedSheet& sheet, UsedColumn& column) const;
  [[nodiscard]] std::optional<TimeUnit> unit_at(std::size_t row, const UsedColumn& column) const;
  void settle_quantity(bool multiplies);
  void survey(UsedColumn& column);
  /// A spreadsheet may have made a date of a fraction, or the other way round.
  void check_fraction(const Sheet::Cell& cell, std::string_view number, bool is_instant);
  void survey_number(std::string_view text);
  void settle_unit();
  /// The cell itself, unless it holds a timedelta, which is then in the language's form.
  Sheet::Cell plain_time(const Sheet::Cell& cell);
  std::string_view time_text(const Sheet::Cell& cell, const UsedColumn& column, std::optional<TimeUnit> headed);
  std::string_view date_text(const Sheet::Cell& cell, const UsedColumn& column, const DateReadings& readings);
  std::string_view times_quantity(std::string_view time, std::size_t row);

  const HeadedSheet& table_;
  std::vector<UsedColumn> columns_;
  const SheetContext& context_;
  Diagnostics& diagnostics_;
  /// Set if only some times are per piece, so that the field `quantity` cannot do the multiplying.
  std::optional<std::size_t> quantity_column_;
  bool shows_point_ = false, shows_comma_ = false, warned_of_point_ = false, warned_of_fraction_ = false,
       asked_about_dates_ = false, asked_for_start_ = false, warned_of_midnight_ = false;
  /// By column.
  std::vector<DateEvidence> date_evidence_;
  DateEvidence all_date_evidence_;
  /// The first cell or heading with a unit, and the first number without one in a duration and in an instant.
  std::optional<ast::Token> with_unit_, bare_duration_, bare_instant_;
  std::optional<TimeUnit> only_unit_, unit_;
  bool mixes_units_ = false, has_clock_times_ = false;
};

/// A formula with no value names nothing. Reports the first that `table` has for a job's or a machine's name.
void refuse_failed_names(const ast::Table& table, const SheetContext& context);

}  // namespace shopc
