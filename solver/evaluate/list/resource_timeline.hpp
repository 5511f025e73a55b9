// The time that is still free on one copy of a machine, counted in its open time.
#pragma once

#include <span>
#include <vector>

#include "base/index.hpp"
#include "base/quantity.hpp"

namespace shopc {

class ResourceTimeline {
 public:
  struct Gap {
    Time from, until;
    /// The tasks on either side, or kNone.
    int before = kNone, after = kNone;
  };
  /// How to cancel a booking: the `parts` gaps from `place` on were `whole`.
  struct Receipt {
    Gap whole;
    int place = 0, parts = 0;
  };

  /// Gaps that are shorter than `shortest_task` are not kept.
  void clear(Time from, Time shortest_task) {
    gaps_.assign(1, {from, kEndOfTime});
    shortest_task_ = shortest_task;
  }

  /// In order of time, those that last until `instant` or longer, but at most `most`. The last has no end.
  [[nodiscard]] std::span<const Gap> gaps_reaching(Time instant, int most) const {
    const Gap *end = gaps_.data() + gaps_.size(), *limit = end - std::min(most, size_of(gaps_)), *first = end - 1;
    while (first != limit && first[-1].until >= instant) --first;
    return {first, end};
  }

  /// Gives `task` a part of one of the gaps.
  [[gnu::always_inline]] Receipt book(const Gap& gap, Time from, Time until, int task) {
    Receipt receipt{gap, static_cast<int>(&gap - gaps_.data()), 1};
    const auto place = gaps_.begin() + receipt.place;
    const Gap earlier{gap.from, from, gap.before, task}, later{until, gap.until, task, gap.after};
    if (is_useful(later)) {
      *place = later;
      if (!is_useful(earlier)) return receipt;
      gaps_.insert(place, earlier);
      receipt.parts = 2;
    } else if (is_useful(earlier)) {
      *place = earlier;
    } else {
      gaps_.erase(place);
      receipt.parts = 0;
    }
    return receipt;
  }

  /// It must be the latest booking that still stands.
  void cancel(const Receipt& receipt) {
    const auto place = gaps_.begin() + receipt.place;
    if (receipt.parts == 0) {
      gaps_.insert(place, receipt.whole);
      return;
    }
    *place = receipt.whole;
    if (receipt.parts == 2) gaps_.erase(place + 1);
  }

 private:
  /// More than kNever beyond any booking.
  static constexpr Time kEndOfTime{INT64_MAX / 2};

  [[nodiscard]] bool is_useful(const Gap& gap) const { return gap.until - gap.from >= shortest_task_; }

  std::vector<Gap> gaps_;
  Time shortest_task_;
};

}  // namespace shopc
