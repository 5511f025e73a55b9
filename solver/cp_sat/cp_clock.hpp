// A machine's calendar in a CP-SAT model. Work is counted in the machine's own open time, where every operation has
// a fixed length; a literal for each window says whether an instant lies past it, and so gives the real time.
#pragma once

#include "base/calendar.hpp"
#include "cp_sat/cp_model.hpp"

namespace shopc {

class CpClock {
 public:
  /// Times are counted in steps of `grid`. It lists at most `most_windows`.
  CpClock(const Calendar& calendar, Time grid, Time horizon, std::int64_t most_windows);

  [[nodiscard]] int window_count() const { return size_of(windows_); }
  /// The open time before the horizon.
  [[nodiscard]] std::int64_t open_steps() const { return open_steps_; }

  /// As Calendar's: the last and the first instant with `open` working time before it.
  Linear latest(CpModel& model, const Linear& open) const { return instant(model, open, 0); }
  Linear earliest(CpModel& model, const Linear& open) const { return instant(model, open, 1); }

 private:
  struct Closed {
    std::int64_t open_before, length;
  };

  /// A window counts once `open` is `margin` past its beginning.
  Linear instant(CpModel& model, const Linear& open, int margin) const;

  std::vector<Closed> windows_;
  std::int64_t open_steps_, closed_steps_ = 0;
};

}  // namespace shopc
