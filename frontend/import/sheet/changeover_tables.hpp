// A table of changeovers has names and times, as a table of jobs does, and must not be planned as one.
#pragma once

#include "import/sheet/surveyed_sheet.hpp"

namespace shopc {

/// Gives up on a matrix with the same names across and down, and on a list of pairs from one set of names.
void refuse_changeovers(const SurveyedSheet& sheet, const SheetContext& context);

}  // namespace shopc
