// How the cells of a table's columns go together, which shows their roles in any language.
#pragma once

#include "import/sheet/column_facts.hpp"

namespace shopc {

/// Whether equal cells stand together.
bool is_in_runs(const ColumnFacts& column);
/// Whether both repeat, while hardly any pair of them does.
bool are_crossed(const ColumnFacts& one, const ColumnFacts& other);

/// Whether some job has several values there.
bool changes_within_a_job(const ColumnFacts& jobs, const ColumnFacts& column);
/// Whether no job's numbers there go down.
bool keeps_row_order(const ColumnFacts& jobs, const ColumnFacts& column);

enum class SharedSteps { kRefuse, kAllow };
/// Whether each job has 1, 2, 3 or 10, 20, 30 there, in any order.
bool numbers_steps_of(const ColumnFacts& jobs, const ColumnFacts& column,
                      SharedSteps shared = SharedSteps::kRefuse);

}  // namespace shopc
