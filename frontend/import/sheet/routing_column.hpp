// The column of an order book that names each job's routing.
#pragma once

#include "import/sheet/surveyed_sheet.hpp"

namespace shopc {

bool has_routings(const SurveyedSheet& sheet);

/// Gives a column that role, if the model has routings and the sheet no times of its own. Gives up if a sheet gave
/// the routings, and no column leads to them.
void find_routing_column(SurveyedSheet& sheet, const SheetContext& context);

}  // namespace shopc
