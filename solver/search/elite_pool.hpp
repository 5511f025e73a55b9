// Good plans that the searchers of a run show each other, one from each. The incumbent alone would draw them all to
// the same plan.
#pragma once

#include <map>
#include <mutex>

#include "problem/model.hpp"

namespace shopc {

class ElitePool {
 public:
  struct Elite {
    Plan plan;
    /// How many the searcher has posted.
    int version = 0;
  };

  /// It replaces the searcher's last.
  void post(int searcher, Plan plan) {
    const std::lock_guard lock(mutex_);
    Elite& elite = elites_[searcher];
    elite = {std::move(plan), elite.version + 1};
  }

  /// The searcher's latest, if it is newer than `seen_version`, which is then updated.
  std::optional<Plan> news_from(int searcher, int& seen_version) const {
    const std::lock_guard lock(mutex_);
    const auto found = elites_.find(searcher);
    if (found == elites_.end() || found->second.version == seen_version) return std::nullopt;
    seen_version = found->second.version;
    return found->second.plan;
  }

 private:
  mutable std::mutex mutex_;
  std::map<int, Elite> elites_;
};

}  // namespace shopc
