// The branch and bound for chosen times on any line. It fixes jobs at whichever end leaves fewer children. Each
// node keeps the boxes of hire lengths that its relaxation could not rule out, and its children go on from those.
#pragma once

#include <memory>

#include "search/proposer.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

std::unique_ptr<Tree> make_chosen_tree(const Line& line, Incumbent& incumbent);

/// The bound on all orders and times of a line.
Score chosen_root_bound(const Line& line);

}  // namespace shopc
