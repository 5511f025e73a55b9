// Which rows of a task list are summaries, and which tasks lie under each.
#pragma once

#include "import/planner/known_table.hpp"
#include "import/planner/outline.hpp"

namespace shopc {

/// The outline has a task for each of the rows. Gives up on one that is no summary and has no duration.
void find_summaries(const KnownTable& table, std::span<const std::size_t> rows, Outline& outline,
                    Diagnostics& diagnostics);

/// A column of phases adds a summary for each, after the rows' own tasks.
void add_phases(const KnownTable& table, std::span<const std::size_t> rows, Outline& outline);

}  // namespace shopc
