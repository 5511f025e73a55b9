// Durations, dates and opening hours as they are written.
#pragma once

#include <vector>

#include "problem/model.hpp"
#include "syntax/numbers.hpp"

namespace shopc {

enum class TimeUnit { kSecond, kMinute, kHour, kDay, kWeek, kMonth };

/// In any usual spelling, singular or plural.
std::optional<TimeUnit> time_unit_named(std::string_view word);

/// `1 h 30 min`, `1/3 h`, `1:30` or `2 d @ 0.5`. A bare number is not one.
struct WrittenDuration {
  struct Part {
    /// A decimal or a fraction.
    Ratio count;
    TimeUnit unit;
  };
  std::vector<Part> parts;
  std::optional<Ratio> probability;
};
/// Nothing unless all of `text` is one.
std::optional<WrittenDuration> parse_duration(std::string_view text);

/// `2027-03-12` or `2027-03-12 14:00`. Either part may not exist, as 30 February does not.
struct WrittenDate {
  std::chrono::year_month_day date;
  std::optional<std::chrono::seconds> time;
  bool exists = true;
};
std::optional<WrittenDate> parse_date(std::string_view text);
/// Whether it is meant as a date, in whatever form.
bool looks_like_date(std::string_view text);
/// For a date such as `12/03/2027`: each way to read it, as the language writes dates. Empty for other text.
std::vector<std::string> local_date_readings(std::string_view text);

/// `mon..fri 08:00..17:00`, `Mon-Fri 8am-5pm` or `2027-03-06 08:00..13:00 count 2`.
struct WrittenHours {
  /// With a date there is one, whose weekday means nothing.
  std::vector<Shift> shifts;
  std::optional<WrittenDate> date;
  std::optional<std::string_view> count;
};
std::optional<WrittenHours> parse_hours(std::string_view text);

}  // namespace shopc
