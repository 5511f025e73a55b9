#include "base/dates.hpp"

#include <fmt/format.h>

#include <array>

namespace shopc {

std::string iso_text(DateTime when, char joint) {
  const Date midnight = std::chrono::floor<std::chrono::days>(when);
  const std::chrono::year_month_day date(midnight);
  const std::chrono::hh_mm_ss time(when - midnight);
  return fmt::format("{:04}-{:02}-{:02}{}{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), joint,
                     time.hours().count(), time.minutes().count(), time.seconds().count());
}

std::string date_text(Date date, DateStyle style) {
  static constexpr std::array kWeekdays{"Sun ", "Mon ", "Tue ", "Wed ", "Thu ", "Fri ", "Sat "};
  static constexpr std::array kMonths{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                      "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  const std::chrono::year_month_day parts(date);
  std::string words = style.has_weekday ? kWeekdays[std::chrono::weekday(date).c_encoding()] : "";
  if (style.has_day) words += fmt::format("{} ", static_cast<unsigned>(parts.day()));
  words += kMonths[static_cast<unsigned>(parts.month()) - 1];
  return style.has_year ? fmt::format("{} {}", words, static_cast<int>(parts.year())) : words;
}

std::string clock_text(std::chrono::seconds since_midnight) {
  const std::chrono::hh_mm_ss time(since_midnight);
  const std::string words = fmt::format("{:02}:{:02}", time.hours().count(), time.minutes().count());
  return time.seconds().count() == 0 ? words : fmt::format("{}:{:02}", words, time.seconds().count());
}

}  // namespace shopc
