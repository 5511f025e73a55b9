// A calendar as project files have it: a usual week, and dates that differ from it.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "base/hours.hpp"
#include "syntax/ast.hpp"

namespace shopc {

using Seconds = std::chrono::seconds;

struct WorkCalendar {
  /// Its stretches of work, from midnight: in order, apart, and within the day.
  using Day = std::vector<std::pair<Seconds, Seconds>>;

  ast::Token name;
  /// From Sunday.
  std::array<Day, 7> week{};
  std::map<Date, Day> exceptions{};

  [[nodiscard]] const Day& usual_on(Date date) const { return week[std::chrono::weekday(date).c_encoding()]; }
  [[nodiscard]] const Day& on(Date date) const;
  [[nodiscard]] bool has_same_times(const WorkCalendar& other) const {
    return week == other.week && exceptions == other.exceptions;
  }
  [[nodiscard]] bool has_work() const;
  [[nodiscard]] bool is_always_open() const;
  /// Drops the exceptions that change nothing, or lie before `first`.
  void tidy(Date first);
};

/// An end that is not after its beginning is midnight.
void add_stretch(WorkCalendar::Day& day, Seconds from, Seconds to);
/// Monday to Friday, 08:00 to 17:00 with an hour's break at noon.
WorkCalendar office_calendar(const ast::Token& name);
/// The times that both have, under the name of the first.
WorkCalendar common_times(const WorkCalendar& one, const WorkCalendar& other);

/// Its `hours` and `closed`. `shop` is the calendar whose closed days it would otherwise take on, or null.
std::vector<ast::Clause> calendar_clauses(const WorkCalendar& calendar, const WorkCalendar* shop, ast::File& file);

/// Counts a calendar's working time from `start` on. Earlier moments count as the start.
class WorkClock {
 public:
  /// Nothing if the calendar has no usual work, or too many exceptions.
  static std::optional<WorkClock> of(const WorkCalendar& calendar, DateTime start);

  [[nodiscard]] Seconds between(DateTime from, DateTime to) const;
  /// Backwards, for work below zero.
  [[nodiscard]] DateTime after(DateTime from, Seconds work) const;

 private:
  WorkClock(Calendar calendar, const Dates& dates) : calendar_(std::move(calendar)), dates_(dates) {}
  [[nodiscard]] Time instant_of(DateTime when) const { return std::max(Time{}, dates_.instant_of(when)); }

  Calendar calendar_;
  Dates dates_;
};

}  // namespace shopc
