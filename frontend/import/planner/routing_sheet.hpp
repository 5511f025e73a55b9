// `routings from`: a row for each step of each part, or a row for each part with a column for each machine.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

/// Whether it has a column of machines and one of times.
bool is_routing_sheet(const Sheet& sheet);

/// The heading of the column by which the jobs of `orders` find their routings, or nothing if the two share none.
std::optional<std::string_view> shared_heading(const Sheet& routings, const Sheet& orders);

/// Returns the heading over the routings' names. `orders` may be null. If nothing else declares any machines, this
/// declares those that it names.
std::string_view import_routings(Sheet sheet, const Sheet* orders, const SheetContext& context);

}  // namespace shopc
