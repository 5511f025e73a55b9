// `changeover MACHINE from`: a square of families, or a row for each pair of them.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

void import_changeovers(Sheet sheet, const SheetContext& context, ast::Table& table);

}  // namespace shopc
