#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// The chart for the page, with its row names and legend. Its horizontal positions are percentages, so it stretches
/// and zooms without distorting its text.
std::string page_gantt(const Model& model, const Schedule& schedule);

}  // namespace shopc
