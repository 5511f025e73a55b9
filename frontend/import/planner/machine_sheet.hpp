// `machines from`: a row for each work centre or piece of plant, with its count, hours and rate card.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

/// Whether its headings are those of machines, and of nothing that has jobs or steps.
bool is_machine_sheet(const Sheet& sheet);

void import_machines(Sheet sheet, const SheetContext& context);

}  // namespace shopc
