#include "import/workbook/iso_times.hpp"

#include <charconv>
#include <chrono>
#include <cmath>

#include "syntax/times.hpp"

namespace shopc {
namespace {

constexpr double kHoursInDay = 24, kMinutesInDay = 60 * kHoursInDay, kSecondsInDay = 60 * kMinutesInDay;

std::optional<double> take_decimal(std::string_view& text) {
  double value = 0;
  const auto [end, failure] =
      std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed);
  if (failure != std::errc{} || !std::isfinite(value)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return value;
}

bool take_mark(std::string_view& text, char mark) {
  if (!text.starts_with(mark)) return false;
  text.remove_prefix(1);
  return true;
}

std::optional<double> days_on_clock(std::string_view text) {
  take_mark(text, 'T');
  text = text.substr(0, text.find_first_of("Z+-"));
  double days = 0;
  for (const double parts_in_day : {kHoursInDay, kMinutesInDay, kSecondsInDay}) {
    const std::optional<double> count = take_decimal(text);
    if (!count) return std::nullopt;
    days += *count / parts_in_day;
    if (!take_mark(text, ':')) break;
  }
  return text.empty() ? std::optional(days) : std::nullopt;
}

/// What follows the "P". Years and months have no fixed length, so they must be 0.
std::optional<double> days_in_period(std::string_view text) {
  double days = 0;
  bool is_in_time = false;
  while (!text.empty()) {
    is_in_time |= take_mark(text, 'T');
    std::optional<double> count = take_decimal(text);
    // LibreOffice may write a minute less as "0-1M".
    if (count == 0 && text.starts_with('-')) count = take_decimal(text);
    if (!count) return std::nullopt;
    if (take_mark(text, 'D')) {
      days += *count;
    } else if (take_mark(text, 'H')) {
      days += *count / kHoursInDay;
    } else if (is_in_time && take_mark(text, 'M')) {
      days += *count / kMinutesInDay;
    } else if (take_mark(text, 'S')) {
      days += *count / kSecondsInDay;
    } else if (*count != 0 || !(take_mark(text, 'Y') || take_mark(text, 'M'))) {
      return std::nullopt;
    }
  }
  return days;
}

}  // namespace

std::optional<double> iso_serial(std::string_view text) {
  constexpr std::size_t kDateLength = 10;
  constexpr std::chrono::sys_days kDayZero = std::chrono::year(1899) / 12 / 30;
  const std::optional<WrittenDate> day = parse_date(text.substr(0, kDateLength));
  if (!day || !day->exists) return std::nullopt;
  const std::size_t joint = text.find_first_of("T ");
  const std::optional<double> time = joint == std::string_view::npos ? 0 : days_on_clock(text.substr(joint + 1));
  if (!time || *time > 1) return std::nullopt;
  return static_cast<double>((std::chrono::sys_days(day->date) - kDayZero).count()) + *time;
}

std::optional<double> iso_days(std::string_view text) {
  const bool is_negative = take_mark(text, '-');
  std::optional<double> days;
  if (take_mark(text, 'P')) {
    days = days_in_period(text);
  } else if (text.find(':') < text.find('-')) {
    days = days_on_clock(text);
  }
  return days && is_negative ? -*days : days;
}

}  // namespace shopc
