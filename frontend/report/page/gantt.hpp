#pragma once

#include "report/result.hpp"

namespace shopc {

/// The chart of machines and crews for the page, with its legend. Tasks need no rows of their own beside a
/// programme.
std::string page_gantt(const Model& model, const Schedule& schedule, Prices prices, bool shows_tasks);

}  // namespace shopc
