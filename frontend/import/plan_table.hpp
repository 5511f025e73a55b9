// A user's own plan, from a table of operations as `--csv` writes it.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "import/plan_rows.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// A workbook's table is its sheet "Operations", unless it has only one. Null after an error.
const SourceFile* open_plan_table(const std::string& path, std::string bytes, Sources& sources,
                                  Diagnostics& diagnostics);

/// The plan with its setups and its cheapest hires. Nothing after reporting where it breaks a rule. It may miss
/// deadlines.
std::optional<Schedule> read_plan_table(const std::string& path, const Model& model, Sources& sources,
                                        Diagnostics& diagnostics);

/// The same for rows that were read loosely, if they are a valid plan all the same; it then gives each its
/// operation.
std::optional<Schedule> valid_plan_in(std::vector<PlanRow>& rows, const Model& model);

}  // namespace shopc
