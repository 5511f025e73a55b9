// The prefix tree for flow time or tardiness on a grid, with the makespan to break ties or with nothing. Each
// machine and one mix of them bound the open jobs, and prefixes of the same jobs are compared.
#pragma once

#include "special/line/sums/mixed_machine.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

bool suits_sum_tree(const Grid<Ticks>& grid, const JobSum& sum);
std::unique_ptr<Tree> make_sum_tree(const Grid<Ticks>& grid, const JobSum& sum, const MixedMachine& mix,
                                    Incumbent& incumbent);

}  // namespace shopc
