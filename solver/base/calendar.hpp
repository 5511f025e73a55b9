// When a machine can work. Time is cut into eras, each open, closed or following one repeating pattern, so that a
// look-up is two binary searches and a division however many periods lie before it. The search for a gap of some
// length is logarithmic too.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "base/max_tree.hpp"

namespace shopc {

/// No work in [from, to), and again every `period` unless that is zero. Only one that repeats may begin before 0.
struct Window {
  Time from, to, period;
  friend auto operator<=>(const Window&, const Window&) = default;
};

enum class CalendarFault { kNeverOpen, kTooIntricate };

class Calendar {
 public:
  /// The most windows that repeating windows may make before they all line up again.
  static constexpr std::int64_t kMostWindowsInCycle = 1'000'000;

  static std::variant<Calendar, CalendarFault> build(std::span<const Window> windows);

  [[nodiscard]] bool always_open() const { return eras_.empty(); }
  /// The working time in [0, instant).
  [[nodiscard]] Time open_before(Time instant) const { return always_open() ? instant : look_up(instant); }
  /// The last instant with `open` working time before it: work goes on from there.
  [[nodiscard]] Time latest(Time open) const { return always_open() ? capped(open) : invert(open); }
  /// The first instant with `open` working time before it.
  [[nodiscard]] Time earliest(Time open) const {
    return always_open() ? capped(open) : capped(invert(open - Time{1}) + Time{1});
  }

  [[nodiscard]] Time next_open(Time instant) const { return latest(open_before(instant)); }
  /// When `work` that may begin at `from` is done.
  [[nodiscard]] Time advance(Time from, Time work) const {
    return work && from < kNever ? earliest(open_before(from) + work) : capped(from);
  }
  /// The latest start that gets `work` done by `until`.
  [[nodiscard]] Time retreat(Time until, Time work) const {
    return work ? latest(open_before(until) - work) : until;
  }
  /// The first closed instant from `instant` on.
  [[nodiscard]] Time open_until(Time instant) const;
  /// The first start from `from` on at which `work` runs without a pause, or kNever.
  [[nodiscard]] Time first_fit(Time from, Time work) const;
  /// The last such start that ends by `until`. There must be one.
  [[nodiscard]] Time last_fit(Time until, Time work) const;
  [[nodiscard]] Time longest_gap(Time from) const;

  /// From this instant on, the calendar repeats every cycle(), or is open for good if that is zero.
  [[nodiscard]] Time settled_from() const { return always_open() ? Time{} : eras_.back().from; }
  [[nodiscard]] Time cycle() const { return patterns_.empty() ? Time{} : patterns_.back().period; }

 private:
  struct Gap {
    Time from, to, open_before;
  };
  struct Pattern {
    Time period, open;
    std::vector<Gap> gaps;
    /// The gaps' lengths. One that runs over the end of the period has its whole length at both of its parts.
    MaxTree lengths;

    [[nodiscard]] const Gap* gap_from(Time phase) const;
    [[nodiscard]] Time open_before(Time instant) const;
    /// The first instant from `instant` on that lies in a gap of at least `work`, or kNever.
    [[nodiscard]] Time next_long_gap(Time instant, Time work) const;
    /// The last instant up to `instant` that ends a stretch within such a gap, or 0.
    [[nodiscard]] Time previous_long_gap(Time instant, Time work) const;
    /// The longest gap that lies wholly within [from, to).
    [[nodiscard]] Time longest_within(Time from, Time to) const;
  };
  static constexpr int kOpen = -1, kClosed = -2;
  struct Era {
    Time from, to, open_before;
    /// The pattern's own count of working time at `from`.
    Time pattern_offset;
    /// kOpen, kClosed or an index of `patterns_`.
    int pattern;
  };

  static std::variant<Pattern, CalendarFault> make_pattern(std::span<const Window> repeating,
                                                           std::int64_t& allowance);
  void add_era(Time from, int pattern);
  [[nodiscard]] const Era& era_at(Time instant) const;
  [[nodiscard]] Time look_up(Time instant) const;
  [[nodiscard]] Time invert(Time open) const;
  /// The open stretch around `instant`, cut at the ends of its era and period; empty if `instant` is closed.
  [[nodiscard]] Gap piece_at(Time instant) const;
  /// The start of the open stretch that ends at `instant`.
  [[nodiscard]] Time open_since(Time instant) const;
  void measure_eras();
  /// From a closed instant, the next place where a stretch of `work` may begin, or the last where one may end.
  [[nodiscard]] Time skip_short_gaps(Time from, Time work) const;
  [[nodiscard]] Time skip_back_short_gaps(Time until, Time work) const;

  std::vector<Era> eras_;
  std::vector<Pattern> patterns_;
  /// By era: the longest open stretch that lies in it, wholly or in part.
  MaxTree era_stretches_;
};

}  // namespace shopc
