// Quick, good times for a large order: one hire after another, the dearest first, is made as short as pays.
#pragma once

#include "search/proposer.hpp"
#include "special/line/chosen/exact_pass.hpp"

namespace shopc {

class Tightener {
 public:
  explicit Tightener(const Line& line);

  /// Offers the best times that it finds. It begins from `lengths`, by resource, which it stretches until the
  /// deadline is met.
  void offer(const Order& order, const std::vector<Time>& lengths, Proposer& proposer, Meter& meter);

 private:
  /// Keeps the lengths if they score no worse.
  bool try_lengths(const std::vector<Time>& lengths, Meter& meter);
  void shorten(int resource, Meter& meter);

  const Line& line_;
  ExactPass pass_;
  Holder holder_;
  /// The priced resources, the dearest first.
  std::vector<int> by_price_;
  /// Of the best times so far.
  Score score_;
  std::vector<Time> lengths_, starts_;
};

}  // namespace shopc
