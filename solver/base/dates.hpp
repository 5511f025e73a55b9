// A model's instants as dates and times of day. Clocks are wall clocks, so every day has 24 hours.
#pragma once

#include <chrono>

#include "base/quantity.hpp"

namespace shopc {

using DateTime = std::chrono::local_seconds;
using Date = std::chrono::local_days;

struct Dates {
  /// Time 0.
  DateTime start;
  Time second;

  [[nodiscard]] Time day() const { return second * 86'400; }
  [[nodiscard]] Time instant_of(DateTime when) const { return second * (when - start).count(); }
  /// To the nearest second.
  [[nodiscard]] DateTime at(Time instant) const {
    return start + std::chrono::seconds(floor_count(instant + Time{second.raw / 2}, second));
  }
  /// The midnight that begins the start's date; 0 or less.
  [[nodiscard]] Time first_midnight() const { return instant_of(std::chrono::floor<std::chrono::days>(start)); }
  /// Whether its year has four digits.
  [[nodiscard]] bool can_write(Time instant) const {
    using namespace std::chrono;
    return at(instant) < Date(year(9999) / December / last) && at(instant) >= Date(year(1) / January / 1);
  }
};

/// "2027-03-01T08:00:00", with `joint` for the T.
std::string iso_text(DateTime when, char joint = 'T');

struct DateStyle {
  bool has_weekday = true, has_day = true, has_year = true;
};
/// "Mon 1 Mar 2027".
std::string date_text(Date date, DateStyle style = {});
/// "08:00", with seconds only if there are any. It may be 24:00 or more.
std::string clock_text(std::chrono::seconds since_midnight);

}  // namespace shopc
