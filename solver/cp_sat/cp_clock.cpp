#include "cp_sat/cp_clock.hpp"

namespace shopc {

CpClock::CpClock(const Calendar& calendar, Time grid, Time horizon, std::int64_t most_windows)
    : open_steps_(calendar.open_before(horizon).raw / grid.raw) {
  for (Time from = calendar.open_until({}); from <= horizon && window_count() < most_windows;) {
    const Time to = calendar.next_open(from);
    windows_.push_back({calendar.open_before(from).raw / grid.raw, (to - from).raw / grid.raw});
    closed_steps_ += windows_.back().length;
    from = calendar.open_until(to);
  }
}

Linear CpClock::instant(CpModel& model, const Linear& open, int margin) const {
  if (windows_.empty()) return open;
  Linear sum = open;
  for (const auto& [open_before, length] : windows_)
    sum += Linear(model.is_at_most(open_before + margin, open)) * length;
  return model.variable_for(sum, 0, open_steps_ + closed_steps_);
}

}  // namespace shopc
