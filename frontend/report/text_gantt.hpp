#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// A row for each machine or unit. Each character shows what fills most of its stretch of time.
std::string text_gantt(const Model& model, const Schedule& schedule);

}  // namespace shopc
