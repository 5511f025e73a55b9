// Which column names the jobs, in a table with a row for each.
#pragma once

#include "import/sheet/surveyed_sheet.hpp"

namespace shopc {

/// Gives up if the first column could as well be a machine.
std::optional<std::size_t> find_name_column(const SurveyedSheet& sheet, const SheetContext& context);

}  // namespace shopc
