// The two-ended tree for rent and makespan in lines whose times are no plain longest path. A node's fixed jobs are
// timed by the real rules, and between them each machine does all its open work in one lump that waits for nothing.
// Every rule is monotone, so no order of the open jobs ends any work sooner. Blocks and groups only narrow the
// children: one that is begun at an end is finished there.
#pragma once

#include "special/line/trees/replay_line.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

std::unique_ptr<Tree> make_replay_tree(const ReplayLine& replay, const LaneKernels& kernels, Incumbent& incumbent);

}  // namespace shopc
