// What libraries store in an .xlsx file, and a spreadsheet program would not.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "import/workbook/worksheet.hpp"

namespace shopc {

/// Watches the cells of one sheet, since only other cells show what such a value means. Each `cell` is an index
/// among them.
class LibraryCells {
 public:
  void note_formula(std::size_t cell, std::string_view formula, std::string_view value);
  /// `is_shown_whole` is for the format "0".
  void note_number(std::size_t cell, std::int64_t column, double value, bool is_shown_whole);

  /// Whether some formula has a value other than 0.
  [[nodiscard]] bool has_results() const { return has_results_; }
  /// XlsxWriter stores 0 for a formula unless it is given the result. One result speaks for the whole workbook.
  void settle_formulas(Worksheet& sheet, bool workbook_has_results) const;
  /// pandas stores a timedelta as its days, in the format "0".
  void settle_timedeltas(Worksheet& sheet) const;

 private:
  struct Numbers {
    std::vector<std::size_t> cells;
    std::vector<double> values;
    bool are_all_shown_whole = true;
  };

  std::vector<std::pair<std::size_t, std::string>> zero_formulas_;
  bool has_results_ = false;
  std::map<std::int64_t, Numbers> numbers_by_column_;
};

}  // namespace shopc
