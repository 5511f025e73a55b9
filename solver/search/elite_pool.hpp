// Good plans that the searchers of a run pass round a ring, each to the next. The incumbent alone would draw them
// all to the same plan.
#pragma once

#include <map>
#include <mutex>

#include "problem/model.hpp"

namespace shopc {

class ElitePool {
 public:
  /// It replaces any that the searcher has not taken yet.
  void post_to(int searcher, Plan plan) {
    const std::lock_guard lock(mutex_);
    waiting_.insert_or_assign(searcher, std::move(plan));
  }

  std::optional<Plan> take_for(int searcher) {
    const std::lock_guard lock(mutex_);
    auto found = waiting_.extract(searcher);
    return found ? std::optional(std::move(found.mapped())) : std::nullopt;
  }

  /// The plans for the searchers of other processes, by searcher.
  std::map<int, Plan> take_outgoing(int own_process, int processes) {
    const std::lock_guard lock(mutex_);
    std::map<int, Plan> outgoing;
    for (auto each = waiting_.begin(); each != waiting_.end();)
      if (const auto letter = each++; letter->first % processes != own_process)
        outgoing.insert(waiting_.extract(letter));
    return outgoing;
  }

 private:
  std::mutex mutex_;
  std::map<int, Plan> waiting_;
};

}  // namespace shopc
