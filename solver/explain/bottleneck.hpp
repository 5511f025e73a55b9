// The thing that work waits for.
#pragma once

#include <optional>

#include "problem/schedule.hpp"

namespace shopc {

struct Bottleneck {
  MachineId thing;
  /// Of its open time from now to the finish: that in which some step waits for it, and all.
  Time waited_for, open;
  int steps = 0;
};

/// A step that is ready waits for a thing if there is too little of it just before the step starts. Nothing if none
/// ever does.
std::optional<Bottleneck> bottleneck_of(const Model& model, const Schedule& schedule);

}  // namespace shopc
