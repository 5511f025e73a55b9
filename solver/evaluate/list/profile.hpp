// How much of a few stocks is free over time. Their amounts lie side by side in one vector word, so that one pass
// finds room in all of them.
#pragma once

#include <array>
#include <cstring>
#include <vector>

#include "base/index.hpp"
#include "base/quantity.hpp"

namespace shopc {

inline constexpr int kStocksInAProfile = 4;
using Amounts [[gnu::vector_size(kStocksInAProfile * sizeof(std::int32_t))]] = std::int32_t;

inline bool is_any(Amounts amounts) {
  std::array<std::uint64_t, 2> halves{};
  std::memcpy(halves.data(), &amounts, sizeof amounts);
  return (halves[0] | halves[1]) != 0;
}

class Profile {
 public:
  /// It lasts until the next one begins.
  struct Segment {
    Amounts free;
    Time from;
    /// The task with whose end it begins, or kNone.
    int freed_by = kNone;
  };
  /// Whether taking an amount cut a segment at its beginning, and at its end.
  struct Cuts {
    bool at_from = false, at_until = false;
  };

  /// The last segment has no end.
  void clear(Time beginning, Amounts capacity) {
    segments_.assign({{capacity, beginning}, {Amounts{}, kEndOfTime}});
  }
  [[nodiscard]] const Segment* begin() const { return segments_.data(); }
  [[nodiscard]] const Segment* end() const { return &segments_.back(); }
  [[nodiscard]] const Segment& last() const { return end()[-1]; }

  /// Without branches, which no processor could predict here.
  [[nodiscard]] const Segment* segment_at(Time instant) const {
    const Segment* found = begin();
    for (std::size_t count = segments_.size(); count > 1; count -= count / 2)
      found += found[count / 2].from <= instant ? count / 2 : 0;
    return found;
  }

  /// An `until` of kNever is for good. The amounts may be negative.
  Cuts take(Time from, Time until, Amounts amounts, int task) {
    Cuts cuts;
    std::size_t place = segment_at(from) - begin();
    if ((cuts.at_from = segments_[place].from < from)) cut(place++, from, kNone);
    if (until >= kNever) until = kEndOfTime;
    for (; segments_[place].from < until; ++place) {
      if (segments_[place + 1].from > until) {
        cuts.at_until = true;
        cut(place, until, task);
      }
      segments_[place].free -= amounts;
    }
    return cuts;
  }

  void give_back(Time from, Time until, Amounts amounts, Cuts cuts) {
    const std::size_t first = segment_at(from) - begin();
    std::size_t place = first;
    for (; segments_[place].from < std::min(until, kNever); ++place) segments_[place].free += amounts;
    if (cuts.at_until) mend(place);
    if (cuts.at_from) mend(first);
  }

 private:
  static constexpr Time kEndOfTime{INT64_MAX / 2};

  void cut(std::size_t place, Time instant, int task) {
    segments_.insert(segments_.begin() + place + 1, {segments_[place].free, instant, task});
  }
  /// A change of supply may have come to need the cut.
  void mend(std::size_t place) {
    segments_[place].freed_by = kNone;
    if (!is_any(segments_[place].free != segments_[place - 1].free)) segments_.erase(segments_.begin() + place);
  }

  std::vector<Segment> segments_;
};

}  // namespace shopc
