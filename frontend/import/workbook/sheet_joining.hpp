// A workbook of several tables that belong together: orders or tasks, their routings, and the machines.
#pragma once

#include <span>

#include "import/workbook/sheet_choice.hpp"

namespace shopc {

/// `tables` are those of the `sheets` that hold one. The result has no table unless their headings leave no doubt.
ChosenSheets join_sheets(const std::vector<Worksheet>& sheets, std::span<const Worksheet* const> tables,
                         Diagnostics& diagnostics);

}  // namespace shopc
