#include "explain/occupancy.hpp"

#include <iterator>

namespace shopc {

Occupancy::Occupancy(const Model& model, const Schedule& schedule, MachineId thing)
    : thing_(model.machines[thing]), count_(thing_.terms.is_free() ? thing_.count : thing_.owned) {
  for (const WorkList& list : schedule.work_lists) {
    if (list.machine != thing) continue;
    count_ += is_free(model, list) || list.operations.empty() ? 0 : 1;
    for (const std::vector<Activity>* activities : {&list.operations, &list.setups, &list.holds}) {
      for (const Activity& activity : *activities) {
        if (activity.joins_load) continue;
        amounts_[activity.start] += activity.amount;
        amounts_[activity.end] -= activity.amount;
      }
    }
  }
  for (std::int64_t sum = 0; auto& [instant, amount] : amounts_) amount = sum += amount;
}

bool Occupancy::lacks(int amount, Time instant) const {
  const std::int64_t in_use = std::prev(amounts_.upper_bound(instant))->second;
  int count = thing_.supply ? thing_.supply->at(instant).value : count_;
  for (const OddCopy& odd : thing_.odd_copies)
    if (!thing_.is_pool && odd.calendar.next_open(instant) > thing_.calendar.next_open(instant)) --count;
  return in_use > 0 && count != kClosedPool && in_use + amount > std::int64_t{count} * kWhole;
}

Time Occupancy::next_change(Time instant) const {
  const auto next = amounts_.upper_bound(instant);
  return std::min(next == amounts_.end() ? kNever : next->first,
                  thing_.supply ? thing_.supply->at(instant).to : kNever);
}

}  // namespace shopc
