#include "evaluate/rosters.hpp"

namespace shopc {

// In order of time, the first free copy is always one of as few as are ever in use at once.
void Rosters::choose_copies(MachineId thing) {
  const Machine& machine = model_.machines[thing];
  // By copy: the starts and ends of the activities that came with it.
  std::map<int, std::map<Time, Time>> given;
  for (const auto& [copy, activity] : entries_[thing])
    if (copy != kNone) given[copy][activity.start] = activity.end;
  std::vector<Time> free_from(machine.has_numbers() ? machine.count : entries_[thing].size());
  const auto is_free_for = [&](int copy, const Activity& activity) {
    if (free_from[copy] > activity.start) return false;
    const auto own = given.find(copy);
    if (own == given.end()) return true;
    const auto after = own->second.lower_bound(activity.end);
    return after == own->second.begin() || std::prev(after)->second <= activity.start;
  };
  for (auto& [copy, activity] : entries_[thing]) {
    if (copy != kNone) continue;
    // An odd copy may not be open for it.
    for (const bool may_be_odd : {false, true})
      for (int each = 0; each < size_of(free_from) && copy == kNone; ++each)
        if (is_free_for(each, activity) && (may_be_odd || machine.odd_copy(each) == nullptr)) copy = each;
    raise_to(copy, 0);
    free_from[copy] = activity.end;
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
