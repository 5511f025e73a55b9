// The tree and the inserter for lines that suit PathMatrices.
#pragma once

#include "search/proposer.hpp"
#include "special/line/chosen/linear_score.hpp"
#include "special/line/heuristics/inserter.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

std::unique_ptr<Tree> make_matrix_tree(const Line& line, const LinearScore& linear, Incumbent& incumbent);
std::unique_ptr<Inserter> make_matrix_inserter(const Line& line, const LinearScore& linear);

}  // namespace shopc
