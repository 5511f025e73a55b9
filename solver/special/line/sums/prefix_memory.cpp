#include "special/line/sums/prefix_memory.hpp"

#include <bit>

#include "base/quantity.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::sums {
inline constexpr std::size_t kFirstSlots = 1024;
}  // namespace tuning::sums

PrefixMemory::PrefixMemory(int machines, bool counts_makespan)
    : machines_(machines), counts_makespan_(counts_makespan), slots_(tuning::sums::kFirstSlots) {}

PrefixMemory::Slot& PrefixMemory::slot_for(std::uint64_t open) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  std::size_t at = open * kGoldenRatio >> (64 - std::countr_zero(slots_.size()));
  while (slots_[at].open != open && slots_[at].open != 0) at = (at + 1) & (slots_.size() - 1);
  return slots_[at];
}

void PrefixMemory::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  for (const Slot& slot : old)
    if (slot.open != 0) slot_for(slot.open) = slot;
}

bool PrefixMemory::serves_for(std::int64_t saving, std::int64_t delay, std::int64_t open_weight) const {
  return saving > open_weight * delay || (saving == open_weight * delay && (delay == 0 || !counts_makespan_));
}

bool PrefixMemory::admit(const Prefix& prefix) {
  if (2 * used_slots_ >= slots_.size()) grow();
  Slot& slot = slot_for(prefix.open);
  for (int* link = &slot.first; *link != kNone; ++comparisons_) {
    const int index = *link;
    Ticks its_delay = 0, own_delay = 0;
    for (int machine = 0; machine < machines_; ++machine) {
      raise_to(its_delay, front_of(index)[machine] - prefix.front[machine]);
      raise_to(own_delay, prefix.front[machine] - front_of(index)[machine]);
    }
    const std::int64_t its_saving = prefix.cost - entries_[index].cost;
    if (serves_for(its_saving, its_delay, prefix.open_weight)) return false;
    if (serves_for(-its_saving, own_delay, prefix.open_weight)) {
      spare_entries_.push_back(index);
      *link = entries_[index].next;
    } else {
      link = &entries_[index].next;
    }
  }
  if (spare_entries_.empty()) {
    const std::size_t bytes =
        entries_.size() * sizeof(Entry) + fronts_.size() * sizeof(Ticks) + slots_.size() * sizeof(Slot);
    if (bytes >= tuning::trees::kMostDominanceBytes) return true;
    spare_entries_.push_back(size_of(entries_));
    entries_.emplace_back();
    fronts_.resize(fronts_.size() + machines_);
  }
  const int index = spare_entries_.back();
  spare_entries_.pop_back();
  entries_[index] = {prefix.cost, std::exchange(slot.first, index)};
  std::copy_n(prefix.front, machines_, &fronts_[static_cast<std::size_t>(index) * machines_]);
  if (std::exchange(slot.open, prefix.open) == 0) ++used_slots_;
  return true;
}

bool PrefixMemory::is_beaten(const Prefix& prefix) {
  for (int index = slot_for(prefix.open).first; index != kNone; index = entries_[index].next, ++comparisons_) {
    if (entries_[index].cost >= prefix.cost) continue;
    Ticks delay = 0;
    for (int machine = 0; machine < machines_; ++machine)
      raise_to(delay, front_of(index)[machine] - prefix.front[machine]);
    if (prefix.cost - entries_[index].cost > prefix.open_weight * delay) return true;
  }
  return false;
}

}  // namespace shopc
