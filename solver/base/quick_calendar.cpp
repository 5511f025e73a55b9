#include "base/quick_calendar.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr int kSlicesPerStretch = 4;
}  // namespace tuning::free_shop

QuickCalendar::QuickCalendar(const Calendar& calendar, Time until, int most_stretches)
    : calendar_(&calendar), is_always_open_(calendar.always_open()) {
  while (!is_always_open_ && listed_until_ < until && size_of(stretches_) < most_stretches) {
    const Time from = calendar.next_open(listed_until_), to = std::min(until, calendar.open_until(from));
    if (to <= from) break;
    listed_until_ = to;
    listed_open_ += to - from;
    stretches_.push_back({to, to - from, listed_open_});
  }
  if (stretches_.empty()) return;
  instant_shift_ = index_by(&Stretch::to, by_instant_);
  open_shift_ = index_by(&Stretch::open_after, by_open_);
}

int QuickCalendar::index_by(Time Stretch::*key, std::vector<int>& index) const {
  const std::int64_t end = (stretches_.back().*key).raw;
  int shift = 0, stretch = 0;
  while (end >> shift > tuning::free_shop::kSlicesPerStretch * size_of(stretches_)) ++shift;
  for (std::int64_t begin = 0; begin < end; begin += std::int64_t{1} << shift) {
    while ((stretches_[stretch].*key).raw <= begin) ++stretch;
    index.push_back(stretch);
  }
  return shift;
}

}  // namespace shopc
