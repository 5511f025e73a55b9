// What a cell holds, in whatever country's way it is written.
#pragma once

#include <optional>
#include <string>

#include "syntax/times.hpp"

namespace shopc {

/// kNumber is "-" too.
enum class CellKind { kText, kNumber, kDuration, kDate };
CellKind kind_of_cell(std::string_view text);
/// A workbook's formula with no stored value, or an error such as #DIV/0!.
bool is_failed_formula(std::string_view text);

/// "1,5 Std" as its two parts.
struct NumberWithUnit {
  std::string_view number;
  TimeUnit unit;
};
std::optional<NumberWithUnit> split_unit(std::string_view text);
/// As the language writes it.
std::string_view symbol_of(TimeUnit unit);

/// Each is as the language writes dates, or empty if the cell cannot be read so. They are equal if it is plain.
struct DateReadings {
  std::string day_first, month_first;
};
/// Also "12 Mar 2027" and "March 12, 2027", with or without a weekday and a time.
std::optional<DateReadings> date_readings(std::string_view text);
/// A day's number in a workbook, where 25569 is 1 January 1970, to the nearest second. Midnight is the
/// date alone, unless the cell shows its time.
std::string serial_date_text(double serial, bool shows_time = false);
/// A workbook's number, with at most the 15 digits that spreadsheets show.
std::string number_cell_text(double value);
/// A length in days, as time on the clock, to the nearest millisecond.
std::string duration_cell_text(double days);
/// The same as "1 h 30 min 0 s", for one that was stored as a duration and never shown on a clock.
std::string duration_in_units(double days);
/// Of "1 days 02:30:00" or "0:00:01.500000", as pandas and Python write a timedelta, the language's form.
std::optional<std::string> timedelta_text(std::string_view text);

}  // namespace shopc
