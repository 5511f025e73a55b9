// Why a run has no feasible plan, in words.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// "reached its time limit".
std::string_view stop_text(Stop stop);
/// Why there is no feasible plan, or why the given one is none.
std::string reason_text(const Result& result);
/// "job 'a' must end by 12".
std::string restriction_text(const Model& model, const Restriction& restriction);

/// Whether the status and the bound say nothing of starts between the grid's steps.
bool holds_only_on_grid(const Result& result);
/// For the end of a status that holds only on the grid: its step, and how to refine it.
std::string grid_clause(const Model& model);

}  // namespace shopc
