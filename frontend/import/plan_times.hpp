// The times in a table of operations, however a spreadsheet or a person has spelled them.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "import/plan_header.hpp"
#include "problem/model.hpp"
#include "syntax/times.hpp"

namespace shopc {

/// Each function returns nothing after reporting an error.
class PlanTimes {
 public:
  /// All dates together settle whether the day or the month comes first.
  PlanTimes(const Sheet& sheet, const PlanHeader& header, const Model& model, Diagnostics& diagnostics);

  struct Instant {
    Time time;
    /// It is then that day's midnight.
    bool is_date_alone = false;
  };

  /// With `takes_date_alone` a person may have typed one; a workbook stores a midnight so in any case.
  std::optional<Instant> instant(const Sheet::Cell& cell, bool takes_date_alone);

  /// A bare number counts in the model's unit. Days and weeks are those of `lengths`.
  std::optional<Time> duration(const Sheet::Cell& cell, const DayLength& lengths);

 private:
  void settle_order(std::span<const Sheet::Cell> dates);
  [[nodiscard]] std::optional<std::string> number_in(std::string_view text) const;
  [[nodiscard]] std::optional<Time> time_of_number(std::string_view number) const;
  [[nodiscard]] std::optional<WrittenDate> date_in(const Sheet::Cell& cell) const;

  const Model& model_;
  Diagnostics& diagnostics_;
  bool has_decimal_commas_;
  bool is_month_first_ = false;
};

}  // namespace shopc
