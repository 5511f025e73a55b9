// Reads a spreadsheet into the table that a model would hold. It reads it rightly, or stops and says what is
// unclear and which option settles it.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

/// A sheet on its own also declares its machines in the tree.
void import_sheet(Sheet cells, const SheetContext& context, ast::Table& table);

}  // namespace shopc
