#pragma once

#include "base/budget.hpp"
#include "problem/problem.hpp"

namespace shopc {

/// The model must outlive the problem. With a `budget`, splitting work over units may throw OutOfTime.
Problem problem_of(const Model& model, Route route, Budget* budget = nullptr);
/// With these shifts bought, which must be on offer. Nothing if a calendar would be too intricate.
std::optional<Problem> problem_with(const Model& model, Route route, const Shifts& shifts);

}  // namespace shopc
