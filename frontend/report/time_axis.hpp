// Where instants lie along a chart. With dates, time in which nothing can happen is folded away.
#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// A round distance between ticks (1, 2 or 5 times a power of ten) that gives at most `most` of them up to `end`.
inline Time tick_step(Time end, int most) {
  for (std::int64_t power = 1;; power *= 10)
    for (const std::int64_t factor : {1, 2, 5})
      if (end.raw / (power * factor) <= most) return {power * factor};
}

class TimeAxis {
 public:
  TimeAxis(const Model& model, const Schedule& schedule);

  /// How far along the chart an instant is, in time that is shown. A hire may have begun before the chart does.
  [[nodiscard]] Time place(Time instant) const { return shown_.open_before(std::max(Time{}, instant)); }
  /// At least 1.
  [[nodiscard]] Time length() const { return length_; }
  [[nodiscard]] bool is_folded() const { return !shown_.always_open(); }

  /// The first instant that is shown from a place on.
  [[nodiscard]] Time instant_at(Time place) const { return shown_.latest(place); }

  struct Tick {
    Time place;
    std::string label;
  };
  /// At most about `most`. A date's tick is at its beginning.
  [[nodiscard]] std::vector<Tick> ticks(int most) const;

 private:
  [[nodiscard]] std::vector<Tick> date_ticks(int most) const;

  const Model& model_;
  Time end_, length_;
  Calendar shown_;
};

}  // namespace shopc
