#include "base/calendar.hpp"

#include <map>
#include <numeric>

namespace shopc {
namespace {

/// The last item whose `key` is at most `value`, or null.
template <class Item>
const Item* last_up_to(const std::vector<Item>& items, Time value, Time Item::*key) {
  const auto after = std::ranges::upper_bound(items, value, {}, key);
  return after == items.begin() ? nullptr : &*std::prev(after);
}

}  // namespace

const Calendar::Gap* Calendar::Pattern::gap_from(Time phase) const { return last_up_to(gaps, phase, &Gap::from); }

Time Calendar::Pattern::open_before(Time instant) const {
  const Time phase{instant.raw % period.raw};
  const Time whole = open * (instant.raw / period.raw);
  const Gap* gap = gap_from(phase);
  return gap == nullptr ? whole : whole + gap->open_before + std::min(phase, gap->to) - gap->from;
}

Time Calendar::Pattern::next_long_gap(Time instant, Time work) const {
  const Time phase{instant.raw % period.raw};
  const int next = static_cast<int>(std::ranges::upper_bound(gaps, phase, {}, &Gap::to) - gaps.begin());
  if (const int gap = lengths.first_reaching(next, work); gap >= 0)
    return std::max(instant, instant - phase + gaps[gap].from);
  const int gap = lengths.first_reaching(0, work);
  return gap < 0 ? kNever : instant - phase + period + gaps[gap].from;
}

Time Calendar::Pattern::previous_long_gap(Time instant, Time work) const {
  const Time phase{instant.raw % period.raw};
  const int begun = static_cast<int>(std::ranges::lower_bound(gaps, phase, {}, &Gap::from) - gaps.begin());
  if (const int gap = lengths.last_reaching(begun - 1, work); gap >= 0)
    return std::min(instant, instant - phase + gaps[gap].to);
  const int gap = lengths.last_reaching(size_of(gaps) - 1, work);
  return gap < 0 ? Time{} : instant - phase - period + gaps[gap].to;
}

Time Calendar::Pattern::longest_within(Time from, Time to) const {
  const int count = size_of(gaps);
  if (to - from >= period * 2) return lengths.longest(0, count);
  // The stretches at both ends are left out, since the range may cut them.
  Time longest;
  for (Time origin = from - Time{from.raw % period.raw}; origin < to; origin += period) {
    const auto first = std::ranges::upper_bound(gaps, from - origin, {}, &Gap::from);
    const auto last = std::ranges::lower_bound(gaps, to - origin, {}, &Gap::to);
    raise_to(longest,
             lengths.longest(static_cast<int>(first - gaps.begin()), static_cast<int>(last - gaps.begin())));
  }
  return longest;
}

std::variant<Calendar::Pattern, CalendarFault> Calendar::make_pattern(std::span<const Window> repeating,
                                                                      std::int64_t& allowance) {
  Int128 cycle = 1;
  for (const Window& window : repeating) {
    if (window.to - window.from >= window.period) return CalendarFault::kNeverOpen;
    cycle *= window.period.raw / std::gcd(static_cast<std::int64_t>(cycle), window.period.raw);
    if (cycle > kLargestRaw) return CalendarFault::kTooIntricate;
  }
  Pattern pattern;
  pattern.period = {static_cast<std::int64_t>(cycle)};
  std::vector<std::pair<Time, Time>> closed{{pattern.period, pattern.period}};
  for (const Window& window : repeating) {
    allowance -= pattern.period.raw / window.period.raw;
    if (allowance < 0) return CalendarFault::kTooIntricate;
    for (Time from = window.from - window.period * (floor_count(window.from, window.period) + 1);
         from < pattern.period; from += window.period)
      closed.emplace_back(from, from + window.to - window.from);
  }
  std::ranges::sort(closed);
  Time reached;
  std::vector<Time> lengths;
  for (const auto& [from, to] : closed) {
    if (from > reached) {
      pattern.gaps.push_back({reached, from, pattern.open});
      pattern.open += from - reached;
      lengths.push_back(from - reached);
    }
    raise_to(reached, to);
  }
  if (pattern.gaps.empty()) return CalendarFault::kNeverOpen;
  if (!pattern.gaps.front().from && pattern.gaps.back().to == pattern.period)
    lengths.front() = lengths.back() = lengths.front() + lengths.back();
  pattern.lengths = MaxTree(lengths);
  return pattern;
}

std::variant<Calendar, CalendarFault> Calendar::build(std::span<const Window> windows) {
  Calendar calendar;
  if (windows.empty()) return calendar;
  struct Change {
    int single_windows = 0;
    std::vector<Window> repeating;
  };
  std::map<Time, Change> changes{{Time{}, {}}};
  for (const Window& window : windows) {
    if (window.period) {
      changes[std::max(Time{}, window.from)].repeating.push_back(window);
    } else {
      ++changes[window.from].single_windows;
      --changes[window.to].single_windows;
    }
  }
  std::int64_t allowance = kMostWindowsInCycle;
  Change active;
  for (const auto& [instant, change] : changes) {
    active.single_windows += change.single_windows;
    if (!change.repeating.empty()) {
      active.repeating.insert(active.repeating.end(), change.repeating.begin(), change.repeating.end());
      auto pattern = make_pattern(active.repeating, allowance);
      if (const auto* fault = std::get_if<CalendarFault>(&pattern)) return *fault;
      calendar.patterns_.push_back(std::get<Pattern>(std::move(pattern)));
    }
    const int pattern = calendar.patterns_.empty() ? kOpen : size_of(calendar.patterns_) - 1;
    calendar.add_era(instant, active.single_windows > 0 ? kClosed : pattern);
  }
  calendar.measure_eras();
  return calendar;
}

void Calendar::measure_eras() {
  std::vector<Time> stretches;
  for (const Era& era : eras_) {
    Time& longest = stretches.emplace_back();
    if (era.pattern == kClosed) continue;
    if (era.pattern >= 0) longest = patterns_[era.pattern].longest_within(era.from, era.to);
    for (const Time edge : {era.from, era.to}) raise_to(longest, open_until(edge) - open_since(edge));
  }
  era_stretches_ = MaxTree(stretches);
}

void Calendar::add_era(Time from, int pattern) {
  if (!eras_.empty() && eras_.back().pattern == pattern) return;
  const Time open = open_before(from);
  if (!eras_.empty()) eras_.back().to = from;
  eras_.push_back({from, kNever, open, pattern >= 0 ? patterns_[pattern].open_before(from) : Time{}, pattern});
}

const Calendar::Era& Calendar::era_at(Time instant) const {
  return instant >= eras_.back().from ? eras_.back() : *last_up_to(eras_, instant, &Era::from);
}

Time Calendar::look_up(Time instant) const {
  if (instant.raw <= 0) return instant;
  const Era& era = era_at(instant);
  if (era.pattern == kClosed) return era.open_before;
  if (era.pattern == kOpen) return era.open_before + instant - era.from;
  return era.open_before + patterns_[era.pattern].open_before(instant) - era.pattern_offset;
}

Time Calendar::invert(Time open) const {
  if (open.raw < 0) return open;
  const Era& era = *last_up_to(eras_, open, &Era::open_before);
  if (era.pattern < 0) return capped(era.from + open - era.open_before);
  const Pattern& pattern = patterns_[era.pattern];
  const Time count = open - era.open_before + era.pattern_offset;
  const Time rest{count.raw % pattern.open.raw};
  const Gap& gap = *last_up_to(pattern.gaps, rest, &Gap::open_before);
  const Int128 instant = static_cast<Int128>(count.raw / pattern.open.raw) * pattern.period.raw +
                         (gap.from + rest - gap.open_before).raw;
  return instant >= kNever.raw ? kNever : Time{static_cast<std::int64_t>(instant)};
}

Calendar::Gap Calendar::piece_at(Time instant) const {
  const Era& era = era_at(instant);
  if (era.pattern == kOpen) return {era.from, era.to, {}};
  if (era.pattern >= 0) {
    const Pattern& pattern = patterns_[era.pattern];
    const Time phase{instant.raw % pattern.period.raw};
    const Gap* gap = pattern.gap_from(phase);
    if (gap != nullptr && phase < gap->to)
      return {std::max(era.from, instant - phase + gap->from), std::min(era.to, instant - phase + gap->to), {}};
  }
  return {instant, instant, {}};
}

Time Calendar::open_until(Time instant) const {
  if (always_open()) return kNever;
  while (instant < kNever) {
    const Time end = piece_at(instant).to;
    if (end == instant) return instant;
    instant = end;
  }
  return kNever;
}

Time Calendar::open_since(Time instant) const {
  while (instant.raw > 0) {
    const Gap piece = piece_at(instant - Time{1});
    if (piece.from == piece.to) break;
    instant = piece.from;
  }
  return instant;
}

// A long stretch lies within one of the era's own long gaps, or else it crosses an edge of the era.
Time Calendar::skip_short_gaps(Time from, Time work) const {
  const Era& era = era_at(from);
  const int here = static_cast<int>(&era - eras_.data()), promising = era_stretches_.first_reaching(here, work);
  if (promising != here) return promising < 0 ? kNever : std::max(from, open_since(eras_[promising].from));
  if (era.pattern < 0) return from;
  const Time gap = patterns_[era.pattern].next_long_gap(from, work);
  return std::max(from, std::min(gap, open_since(era.to)));
}

Time Calendar::skip_back_short_gaps(Time until, Time work) const {
  if (until.raw <= 0) return until;
  const Era& era = era_at(until - Time{1});
  const int here = static_cast<int>(&era - eras_.data()), promising = era_stretches_.last_reaching(here, work);
  if (promising != here) return std::min(until, open_until(promising < 0 ? Time{} : eras_[promising].to));
  if (era.pattern < 0) return until;
  const Time gap = patterns_[era.pattern].previous_long_gap(until, work);
  return std::min(until, std::max(gap, open_until(era.from)));
}

Time Calendar::first_fit(Time from, Time work) const {
  for (from = next_open(from); from < kNever; from = next_open(from)) {
    const Time end = open_until(from);
    if (end - from >= work) return from;
    if (end == kNever) break;
    from = skip_short_gaps(end, work);
  }
  return kNever;
}

Time Calendar::last_fit(Time until, Time work) const {
  while (true) {
    until = earliest(open_before(until));
    const Time start = retreat(until, work);
    if (until - start == work || start.raw < 0) return start;
    until = skip_back_short_gaps(open_since(until), work);
  }
}

Time Calendar::longest_gap(Time from) const {
  Time fits, too_long = kNever;
  while (too_long - fits > Time{1}) {
    const Time middle{std::midpoint(fits.raw, too_long.raw)};
    (first_fit(from, middle) < kNever ? fits : too_long) = middle;
  }
  return fits;
}

}  // namespace shopc
