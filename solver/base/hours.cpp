#include "base/hours.hpp"

#include <bit>

#include "base/tally.hpp"

namespace shopc {
namespace {

using Seconds = std::chrono::seconds;
using Stretches = std::vector<std::pair<Seconds, Seconds>>;
constexpr Seconds kWeek = std::chrono::weeks(1);

/// In order, with those that touch joined.
Stretches merged(Stretches stretches) {
  std::ranges::sort(stretches);
  Stretches apart;
  for (const auto& [from, to] : stretches) {
    if (!apart.empty() && from <= apart.back().second) {
      raise_to(apart.back().second, to);
    } else {
      apart.emplace_back(from, to);
    }
  }
  return apart;
}

Seconds total_of(const Stretches& stretches) {
  Seconds total{};
  for (const auto& [from, to] : stretches) total += to - from;
  return total;
}

/// The open stretches of a week that begins with Sunday.
Stretches week_of(const std::vector<Shift>& hours) {
  Stretches open;
  for (const Shift& shift : hours) {
    const Seconds midnight = std::chrono::days(shift.day.c_encoding());
    open.emplace_back(midnight + shift.from, std::min(midnight + shift.to, kWeek));
    if (midnight + shift.to > kWeek) open.emplace_back(Seconds{}, midnight + shift.to - kWeek);
  }
  return merged(open);
}

/// That of the week before the start's.
Date earlier_sunday(const Dates& dates) {
  const Date first_date = std::chrono::floor<std::chrono::days>(dates.start);
  return first_date - (std::chrono::weekday(first_date) - std::chrono::Sunday) - std::chrono::weeks(1);
}

}  // namespace

Window window_inside(const Shift& shift, const Dates& dates) {
  const Date date = earlier_sunday(dates) + std::chrono::days(shift.day.c_encoding());
  return {dates.instant_of(date + shift.from), dates.instant_of(date + shift.to), dates.day() * 7};
}

std::optional<std::vector<Window>> closed_time(const Hours& hours, const std::optional<Dates>& dates) {
  std::vector<Window> closed = hours.closed, opened;
  if (!hours.weekly.empty())
    for (const Window& window : windows_outside(hours.weekly, *dates)) closed.push_back(window);
  if (hours.dated.empty()) return closed;
  for (const DatedShift& shift : hours.dated) opened.push_back({shift.from, shift.to, {}});
  const std::optional<Tally> is_closed =
      Tally::of({closed, opened}, [](const std::vector<bool>& is_in) { return is_in[0] && !is_in[1] ? 1 : 0; });
  return is_closed ? std::optional(is_closed->windows_of(1)) : std::nullopt;
}

std::vector<Window> windows_outside(const std::vector<Shift>& hours, const Dates& dates) {
  const Date sunday = earlier_sunday(dates);
  const Stretches open = week_of(hours);
  std::vector<Window> windows;
  for (std::size_t at = 0; at < open.size(); ++at) {
    const Seconds from = open[at].second,
                  to = at + 1 < open.size() ? open[at + 1].first : open.front().first + kWeek;
    if (to > from)
      windows.push_back({dates.instant_of(sunday + from), dates.instant_of(sunday + to), dates.day() * 7});
  }
  return windows;
}

DayLength working_day_of(const std::vector<Shift>& hours, const Scale& scale) {
  Seconds longest{};
  for (unsigned day = 0; day < 7; ++day) {
    Stretches own;
    for (const Shift& shift : hours)
      if (shift.day.c_encoding() == day) own.emplace_back(shift.from, shift.to);
    raise_to(longest, total_of(merged(own)));
  }
  constexpr int kUsualWorkingDays = 5;
  const Seconds week = total_of(week_of(hours));
  const int days = std::min(kUsualWorkingDays, working_days_in_week(hours));
  return {scale.second * longest.count(), scale.second * week.count(), longest * days > week ? days : 0};
}

Time average_day_of(const std::vector<Shift>& hours, const Scale& scale) {
  if (hours.empty()) return scale.day();
  return scale.second * (total_of(week_of(hours)) / working_days_in_week(hours)).count();
}

int working_days_in_week(const std::vector<Shift>& hours) {
  unsigned days = 0;
  for (const Shift& shift : hours) days |= 1U << shift.day.c_encoding();
  return hours.empty() ? 7 : std::popcount(days);
}

}  // namespace shopc
