// Random values of estimates. Each follows from the seed, the run and the estimate alone, and uses only arithmetic
// that every processor rounds alike.
#pragma once

#include "problem/estimates.hpp"

namespace shopc {

/// The value below which `share` of its triangular or trapezoid distribution lies, in raw time, without the
/// probability.
double quantile_of(const Estimate& estimate, double share);

/// Sets each estimate's value for one run, times its probability.
void draw_times(const Estimates& estimates, std::uint64_t seed, std::int64_t run, std::vector<Time>& times);

}  // namespace shopc
