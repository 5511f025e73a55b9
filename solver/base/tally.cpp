#include "base/tally.hpp"

#include <map>

namespace shopc {

std::optional<Tally> Tally::of(const std::vector<std::vector<Window>>& layers, const Rule& rule) {
  Tally tally;
  for (const std::vector<Window>& layer : layers) {
    for (const Window& window : layer) {
      raise_to(tally.settled_from_, window.period ? window.from : window.to);
      tally.cycle_ = common_cycle(tally.cycle_, window.period);
    }
  }
  if (tally.settled_from_ + tally.cycle_ >= kNever) return std::nullopt;
  const Time end = tally.cycle_ ? tally.settled_from_ + tally.cycle_ : kNever;

  struct Change {
    int layer, depth;
  };
  std::map<Time, std::vector<Change>> changes{{Time{}, {}}, {tally.settled_from_, {}}};
  std::int64_t allowance = kMostChanges;
  for (int layer = 0; layer < size_of(layers); ++layer) {
    for (const Window& window : layers[layer]) {
      for (Time shift; window.from + shift < end; shift += window.period ? window.period : kNever) {
        if ((allowance -= 2) < 0) return std::nullopt;
        changes[std::max(Time{}, window.from + shift)].push_back({layer, 1});
        changes[std::max(Time{}, window.to + shift)].push_back({layer, -1});
      }
    }
  }

  std::vector<int> depths(layers.size());
  std::vector<bool> is_inside(layers.size());
  std::vector<Stretch>& stretches = tally.stretches_;
  for (const auto& [instant, here] : changes) {
    if (instant >= end) break;
    for (const auto& [layer, depth] : here) is_inside[layer] = (depths[layer] += depth) > 0;
    const int value = rule(is_inside);
    if (!stretches.empty() && stretches.back().value == value && instant != tally.settled_from_) continue;
    if (!stretches.empty()) stretches.back().to = instant;
    stretches.push_back({instant, end, value});
  }
  return tally;
}

Tally::Stretch Tally::at(Time instant) const {
  const Time shift =
      cycle_ && instant > settled_from_ ? cycle_ * floor_count(instant - settled_from_, cycle_) : Time{};
  const Stretch& found = *std::prev(std::ranges::upper_bound(stretches_, instant - shift, {}, &Stretch::from));
  return {found.from + shift, capped(found.to + shift), found.value};
}

std::vector<Window> Tally::windows_of(int value) const {
  std::vector<Window> windows;
  for (const Stretch& stretch : stretches_)
    if (stretch.value == value)
      windows.push_back({stretch.from, stretch.to, stretch.from >= settled_from_ ? cycle_ : Time{}});
  return windows;
}

}  // namespace shopc
