// Weekly opening hours.
#pragma once

#include <optional>

#include "base/calendar.hpp"
#include "base/dates.hpp"

namespace shopc {

/// Opening hours on one day of the week, from that day's midnight. They may run into the next day.
struct Shift {
  std::chrono::weekday day;
  std::chrono::seconds from, to;
  /// How many of a pool are on duty in it; 0 for all.
  int count = 0;
  friend bool operator==(const Shift&, const Shift&) = default;
};

/// Opening hours on one date.
struct DatedShift {
  Time from, to;
  int count = 0;
};

/// When the shop, a calendar or a thing is open, as it is written.
struct Hours {
  /// Without any, all of the week is open.
  std::vector<Shift> weekly{};
  /// They hold even on a closed day.
  std::vector<DatedShift> dated{};
  std::vector<Window> closed{};
};

/// How long a day and a week are taken to be. Zero stands for the 24 and 168 hours of the clock.
struct DayLength {
  Time day, week;
  /// Set where the day is only taken to be the longest, and so many of them are more than the week.
  int days_over_week = 0;
};

/// The longest working day and the weekly hours; zero for a machine that is always open.
DayLength working_day_of(const std::vector<Shift>& hours, const Scale& scale);
/// The weekly hours over the weekdays that have any, rounded down to a second so that those days never pass a week.
Time average_day_of(const std::vector<Shift>& hours, const Scale& scale);
/// The weekdays on which a shift begins.
int working_days_in_week(const std::vector<Shift>& hours);
/// They repeat weekly, and all begin by time 0, so that a calendar of them has one pattern throughout.
std::vector<Window> windows_outside(const std::vector<Shift>& hours, const Dates& dates);
/// The same for the time inside one shift.
Window window_inside(const Shift& shift, const Dates& dates);
/// The closed days, and then the time outside the hours. Nothing if dated hours lie too far ahead to list the weeks
/// before them. Weekly hours need `dates`.
std::optional<std::vector<Window>> closed_time(const Hours& hours, const std::optional<Dates>& dates);

}  // namespace shopc
