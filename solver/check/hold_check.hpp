// The checker's view of what steps hold: that it is what they need, for just as long as they last, and that no pool
// is ever asked for more than it has.
#pragma once

#include <map>

#include "check/job_check.hpp"
#include "check/window_list.hpp"
#include "problem/holdings.hpp"

namespace shopc {

class HoldCheck {
 public:
  /// Throws CheckFailure.
  HoldCheck(const Model& model, const Schedule& schedule, const JobCheck& jobs, std::int64_t& window_allowance);

  /// When a step, or its setup if that holds something, can work. It lasts as long as this does.
  struct Hours {
    WindowList windows;
    bool forbids_pauses = false;
  };
  Hours& hours_of(const WorkList& list, const Activity& step, bool is_setup);
  [[nodiscard]] bool holds_for_setup(OperationId operation) const { return !holdings_.of_setup(operation).empty(); }

 private:
  void check_needs(const Activity& step, bool is_setup) const;
  void check_times() const;
  void check_pool(MachineId pool);

  const Model& model_;
  const Schedule& schedule_;
  const JobCheck& jobs_;
  std::int64_t& window_allowance_;
  Holdings holdings_;
  /// By the job's calendar, and then each thing and odd copy.
  std::map<std::vector<int>, Hours> hours_;
};

}  // namespace shopc
