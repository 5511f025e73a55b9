// A segment tree over lengths, which finds the nearest one that is long enough in logarithmic time.
#pragma once

#include <bit>
#include <vector>

#include "base/quantity.hpp"

namespace shopc {

class MaxTree {
 public:
  MaxTree() = default;
  explicit MaxTree(const std::vector<Time>& lengths)
      : leaves_(static_cast<int>(std::bit_ceil(lengths.size()))), longest_(2 * leaves_) {
    std::ranges::copy(lengths, longest_.begin() + leaves_);
    for (int node = leaves_ - 1; node > 0; --node)
      longest_[node] = std::max(longest_[2 * node], longest_[2 * node + 1]);
  }

  /// The first index from `from` on whose length is at least `least`, which must be positive; or -1.
  [[nodiscard]] int first_reaching(int from, Time least) const { return nearest(from, least, 1); }
  /// The last such index up to `until`, or -1.
  [[nodiscard]] int last_reaching(int until, Time least) const { return nearest(until, least, -1); }

  /// The longest among the indexes in [from, to).
  [[nodiscard]] Time longest(int from, int to) const {
    Time most;
    for (from += leaves_, to += leaves_; from < to; from /= 2, to /= 2) {
      if (from % 2 == 1) raise_to(most, longest_[from++]);
      if (to % 2 == 1) raise_to(most, longest_[--to]);
    }
    return most;
  }

 private:
  [[nodiscard]] int nearest(int index, Time least, int direction) const {
    if (index < 0 || index >= leaves_) return -1;
    const int far_child = direction > 0 ? 1 : 0;
    int node = leaves_ + index;
    while (longest_[node] < least) {
      while (node > 1 && node % 2 == far_child) node /= 2;
      if (node == 1) return -1;
      node += direction;
    }
    while (node < leaves_) {
      node = 2 * node + 1 - far_child;
      if (longest_[node] < least) node += direction;
    }
    return node - leaves_;
  }

  int leaves_ = 0;
  std::vector<Time> longest_;
};

}  // namespace shopc
