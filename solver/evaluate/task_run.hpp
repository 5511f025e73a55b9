// Where one task goes on one resource. The timer and the dispatcher both place tasks by this.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

struct TaskRun {
  Time start, end;
  /// The open time before its end.
  Time open_end;
};

/// From when a resource is free, as an instant and as the open time before that.
struct FreeSince {
  Time instant, open;
};

/// The earliest run of `work` that follows `setup` and does not start before `ready`.
[[gnu::always_inline]] inline TaskRun earliest_run(const Problem::Resource& resource, FreeSince free, Time setup,
                                                   Time ready, Time work) {
  const QuickCalendar& calendar = *resource.calendar;
  if (calendar.always_open()) {
    const Time start = std::max(ready, free.instant + setup), end = capped(start + work);
    return {start, end, end};
  }
  if (!work) {
    const Time start = std::max({ready, free.instant, setup ? calendar.earliest(free.open + setup) : Time{}});
    return {start, start, calendar.open_before(start)};
  }
  const Time open = capped(std::max(calendar.open_before(ready), free.open + setup));
  const TaskRun run{calendar.latest(open), calendar.earliest(open + work), open + work};
  if (!resource.forbids_pauses || run.end - run.start == work || run.end >= kNever) return run;
  const Time start = calendar.exact().first_fit(run.start, work);
  return {start, capped(start + work), calendar.open_before(start) + work};
}

/// The first start on the grid from which `work` ends no sooner than `end`.
inline Time start_to_end_at(const QuickCalendar& calendar, Time end, Time work, Time grid) {
  return work ? calendar.latest(calendar.open_before(end - grid) + grid - work) : end;
}

}  // namespace shopc
