#pragma once

#include "base/budget.hpp"

namespace shopc {

/// Looks for better orders on one route.
class Heuristic {
 public:
  virtual ~Heuristic() = default;
  /// Does a little work. False once it has no more to do.
  virtual bool step(Meter& meter) = 0;
};

}  // namespace shopc
