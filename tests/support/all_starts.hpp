// Chosen times by brute force: every order, and every whole start time. It shares no timing with the solver.
#pragma once

#include <functional>

#include "problem/score.hpp"

namespace shopc::test {

/// Visits the metrics of every valid plan that ends by `horizon`. All the model's times must be whole.
void for_each_timed_plan(const Model& model, int horizon, const std::function<void(const Metrics&)>& visit);

Score best_of_all_starts(const Model& model, int horizon);

}  // namespace shopc::test
