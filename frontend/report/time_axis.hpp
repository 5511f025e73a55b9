#pragma once

#include "model/quantity.hpp"

namespace shopc {

/// A round distance between ticks (1, 2 or 5 times a power of ten) that gives at most `most` of them up to `end`.
inline Time tick_step(Time end, int most) {
  for (std::int64_t power = 1;; power *= 10)
    for (const std::int64_t factor : {1, 2, 5})
      if (end.raw / (power * factor) <= most) return {power * factor};
}

}  // namespace shopc
