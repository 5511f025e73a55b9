// What a heading means that only the other headings can show.
#pragma once

#include "import/sheet/surveyed_sheet.hpp"

namespace shopc {

/// Reads the bare letters of "job, p, r, d" as symbols, and passes over a remark on the only heading of a time.
/// Gives up if the letters could as well be machines.
void read_headings_together(SurveyedSheet& sheet, const SheetContext& context);

/// With no quantity, a column of times per piece that the user has given a role holds the jobs' whole times.
void settle_single_pieces(SurveyedSheet& sheet, const SheetContext& context);

}  // namespace shopc
