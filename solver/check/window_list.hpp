// A machine's open time, found by listing its windows one by one. It shares nothing with Calendar.
#pragma once

#include <optional>
#include <vector>

#include "base/calendar.hpp"

namespace shopc {

class WindowList {
 public:
  struct Stretch {
    Time from, to;
  };

  /// All lists of one check draw on `allowance`, the windows that may still be listed.
  WindowList(std::vector<Window> windows, std::int64_t& allowance);

  /// The open stretches of [from, to), valid until the next call. Null if there are too many windows to list.
  const std::vector<Stretch>* open_stretches(Time from, Time to);
  /// Where the windows are too many, these two only check that the stretch is long enough.
  bool holds_exactly(Time from, Time to, Time work);
  bool holds_at_least(Time from, Time to, Time work);
  std::optional<Time> open_time(Time from, Time to);

 private:
  std::vector<Window> single_, repeating_, met_;
  std::vector<Stretch> stretches_;
  std::int64_t& allowance_;
};

}  // namespace shopc
