// The modified distribution method for a balanced transportation problem: prices u and v that match the cost of
// every cell in use show which unused cell would lower the total, and work moves round a loop into it.
#pragma once

#include "base/budget.hpp"
#include "methods/steps.hpp"

namespace shopc {

struct Transportation {
  std::vector<std::string> row_names, column_names;
  /// Both add up to the same.
  std::vector<Time> supplies, demands;
  /// By row, then column; may be kBarred.
  std::vector<Rate> costs;
  Scale scale{};
};

struct Distribution {
  /// By row, then column.
  std::vector<Time> amounts;
  Amount cost;
  std::vector<Step> tableaux;
};

/// Nothing if the budget runs out.
std::optional<Distribution> distribute(const Transportation& problem, Meter& meter);

}  // namespace shopc
