// Free shops by brute force: every choice of overtime, way, machine, team, copy, load and whole start time, of
// setups too. It shares no timing with the solver.
#pragma once

#include "problem/score.hpp"

namespace shopc::test {

/// The best of the feasible plans that end by `horizon`, or kNoPlan; nothing if they are too many to try.
/// All times must be whole, and only a milestone's work 0. A thing has at most three copies, and one calendar has
/// a name. Any facts keep the model's rules, and have no loads, overtime or setups.
std::optional<Score> best_of_all_free_plans(const Model& model, int horizon);

}  // namespace shopc::test
