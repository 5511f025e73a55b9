// One sheet of a workbook, with its values as text.
#pragma once

#include <vector>

#include "import/workbook/archive.hpp"

namespace shopc {

struct Worksheet {
  /// What a user must be told of a value that a library stored.
  enum class Doubt : std::uint8_t { kSure, kReadAsDays, kMayBeDays, kMayBeUncalculated };
  struct Cell {
    /// From 0.
    std::int64_t row = 0, column = 0;
    std::string text;
    /// A number, date, duration or failed formula, in the language's form.
    bool is_typed = false;
    Doubt doubt = Doubt::kSure;
  };
  /// From the first up to and with the last.
  struct Range {
    std::int64_t first = 0, last = 0;
  };

  std::string name;
  bool is_hidden = false;
  std::vector<Cell> cells{};
  std::vector<Range> hidden_rows{}, hidden_columns{};
};

/// Counts what a workbook's sheets hold, since a few bytes can stand for any number of cells.
class CellCounter {
 public:
  /// Passes over an empty cell, and throws BadWorkbook past a limit.
  void add(Worksheet& sheet, Worksheet::Cell cell);

 private:
  std::int64_t bytes_ = 0;
};

/// For a workbook's own form of a number. Throws BadWorkbook.
double stored_number(std::string_view text);

/// Both throw BadWorkbook.
std::vector<Worksheet> read_xlsx(Archive& archive, CellCounter& counter);
std::vector<Worksheet> read_ods(Archive& archive, CellCounter& counter);

}  // namespace shopc
