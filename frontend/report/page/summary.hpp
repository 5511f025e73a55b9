// A plan too large for a browser is shown in summary.
#pragma once

#include <string>

#include "methods/steps.hpp"
#include "problem/schedule.hpp"
#include "report/time_axis.hpp"

namespace shopc {

/// Whether the page and the chart leave out the single operations.
bool needs_summary(const Schedule& schedule);
/// Says so, and where they are.
std::string summary_notice(const Schedule& schedule);
/// The share of the chart between two of its places in which the machine works or is set up.
double busy_share(const WorkList& list, const Calendar& calendar, const TimeAxis& axis, Time left, Time right);
/// Keeps only the first rows of a long table, and says so.
Step cut_short(Step step);

}  // namespace shopc
