// A calendar's first open stretches in a table, for searches that look up millions of instants. Later instants go
// to the calendar itself, so the answers are always its own.
#pragma once

#include "base/calendar.hpp"

namespace shopc {

class QuickCalendar {
 public:
  /// The calendar must outlive it.
  QuickCalendar(const Calendar& calendar, Time until, int most_stretches);

  [[nodiscard]] const Calendar& exact() const { return *calendar_; }
  [[nodiscard]] bool always_open() const { return is_always_open_; }

  [[nodiscard]] Time open_before(Time instant) const {
    if (is_always_open_) return instant;
    if (instant >= listed_until_ || instant.raw < 0) return calendar_->open_before(std::max(Time{}, instant));
    const Stretch* stretch = &stretches_[by_instant_[instant.raw >> instant_shift_]];
    stretch += stretch->to <= instant ? 1 : 0;
    while (stretch->to <= instant) ++stretch;
    return stretch->open_after - std::min(stretch->to - instant, stretch->length);
  }
  [[nodiscard]] Time latest(Time open) const {
    if (is_always_open_) return capped(open);
    if (open >= listed_open_ || open.raw < 0) return calendar_->latest(open);
    const Stretch* stretch = &stretches_[by_open_[open.raw >> open_shift_]];
    stretch += stretch->open_after <= open ? 1 : 0;
    while (stretch->open_after <= open) ++stretch;
    return stretch->to - (stretch->open_after - open);
  }
  [[nodiscard]] Time earliest(Time open) const { return capped(latest(open - Time{1}) + Time{1}); }
  [[nodiscard]] Time retreat(Time until, Time work) const {
    return work ? latest(open_before(until) - work) : until;
  }
  /// The first start on the grid from which `work` ends no sooner than `end`.
  [[nodiscard]] Time start_to_end_at(Time end, Time work, Time grid) const {
    return work ? latest(open_before(end - grid) + grid - work) : end;
  }

 private:
  struct Stretch {
    Time to, length, open_after;
  };

  /// For each slice of 2^shift raw units, the first stretch whose `key` lies beyond the slice's beginning.
  int index_by(Time Stretch::*key, std::vector<int>& index) const;

  const Calendar* calendar_;
  bool is_always_open_;
  std::vector<Stretch> stretches_;
  std::vector<int> by_instant_, by_open_;
  int instant_shift_ = 0, open_shift_ = 0;
  Time listed_until_, listed_open_;
};

}  // namespace shopc
