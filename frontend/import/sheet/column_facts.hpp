// What a column's cells show about it, in any language.
#pragma once

#include "import/sheet/headed_sheet.hpp"

namespace shopc {

/// With fewer rows, times may count up or add up by chance.
inline constexpr std::size_t kFewestRowsForId = 4, kFewestRowsForTotal = 3;

struct ColumnFacts {
  /// Counts of cells. A failed formula, and text that begins with a digit, may be a time with a slip in it.
  int numbers = 0, durations = 0, dates = 0, slips = 0, words = 0, percentages = 0, failed_formulas = 0;
  /// Among the durations.
  int estimates = 0;
  /// These two are for the first rows, without those that are labelled as totals or rents.
  std::vector<std::string_view> texts;
  std::vector<double> values;
  /// Whether a last row, which is not among those, holds its sum.
  bool is_added_up = false;
  /// Whether its cells are the units of time of their rows, as "MIN" and "H" are.
  bool holds_units = false;

  [[nodiscard]] bool is_empty() const { return numbers + durations + dates + slips + words + failed_formulas == 0; }
  /// At least half do, so that a slip gets an error and its column is not dropped.
  [[nodiscard]] bool holds_times() const {
    const int sure = numbers + durations + failed_formulas;
    return sure > 0 && sure + slips >= words + dates;
  }
  [[nodiscard]] std::size_t distinct_count() const;
  [[nodiscard]] bool has_repeats() const;
  [[nodiscard]] bool is_whole() const;
  /// By one, in every row.
  [[nodiscard]] bool counts_up() const;
  /// Whole numbers, all different, that are either 1 to n in some order, or large and close together.
  [[nodiscard]] bool looks_like_ids() const;
  [[nodiscard]] bool adds_up_to_one() const;
};

/// For tests that can bear a wrong decimal mark. A duration counts in hours, and what is no value is NaN.
double rough_value(std::string_view text);

/// By column.
std::vector<ColumnFacts> find_facts(const HeadedSheet& table);

/// Whether each row numbers its machines from 0 or 1 with none twice, and not all in the same order.
bool hold_numbered_routes(const std::vector<ColumnFacts>& facts, const std::vector<std::size_t>& columns);

/// The one of `columns` that is in every row the sum of the others, or of those and the `extras`.
std::optional<std::size_t> find_total(const std::vector<ColumnFacts>& facts,
                                      const std::vector<std::size_t>& columns,
                                      const std::vector<std::size_t>& extras);

}  // namespace shopc
