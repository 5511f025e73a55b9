#include "check/window_list.hpp"

#include "check/tuning.hpp"

namespace shopc {

WindowList::WindowList(std::vector<Window> windows, std::int64_t& allowance) : allowance_(allowance) {
  std::ranges::sort(windows);
  for (const Window& window : windows) {
    if (window.period) {
      repeating_.push_back(window);
    } else if (!single_.empty() && window.from <= single_.back().to) {
      raise_to(single_.back().to, window.to);
    } else {
      single_.push_back(window);
    }
  }
}

const std::vector<WindowList::Stretch>* WindowList::open_stretches(Time from, Time to) {
  met_.clear();
  const auto list = [&](Time begin, Time end) {
    met_.push_back({begin, end, {}});
    return --allowance_ >= 0 && size_of(met_) <= tuning::checker::kMostWindowsInStretch;
  };
  for (auto next = std::ranges::upper_bound(single_, from, {}, &Window::to);
       next != single_.end() && next->from < to; ++next)
    if (!list(next->from, next->to)) return nullptr;
  for (const Window& window : repeating_) {
    if (--allowance_ < 0) return nullptr;
    const std::int64_t passed = std::max<std::int64_t>(0, (from - window.to).raw / window.period.raw);
    for (Time shift = window.period * passed; window.from + shift < to; shift += window.period)
      if (!list(window.from + shift, window.to + shift)) return nullptr;
  }
  std::ranges::sort(met_);
  stretches_.clear();
  for (const Window& window : met_) {
    if (window.from > from) stretches_.push_back({from, window.from});
    raise_to(from, window.to);
  }
  if (to > from) stretches_.push_back({from, to});
  return &stretches_;
}

std::optional<Time> WindowList::open_time(Time from, Time to) {
  if (single_.empty() && repeating_.empty()) return to - from;
  const std::vector<Stretch>* stretches = open_stretches(from, to);
  if (stretches == nullptr) return std::nullopt;
  Time open;
  for (const Stretch& stretch : *stretches) open += stretch.to - stretch.from;
  return open;
}

bool WindowList::holds_exactly(Time from, Time to, Time work) {
  return to - from >= work && open_time(from, to).value_or(work) == work;
}

bool WindowList::holds_at_least(Time from, Time to, Time work) {
  return to - from >= work && open_time(from, to).value_or(work) >= work;
}

}  // namespace shopc
