// A schedule by operation: where each step runs, what it holds, and when its job is ready for it.
#pragma once

#include <vector>

#include "problem/progress.hpp"

namespace shopc {

class StepsOfPlan {
 public:
  struct Step {
    /// Null for a step that has no times. Of an operation in parts, it is the one that ends last.
    const WorkList* list = nullptr;
    const Activity *work = nullptr, *setup = nullptr;
    /// All that it needs, with its own machine unless that is the stand-in; and how much of each.
    std::vector<std::pair<const WorkList*, int>> needs{};
    /// When its job arrives for it; and when its links let it start, with the job that it is then linked from.
    Time arrives{}, is_allowed{};
    JobId linked_from{};

    [[nodiscard]] Time ready() const { return std::max(arrives, is_allowed); }
  };

  StepsOfPlan(const Model& model, const Schedule& schedule);

  [[nodiscard]] const Step& operator[](OperationId operation) const { return steps_[operation]; }

 private:
  void follow_way(const Model& model, const Schedule& schedule, JobId job);

  ByOperation<Step> steps_;
  ByJob<std::pair<OperationId, OperationId>> ends_of_ways_;
};

}  // namespace shopc
