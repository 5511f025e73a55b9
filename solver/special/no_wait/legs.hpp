// A line in which no job waits, as a round trip. Each job's times follow from its start, so the least time from one
// start to the next hangs on those two jobs alone. The makespan is the sum of these legs, from a depot that stands
// for time 0 and back to it.
#pragma once

#include "evaluate/timing/line.hpp"

namespace shopc {

class Legs {
 public:
  /// Nothing unless the line is of that kind, and its first objective is the makespan.
  static std::optional<Legs> of(const Line& line);

  /// The jobs, and then the depot.
  [[nodiscard]] int stop_count() const { return stops_; }
  [[nodiscard]] int depot() const { return stops_ - 1; }
  /// In ticks. A leg that no order has, such as one out of the middle of a block, is kNoLeg.
  [[nodiscard]] const std::int64_t* from(int stop) const {
    return &lengths_[static_cast<std::size_t>(stop) * stops_];
  }
  [[nodiscard]] Time tick() const { return tick_; }

  /// Longer than any trip, and far from overflow.
  static constexpr std::int64_t kNoLeg = std::int64_t{1} << 45U;

 private:
  Legs(const Line& line, Time tick);
  /// Makes it the only leg out of its start and into its end.
  void keep_only(int from, int to);
  std::int64_t& length(int from, int to) { return lengths_[static_cast<std::size_t>(from) * stops_ + to]; }

  int stops_;
  Time tick_;
  std::vector<std::int64_t> lengths_;
};

}  // namespace shopc
