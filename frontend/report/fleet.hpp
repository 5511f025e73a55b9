// How many of each machine to hire, and when.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// Whether the plan decides how many of some machine are hired, or whether any is.
bool has_fleet(const Result& result);
Step fleet_section(const Result& result);
/// One sentence, for a page that lists the bookings.
std::string fleet_summary(const Result& result);

}  // namespace shopc
