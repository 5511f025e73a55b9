// Splits each job's work over a stage's parallel units at the least operating cost.
#pragma once

#include <span>
#include <variant>

#include "base/budget.hpp"
#include "problem/obstacle.hpp"

namespace shopc {

/// `work` is by job. Of the cheapest splits, the one returned has the most even loads. With a `budget`, it may
/// throw OutOfTime.
std::variant<Allocation, Obstacle> allocate(const Model& model, MachineId machine, std::span<const Time> work,
                                            Budget* budget = nullptr);

/// Whether network simplex splits this machine's work. Otherwise shortest paths do, which break ties differently.
bool is_split_by_simplex(const Model& model, MachineId machine);

}  // namespace shopc
