#include "import/workbook/library_cells.hpp"

#include <algorithm>
#include <cmath>

#include "import/sheet/cell_values.hpp"

namespace shopc {
namespace {

bool is_nearly_whole(double value) { return std::abs(value - std::round(value)) < 1e-5; }

/// Nobody would have it shown as a whole number: it shows as 0, or it has endless decimals and is whole minutes.
bool looks_like_days(double value) {
  constexpr double kMinutesPerDay = 1440, kShortDecimals = 1e5;
  return (value > 0 && value < 0.5) ||
         (is_nearly_whole(value * kMinutesPerDay) && !is_nearly_whole(value * kShortDecimals));
}

}  // namespace

void LibraryCells::note_formula(std::size_t cell, std::string_view formula, std::string_view value) {
  if (value == "0" && formula != "0") zero_formulas_.emplace_back(cell, formula);
  if (value != "0" && !value.empty()) calculated_columns_.insert(sheet_.cells[cell].column);
}

void LibraryCells::note_shown_whole(std::size_t cell, double value) { shown_whole_.emplace_back(cell, value); }

void LibraryCells::settle() {
  settle_formulas();
  settle_timedeltas();
}

void LibraryCells::settle_formulas() {
  for (const auto& [index, formula] : zero_formulas_)
    if (Worksheet::Cell& cell = sheet_.cells[index]; !calculated_columns_.contains(cell.column))
      cell = {cell.row, cell.column, "=" + formula, true};
}

void LibraryCells::settle_timedeltas() {
  if (std::ranges::none_of(shown_whole_, [](const auto& entry) { return looks_like_days(entry.second); })) return;
  // Whole numbers in the first column are more likely names.
  std::int64_t names_column = std::ranges::min(sheet_.cells, {}, &Worksheet::Cell::column).column;
  for (const auto& [index, value] : shown_whole_)
    if (sheet_.cells[index].column == names_column && value != std::floor(value)) names_column = -1;
  for (const auto& [index, value] : shown_whole_)
    if (sheet_.cells[index].column != names_column) sheet_.cells[index].text = possible_days_text(value);
}

}  // namespace shopc
