// Sorts tasks by a time each, quickly enough to be done for every few moves of a search.
#pragma once

#include <vector>

#include "base/quantity.hpp"

namespace shopc {

class TimeOrder {
 public:
  static constexpr std::int64_t kStepsPerTask = 12;

  /// `keys` is by task. Tasks with equal keys keep their order.
  void sort(std::vector<int>& tasks, const std::vector<Time>& keys);

 private:
  std::vector<int> sorted_, bucket_ends_;
};

}  // namespace shopc
