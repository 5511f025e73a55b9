// The branch and bound for every line. It grows the order from the front, and the evaluator prices its leaves, so
// it assumes nothing of the features: its bounds and its dominance rule each list their own.
#pragma once

#include <memory>

#include "search/proposer.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

std::unique_ptr<Tree> make_prefix_tree(const Line& line, Incumbent& incumbent);

}  // namespace shopc
