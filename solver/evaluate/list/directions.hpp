// The two ways in which time can run while tasks are placed. Each turns instants into a resource's open time.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

struct Forwards {
  static constexpr Time kBeginning{};
  static constexpr bool kSetupComesFirst = true;

  static Time open_before(const QuickCalendar& calendar, Time instant) {
    return instant < kNever ? calendar.open_before(instant) : kNever;
  }
  static Time start_at(const QuickCalendar& calendar, Time open) { return calendar.latest(open); }
  static Time end_after(const QuickCalendar& calendar, Time open) { return calendar.earliest(open); }
  /// A real stretch of time.
  static std::pair<Time, Time> stretch(Time from, Time until) { return {from, until}; }
  /// The first open time from `open` on at which `work` needs no pause, or kNever.
  static Time unbroken_from(const QuickCalendar& calendar, Time open, Time work) {
    const Time start = calendar.latest(open);
    if (start < kNever && calendar.earliest(open + work) == start + work) return open;
    return open_before(calendar, start < kNever ? calendar.exact().first_fit(start, work) : kNever);
  }
  static Time lead(const Problem::Mode& mode) { return mode.lead; }
  static Time trail(const Problem::Mode& mode) { return mode.trail; }
  /// The part of lead() that must lie within a hire.
  static Time hired_lead(const Problem::Mode& mode) { return mode.lead; }
  static Time changeover(const Changeovers& table, JobId first, JobId second) {
    return table.between_jobs(first, second);
  }
};

/// Instants and open times are negated, so that later is earlier. Before time 0 all is open, since a pass backwards
/// only advises, and may overrun.
struct Backwards {
  static constexpr Time kBeginning = -kNever;
  static constexpr bool kSetupComesFirst = false;

  static Time open_before(const QuickCalendar& calendar, Time instant) {
    return instant.raw >= 0 ? instant : -Forwards::open_before(calendar, -instant);
  }
  static Time start_at(const QuickCalendar& calendar, Time open) {
    return open.raw >= 0 ? open : -calendar.earliest(-open);
  }
  static std::pair<Time, Time> stretch(Time from, Time until) { return {-until, -from}; }
  static Time end_after(const QuickCalendar& calendar, Time open) {
    return open.raw > 0 ? open : -calendar.latest(-open);
  }
  static Time unbroken_from(const QuickCalendar& calendar, Time open, Time work) {
    if (open + work > Time{}) return open;
    const Time end = calendar.earliest(-open);
    if (calendar.latest(-open - work) == end - work || calendar.exact().first_fit({}, work) + work > end)
      return open;
    return -calendar.open_before(calendar.exact().last_fit(end, work) + work);
  }
  static Time lead(const Problem::Mode& mode) { return mode.trail; }
  static Time trail(const Problem::Mode& mode) { return mode.lead; }
  static Time hired_lead(const Problem::Mode& /*mode*/) { return {}; }
  static Time changeover(const Changeovers& table, JobId first, JobId second) {
    return table.between_jobs(second, first);
  }
};

}  // namespace shopc
