// For given times, when to return a machine and hire it again.
#pragma once

#include <span>

#include "problem/tariff.hpp"

namespace shopc {

struct HireSpan {
  Time hired, returned;
  Amount cost;
  /// The caller's number for its first operation.
  int first = 0;
};

/// `singly` has a hire for each operation with its setup, in order. Returns the cheapest way to join neighbours,
/// and of equal ways one with the fewest hires.
std::vector<HireSpan> cheapest_hires(const Tariff& tariff, std::span<const HireSpan> singly);

}  // namespace shopc
