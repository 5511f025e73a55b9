// Loads in a CP-SAT model. The longest task of a load, or of those the first, stands for it on the machine, and
// the others take its times.
#pragma once

#include "cp_sat/encoding/cp_tasks.hpp"

namespace shopc {

/// For each of one task's choices on a machine that takes loads: to join a load, and to stand for one that has a
/// longer setup.
void add_choices_for_loads(const Problem& problem, std::vector<CpTasks::Choice>& choices);

class CpLoads {
 public:
  struct Join {
    int task, leader;
    Literal is_made;
  };

  CpLoads(const Problem& problem, const CpTasks& tasks, CpModel& cp);

  [[nodiscard]] const std::vector<Join>& joins() const { return joins_; }
  /// The plan has all else.
  void read(std::span<const std::int64_t> solution, Plan& plan) const;

 private:
  const Problem& problem_;
  std::vector<Join> joins_;
};

}  // namespace shopc
