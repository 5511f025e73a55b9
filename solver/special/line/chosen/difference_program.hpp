// The least weighted sum of some instants, where each arc puts its head at least a gap after its tail. That is the
// dual of a least-cost flow, which LEMON's network simplex solves.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace shopc {

class DifferenceProgram {
 public:
  struct Arc {
    int tail, head;
  };

  /// The weights must add up to zero, and the arcs must come by rising tail.
  DifferenceProgram(const std::vector<std::int64_t>& weights, const std::vector<Arc>& arcs);
  ~DifferenceProgram();

  /// `gaps` are by arc, and must allow some solution.
  void solve(std::span<const std::int64_t> gaps);
  /// Only differences between instants mean anything.
  [[nodiscard]] std::int64_t instant(int node) const;
  /// The least sum is that of the flows times the gaps. For any other gaps, that is still a lower bound.
  [[nodiscard]] std::int64_t flow(int arc) const;

 private:
  struct Network;
  std::unique_ptr<Network> network_;
};

}  // namespace shopc
