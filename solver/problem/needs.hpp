// What a step holds beside its own machine, as it is written: `2 dumper + (ann or bob) + 1/2 operator`.
#pragma once

#include <string>

#include "base/index.hpp"

namespace shopc {

/// An amount of one. Whole percentages are exact, and so are the fractions up to twelfths.
inline constexpr int kWhole = 277'200;

struct Holding {
  MachineId thing;
  int amount = kWhole;
  friend auto operator<=>(const Holding& a, const Holding& b) {
    return std::pair<int, int>(a.thing, a.amount) <=> std::pair<int, int>(b.thing, b.amount);
  }
  friend bool operator==(const Holding&, const Holding&) = default;
};

/// One holding of each of its terms is taken.
using Needs = std::vector<std::vector<Holding>>;

/// "2" or "1/2".
std::string amount_text(int amount);

}  // namespace shopc
