// The objectives in a CP-SAT model, from the instants that decide them. Times are counted in steps of a grid.
#pragma once

#include "cp_sat/cp_turn.hpp"

namespace shopc {

class CpObjectives {
 public:
  CpObjectives(const Model& model, Time grid, std::int64_t horizon, CpEncoding& encoding);

  void add_completion(const Job& job, const Linear& completion);
  void add_wait(const Linear& wait);
  [[nodiscard]] const Linear& makespan() const { return makespan_; }

 private:
  [[nodiscard]] std::int64_t steps(Time time) const { return time.raw / grid_.raw; }

  const Model& model_;
  Time grid_;
  std::int64_t horizon_;
  CpEncoding& encoding_;
  CpModel& cp_;
  Linear makespan_, longest_delay_;
};

}  // namespace shopc
