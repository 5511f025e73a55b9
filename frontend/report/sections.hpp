// The sections of the full report, as data for the text report and the page alike.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// The in-out table; or in a free shop, each machine's work list.
std::vector<Step> work_sections(const Result& result);
/// What follows the chart and the in-out table: findings, other policies, the allocation and the expected times.
std::vector<Step> further_sections(const Result& result);

Step front_section(const Model& model, const Front& front);
Step comparison_section(const Result& result);

}  // namespace shopc
