#pragma once

#include "base/budget.hpp"
#include "problem/problem.hpp"

namespace shopc {

/// The model must outlive the problem. With a `budget`, splitting work over units may throw OutOfTime.
Problem problem_of(const Model& model, Route route, Budget* budget = nullptr);

}  // namespace shopc
