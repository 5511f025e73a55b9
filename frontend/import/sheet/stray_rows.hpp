// Rows that do not fit their table, whatever its layout.
#pragma once

#include "import/sheet/headed_sheet.hpp"

namespace shopc {

/// Removes the remarks under a table, with a warning. One may give the unit of time, as a title does.
void leave_out_remarks(HeadedSheet& table, const SheetContext& context);

/// Gives up on a row whose cells an unquoted comma has moved to the right.
void check_unquoted_commas(const HeadedSheet& table, const SheetContext& context);

}  // namespace shopc
