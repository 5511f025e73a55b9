// A programme in a sheet: a row for each task, with its duration, its predecessors and its resources.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

void import_task_list(Sheet sheet, const SheetContext& context, ast::Table& table);

}  // namespace shopc
