// A table of operations holds whole seconds, or six decimals, and a model's times may be finer. This finds the
// exact plan that such a table stands for.
#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// The least difference between two instants that a table shows.
inline Time table_resolution(const Model& model) {
  return model.dates ? model.scale.second : Time{model.scale.parts};
}

/// `written` is a draft for completed(), and so is the result. That is valid if any plan is whose times round to
/// the written ones, and among those it is the best that a short search finds. Otherwise its first fault is one
/// that the table has too, and none that rounding made.
Schedule unrounded(const Model& model, Schedule written);

}  // namespace shopc
