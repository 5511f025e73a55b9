// What libraries store in an .xlsx file, and a spreadsheet program would not.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "import/workbook/worksheet.hpp"

namespace shopc {

/// Watches the cells of one sheet, since only its other cells show what such a value means. Each `cell` is an index
/// among them.
class LibraryCells {
 public:
  explicit LibraryCells(Worksheet& sheet) : sheet_(sheet) {}

  void note_formula(std::size_t cell, std::string_view formula, std::string_view value);
  /// For a number in the format "0".
  void note_shown_whole(std::size_t cell, double value);
  /// Rewrites the cells, after the last has been noted.
  void settle();

 private:
  /// XlsxWriter stores 0 for a formula unless it is given the result. One that has a result speaks for its column.
  void settle_formulas();
  /// pandas stores a timedelta as its days, in the format "0".
  void settle_timedeltas();

  Worksheet& sheet_;
  std::vector<std::pair<std::size_t, std::string>> zero_formulas_;
  std::set<std::int64_t> calculated_columns_;
  std::vector<std::pair<std::size_t, double>> shown_whole_;
};

}  // namespace shopc
