#include "import/workbook/library_cells.hpp"

#include <algorithm>
#include <cmath>

#include "import/sheet/cell_values.hpp"
#include "import/sheet/heading.hpp"

namespace shopc {
namespace {

bool is_nearly_whole(double value) { return std::abs(value - std::round(value)) < 1e-5; }
bool shows_as_zero(double value) { return value > 0 && value < 0.5; }

bool is_whole_seconds(double days) {
  constexpr double kSecondsPerDay = 86'400;
  return is_nearly_whole(days * kSecondsPerDay);
}

/// It has endless decimals, or is quarters of an hour with more than two, as 0.0625 is.
bool would_not_be_typed(double days) {
  constexpr double kShortDecimals = 1e5, kQuarterHoursPerDay = 96;
  return !is_nearly_whole(days * kShortDecimals) ||
         (!is_nearly_whole(days * 100) && is_nearly_whole(days * kQuarterHoursPerDay));
}

std::ptrdiff_t count_not_zero(const std::vector<double>& values) {
  return std::ssize(values) - std::ranges::count(values, 0.0);
}

/// Nobody would have most of these shown as whole numbers. Thirds come of ordinary division.
bool are_surely_days(const std::vector<double>& values) {
  const auto is_odd = [](double value) {
    return shows_as_zero(value) || (would_not_be_typed(value) && !is_nearly_whole(value * 3));
  };
  return std::ranges::all_of(values, is_whole_seconds) &&
         std::ranges::any_of(values,
                             [](double value) { return shows_as_zero(value) && would_not_be_typed(value); }) &&
         2 * std::ranges::count_if(values, is_odd) > count_not_zero(values);
}

bool may_be_days(const std::vector<double>& values) {
  const auto fractions = std::ranges::count_if(values, [](double value) { return value != std::floor(value); });
  return fractions > 0 && 2 * fractions >= count_not_zero(values) &&
         (std::ranges::all_of(values, is_whole_seconds) || std::ranges::any_of(values, shows_as_zero));
}

/// By column, the last text before its first value.
std::map<std::int64_t, std::string_view> headings_in(const Worksheet& sheet) {
  std::map<std::int64_t, std::string_view> above, headings;
  for (const Worksheet::Cell& cell : sheet.cells) {
    if (cell.is_typed) {
      headings.try_emplace(cell.column, above[cell.column]);
    } else {
      above[cell.column] = cell.text;
    }
  }
  return headings;
}

bool may_head_times(std::string_view text) {
  const std::optional<FieldKind> field = parse_heading(text).field;
  return !names_no_times(text) && field != FieldKind::kQuantity && field != FieldKind::kWeight &&
         field != FieldKind::kProbability && field != FieldKind::kSetupProbability;
}

}  // namespace

void LibraryCells::note_formula(std::size_t cell, std::string_view formula, std::string_view value) {
  if (value == "0" && formula != "0") zero_formulas_.emplace_back(cell, formula);
  has_results_ |= value != "0" && !value.empty();
}

void LibraryCells::note_number(std::size_t cell, std::int64_t column, double value, bool is_shown_whole) {
  Numbers& numbers = numbers_by_column_[column];
  numbers.are_all_shown_whole &= is_shown_whole;
  if (!numbers.are_all_shown_whole) return;
  numbers.cells.push_back(cell);
  numbers.values.push_back(value);
}

void LibraryCells::settle_formulas(Worksheet& sheet, bool workbook_has_results) const {
  if (zero_formulas_.empty()) return;
  if (workbook_has_results) {
    sheet.cells[zero_formulas_.front().first].doubt = Worksheet::Doubt::kMayBeUncalculated;
    return;
  }
  for (const auto& [index, formula] : zero_formulas_) {
    sheet.cells[index].text = "=" + formula;
    sheet.cells[index].is_typed = true;
  }
}

void LibraryCells::settle_timedeltas(Worksheet& sheet) const {
  const auto is_shown_whole = [](const auto& entry) { return entry.second.are_all_shown_whole; };
  if (std::ranges::none_of(numbers_by_column_, is_shown_whole)) return;
  std::map<std::int64_t, std::string_view> headings = headings_in(sheet);
  const std::optional<TimeUnit> titled = unit_in_title(sheet.cells.front().text);
  bool has_days = false;
  std::vector<const Numbers*> unconverted;
  for (const auto& [column, numbers] : numbers_by_column_) {
    if (!numbers.are_all_shown_whole || !may_head_times(headings[column])) continue;
    const std::optional<TimeUnit> headed = parse_heading(headings[column]).unit, unit = headed ? headed : titled;
    if (!unit && are_surely_days(numbers.values)) {
      for (std::size_t at = 0; at < numbers.cells.size(); ++at)
        sheet.cells[numbers.cells[at]].text = duration_in_units(numbers.values[at]);
      sheet.cells[numbers.cells.front()].doubt = Worksheet::Doubt::kReadAsDays;
      has_days = true;
    } else if (unit != TimeUnit::kDay) {
      unconverted.push_back(&numbers);
    }
  }
  for (const Numbers* numbers : unconverted)
    if (has_days || may_be_days(numbers->values))
      sheet.cells[numbers->cells.front()].doubt = Worksheet::Doubt::kMayBeDays;
}

}  // namespace shopc
