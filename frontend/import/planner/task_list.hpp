// A programme in a sheet: a row for each task, with its duration, its predecessors and its resources.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

bool heads_predecessors(std::string_view heading);
/// Those of durations and of predecessors.
bool has_task_columns(const Sheet& sheet);

/// It needs durations and predecessors. Under `jobs from`, a sheet whose rows are work on the model's machines has
/// always been read as that, and still is.
bool is_task_list(const Sheet& sheet, const SheetContext& context);

void import_task_list(Sheet sheet, const SheetContext& context, ast::Table& table);

}  // namespace shopc
