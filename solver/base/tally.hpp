// A whole number that changes over time and in the end repeats, such as the people on duty. It is worked out from
// layers of windows, so it also serves to unite calendars and to open hours in them, which windows alone cannot.
#pragma once

#include <functional>
#include <optional>

#include "base/calendar.hpp"

namespace shopc {

class Tally {
 public:
  static constexpr std::int64_t kMostChanges = 400'000;
  struct Stretch {
    Time from, to;
    int value;
  };
  /// Is told, by layer, whether an instant lies in any of that layer's windows.
  using Rule = std::function<int(const std::vector<bool>& is_inside)>;

  /// Nothing if it changes too often before it repeats.
  static std::optional<Tally> of(const std::vector<std::vector<Window>>& layers, const Rule& rule);

  /// One stretch of one value that holds `instant`. The last ends at kNever.
  [[nodiscard]] Stretch at(Time instant) const;
  [[nodiscard]] std::vector<Window> windows_of(int value) const;
  /// From time 0 until it has repeated once.
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  /// As a Calendar's.
  [[nodiscard]] Time settled_from() const { return settled_from_; }
  [[nodiscard]] Time cycle() const { return cycle_; }

 private:
  std::vector<Stretch> stretches_;
  Time settled_from_, cycle_;
};

}  // namespace shopc
