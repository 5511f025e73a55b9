// Bounds on every plan of a free shop, from its jobs alone and its machines alone. Each is for a plan that is freed
// of the other jobs, or of the order on a machine, and of longest waits, blocking and no_idle. So none is too high.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

struct FreeBounds {
  /// Each of its values bounds its objective on its own. It is kNoPlan if a deadline cannot be met.
  Score score;
  /// By task: it starts no sooner.
  std::vector<Time> heads;
};
FreeBounds free_bounds(const Problem& problem);
/// Those above are for the shifts that the problem has. This holds whichever are bought.
Score bound_with_any_overtime(const Problem& problem);

}  // namespace shopc
