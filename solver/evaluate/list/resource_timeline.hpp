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

  /// Gives `task` a part of one of the gaps. Fields are written one by one, since copying a struct that has just
  /// been put together stalls the processor, and this is the search's innermost step.
  [[gnu::always_inline]] void book(const Gap& gap, Time from, Time until, int task, Receipt& receipt) {
    const auto place = gaps_.begin() + (&gap - gaps_.data());
    const bool keeps_earlier = from - gap.from >= shortest_task_, keeps_later = gap.until - until >= shortest_task_;
    receipt.whole = gap;
    receipt.place = static_cast<int>(place - gaps_.begin());
    receipt.parts = (keeps_earlier ? 1 : 0) + (keeps_later ? 1 : 0);
    if (receipt.parts == 0) {
      gaps_.erase(place);
      return;
    }
    if (receipt.parts == 2) gaps_.insert(place, receipt.whole);
    if (keeps_earlier) {
      gaps_[receipt.place].until = from;
      gaps_[receipt.place].after = task;
    }
    if (keeps_later) {
      gaps_[receipt.place + receipt.parts - 1].from = until;
      gaps_[receipt.place + receipt.parts - 1].before = task;
    }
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

  std::vector<Gap> gaps_;
  Time shortest_task_;
};

}  // namespace shopc
