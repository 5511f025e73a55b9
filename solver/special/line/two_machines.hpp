// Rent and makespan on two machines in polynomial time. The first machine never idles, so every hire and return
// follows from the loads, the first job, the last job and the second machine's total idle time, and neither
// objective falls as that idle time grows. With both ends fixed, Johnson's order of the jobs between makes it
// least, by the usual swap of neighbours (Mitten's form, for lags). A block composes into one job (Maggu and Das).
// Bounds rule out nearly all first jobs, and each one left is tried with every last job in one pass.
#pragma once

#include "base/budget.hpp"
#include "evaluate/timing/line.hpp"

namespace shopc {

bool two_machine_rule_applies(const Model& model);

struct TwoMachineAnswer {
  Order order;
  /// False if the budget ran out first.
  bool optimal = false;
};
TwoMachineAnswer solve_two_machines(const Line& line, Meter& meter);

}  // namespace shopc
