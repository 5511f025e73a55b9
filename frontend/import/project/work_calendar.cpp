#include "import/project/work_calendar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "import/planner/declarations.hpp"

namespace shopc {
namespace {

using namespace std::chrono_literals;
using WorkDay = WorkCalendar::Day;

WorkDay overlap_of(const WorkDay& one, const WorkDay& other) {
  WorkDay both;
  for (const auto& [from, to] : one)
    for (const auto& [other_from, other_to] : other)
      if (std::max(from, other_from) < std::min(to, other_to))
        both.emplace_back(std::max(from, other_from), std::min(to, other_to));
  return both;
}

std::string day_text(Date date) { return iso_text(date).substr(0, std::string_view("2027-03-01").size()); }

}  // namespace

const WorkDay& WorkCalendar::on(Date date) const {
  const auto found = exceptions.find(date);
  return found == exceptions.end() ? usual_on(date) : found->second;
}

bool WorkCalendar::has_work() const {
  return std::ranges::any_of(week, [](const Day& day) { return !day.empty(); });
}

bool WorkCalendar::is_always_open() const {
  return exceptions.empty() && std::ranges::count(week, Day{{0h, 24h}}) == 7;
}

void WorkCalendar::tidy(Date first) {
  std::erase_if(exceptions,
                [&](const auto& entry) { return entry.first < first || entry.second == usual_on(entry.first); });
}

void add_stretch(WorkDay& day, Seconds from, Seconds to) {
  if (to <= from || to > 24h) to = 24h;
  if (from >= to) return;
  WorkDay apart;
  for (const auto& [other_from, other_to] : day) {
    if (other_to < from || other_from > to) {
      apart.emplace_back(other_from, other_to);
    } else {
      lower_to(from, other_from);
      raise_to(to, other_to);
    }
  }
  apart.emplace_back(from, to);
  std::ranges::sort(apart);
  day = std::move(apart);
}

WorkCalendar office_calendar(const ast::Token& name) {
  WorkCalendar calendar{name};
  std::fill(calendar.week.begin() + 1, calendar.week.end() - 1, WorkDay{{8h, 12h}, {13h, 17h}});
  return calendar;
}

WorkCalendar common_times(const WorkCalendar& one, const WorkCalendar& other) {
  WorkCalendar both{one.name};
  std::ranges::transform(one.week, other.week, both.week.begin(), overlap_of);
  for (const WorkCalendar* each : {&one, &other})
    for (const auto& [date, day] : each->exceptions)
      both.exceptions[date] = overlap_of(one.on(date), other.on(date));
  both.tidy(Date::min());
  return both;
}

std::vector<ast::Clause> calendar_clauses(const WorkCalendar& calendar, const WorkCalendar* shop, ast::File& file) {
  constexpr std::array<std::string_view, 7> kWeekdays{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
  std::vector<ast::Clause> clauses;
  const auto add_hours = [&](std::string_view when, const WorkDay& day) {
    for (const auto& [from, to] : day)
      clauses.push_back(clause_of("hours", fmt::format("{} {}..{}", when, clock_text(from), clock_text(to)),
                                  calendar.name.span, file));
  };
  for (std::size_t weekday = 0; weekday < kWeekdays.size(); ++weekday)
    add_hours(kWeekdays[weekday], calendar.week[weekday]);
  for (const auto& [date, day] : calendar.exceptions) {
    if (!calendar.usual_on(date).empty())
      clauses.push_back(clause_of("closed", day_text(date), calendar.name.span, file));
    add_hours(day_text(date), day);
  }
  if (shop != nullptr && !has_clause(clauses, "closed"))
    for (const auto& [date, day] : shop->exceptions)
      if (!calendar.exceptions.contains(date)) add_hours(day_text(date), calendar.usual_on(date));
  return clauses;
}

std::optional<WorkClock> WorkClock::of(const WorkCalendar& calendar, DateTime start) {
  if (!calendar.has_work()) return std::nullopt;
  const Dates dates{start, Time{1}};
  const auto instant_at = [&](DateTime when) { return std::max(Time{}, dates.instant_of(when)); };
  Hours hours;
  for (unsigned weekday = 0; weekday < calendar.week.size(); ++weekday)
    for (const auto& [from, to] : calendar.week[weekday])
      hours.weekly.push_back({std::chrono::weekday(weekday), from, to});
  for (const auto& [date, day] : calendar.exceptions) {
    if (instant_at(date + 24h)) hours.closed.push_back({instant_at(date), instant_at(date + 24h), {}});
    for (const auto& [from, to] : day)
      if (instant_at(date + to)) hours.dated.push_back({instant_at(date + from), instant_at(date + to)});
  }
  const std::optional<std::vector<Window>> closed = closed_time(hours, dates);
  if (!closed) return std::nullopt;
  auto built = Calendar::build(*closed);
  auto* open = std::get_if<Calendar>(&built);
  return open == nullptr ? std::nullopt : std::optional(WorkClock(std::move(*open), dates));
}

Seconds WorkClock::between(DateTime from, DateTime to) const {
  return Seconds((calendar_.open_before(instant_of(to)) - calendar_.open_before(instant_of(from))).raw);
}

DateTime WorkClock::after(DateTime from, Seconds work) const {
  if (work >= 0s) return dates_.at(calendar_.advance(instant_of(from), Time{work.count()}));
  if (between(dates_.start, from) <= -work) return dates_.start;
  return dates_.at(calendar_.retreat(instant_of(from), Time{-work.count()}));
}

}  // namespace shopc
