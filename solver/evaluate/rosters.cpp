#include "evaluate/rosters.hpp"

#include <set>

namespace shopc {

// In order of time, the first free copy is always one of as few as are ever in use at once.
void Rosters::choose_copies(MachineId thing) {
  const Machine& machine = model_.machines[thing];
  // By copy: the starts and ends of the activities that came with it.
  std::map<int, std::map<Time, Time>> given;
  for (const auto& [copy, activity] : entries_[thing])
    if (copy != kNone) {
      // Facts may overlap, so each entry reaches as far as any before it.
      std::map<Time, Time>& own = given[copy];
      own[activity.start] = std::max(activity.end, own.empty() ? Time{} : own.rbegin()->second);
    }
  const auto is_free_for = [&](int copy, const Activity& activity) {
    const auto own = given.find(copy);
    if (own == given.end()) return true;
    const auto after = own->second.lower_bound(activity.end);
    return after == own->second.begin() || std::prev(after)->second <= activity.start;
  };
  // The odd copies come last, since one may not be open for it.
  std::set<std::pair<bool, int>> idle;
  const auto set_idle = [&](int copy) { idle.emplace(machine.odd_copy(copy) != nullptr, copy); };
  for (int copy = 0; copy < machine.count && machine.has_numbers(); ++copy) set_idle(copy);
  std::set<std::pair<Time, int>> busy;
  for (auto& [copy, activity] : entries_[thing]) {
    if (copy != kNone) continue;
    for (; !busy.empty() && busy.begin()->first <= activity.start; busy.erase(busy.begin()))
      set_idle(busy.begin()->second);
    if (idle.empty() && !machine.has_numbers()) set_idle(size_of(busy));
    const auto found =
        std::ranges::find_if(idle, [&, use = activity](const auto& each) { return is_free_for(each.second, use); });
    copy = found == idle.end() ? 0 : found->second;
    if (found == idle.end()) continue;
    busy.emplace(activity.end, copy);
    idle.erase(found);
  }
}

std::vector<WorkList> Rosters::lists_of(MachineId thing) {
  std::vector<Entry>& entries = entries_[thing];
  std::ranges::stable_sort(entries, {},
                           [](const Entry& entry) { return std::pair(entry.activity.start, entry.activity.end); });
  choose_copies(thing);
  std::ranges::stable_sort(entries, {}, &Entry::copy);
  std::vector<WorkList> lists;
  for (const auto& [copy, activity] : entries) {
    if (lists.empty() || lists.back().copy != copy) lists.push_back({thing, kNone, copy});
    lists.back().operations.push_back(activity);
  }
  return lists;
}

}  // namespace shopc
