// Free shops by brute force: every way, machine, copy and whole start time. It shares no timing with the solver.
#pragma once

#include "problem/score.hpp"

namespace shopc::test {

/// The best of the feasible plans that end by `horizon`, or kNoPlan. All times must be whole, and no work 0.
Score best_of_all_free_plans(const Model& model, int horizon);

}  // namespace shopc::test
