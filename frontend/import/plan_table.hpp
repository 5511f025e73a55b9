// A user's own plan, from a table of operations as `--csv` writes it.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// The plan with its setups and its cheapest hires. Nothing after reporting where it breaks a rule. It may miss
/// deadlines.
std::optional<Schedule> read_plan_table(const std::string& path, const Model& model, Sources& sources,
                                        Diagnostics& diagnostics);

}  // namespace shopc
