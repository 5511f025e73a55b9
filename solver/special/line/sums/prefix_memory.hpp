// Prefixes that have been put in the tree, by their open jobs. If one frees no machine more than d later than
// another of the same jobs, each open job ends at most d later after it, and so costs at most its weight times d
// more. If it has saved that much so far, the other is not needed.
#pragma once

#include <utility>

#include "special/line/kernels/lane_kernels.hpp"

namespace shopc {

class PrefixMemory {
 public:
  struct Prefix {
    /// A bit for each open job; there must be one.
    std::uint64_t open;
    std::int64_t open_weight, cost;
    const Ticks* front;
  };

  /// `counts_makespan` says that it breaks ties, so that a prefix which only draws level must not be later.
  PrefixMemory(int machines, bool counts_makespan);

  /// False if a remembered prefix does as well. Otherwise it is remembered, while there is room.
  bool admit(const Prefix& prefix);
  /// Whether a remembered prefix does better. A draw is not enough here: it may be with the prefix itself.
  [[nodiscard]] bool is_beaten(const Prefix& prefix);
  /// The prefixes compared since the last call.
  std::int64_t take_comparisons() { return std::exchange(comparisons_, 0); }

 private:
  struct Slot {
    std::uint64_t open = 0;
    int first = kNone;
  };
  struct Entry {
    std::int64_t cost;
    int next;
  };

  Slot& slot_for(std::uint64_t open);
  void grow();
  [[nodiscard]] const Ticks* front_of(int entry) const {
    return &fronts_[static_cast<std::size_t>(entry) * machines_];
  }
  [[nodiscard]] bool serves_for(std::int64_t saving, std::int64_t delay, std::int64_t open_weight) const;

  int machines_;
  bool counts_makespan_;
  /// Open addressing, at most half full.
  std::vector<Slot> slots_;
  std::size_t used_slots_ = 0;
  std::vector<Entry> entries_;
  std::vector<Ticks> fronts_;
  std::vector<int> spare_entries_;
  std::int64_t comparisons_ = 0;
};

}  // namespace shopc
