// Which step each row of a loosely read table is about.
#pragma once

#include "import/plan_rows.hpp"

namespace shopc {

/// Gives each row its operation, and a machine if it has none. A job's rows match its steps on their machines, in
/// the order of their starts, unless they have numbers. Rows that match none are reported and taken out. The rows
/// come in order of time.
void match_loose_rows(std::vector<PlanRow>& rows, const Model& model, const Route& route, Time now,
                      Diagnostics& diagnostics);

}  // namespace shopc
