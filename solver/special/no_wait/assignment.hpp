// The cheapest way to give each stop a next one, by shortest augmenting paths. It may fall into several rings, so
// it is a bound on a round trip. Its prices stay valid when legs are banned or fixed, so a child in a tree needs
// one path only.
#pragma once

#include "special/no_wait/legs.hpp"

namespace shopc {

struct Leg {
  int from, to;
};

/// The legs that a part of the tree may use.
class OpenLegs {
 public:
  explicit OpenLegs(const Legs& legs);

  [[nodiscard]] std::span<const int> from(int stop) const { return ends_[stop]; }
  [[nodiscard]] bool is_open(int from, int to) const {
    return fixed_from_[to] == kNone && bans_[from * stops_ + to] == 0;
  }
  [[nodiscard]] bool is_fixed(Leg leg) const { return fixed_from_[leg.to] == leg.from; }

  void ban(Leg leg) { ++bans_[leg.from * stops_ + leg.to]; }
  void lift_ban(Leg leg) { --bans_[leg.from * stops_ + leg.to]; }
  /// The leg must be in the assignment. No path then reaches its end, so it stays there.
  void fix(Leg leg) { fixed_from_[leg.to] = leg.from; }
  void unfix(Leg leg) { fixed_from_[leg.to] = kNone; }

  template <class IsUseless>
  void drop_for_good(IsUseless is_useless) {
    for (int from = 0; from < size_of(ends_); ++from)
      std::erase_if(ends_[from], [&](int to) { return is_useless(Leg{from, to}); });
  }

 private:
  std::size_t stops_;
  std::vector<std::vector<int>> ends_;
  std::vector<std::uint8_t> bans_;
  std::vector<int> fixed_from_;
};

struct Assignment {
  explicit Assignment(int stops)
      : next(stops, kNone), previous(stops, kNone), leaving_prices(stops), entering_prices(stops) {}

  /// Every assignment that has the leg costs at least this much more than `bound`.
  [[nodiscard]] std::int64_t excess(const Legs& legs, Leg leg) const {
    return legs.from(leg.from)[leg.to] - leaving_prices[leg.from] - entering_prices[leg.to];
  }
  void drop(Leg leg) { next[leg.from] = previous[leg.to] = kNone; }

  /// By stop; kNone until assigned.
  std::vector<int> next, previous;
  std::vector<std::int64_t> leaving_prices, entering_prices;
  /// The sum of the prices, which is its length once it is whole.
  std::int64_t bound = 0;
};

class Assigner {
 public:
  Assigner(const Legs& legs, const OpenLegs& open)
      : legs_(legs), open_(open), distances_(legs.stop_count()), parents_(legs.stop_count()) {}

  /// Gives `stop` a next one. False, with nothing changed, if that takes the bound to `cutoff`.
  bool assign(Assignment& assignment, int stop, std::int64_t cutoff, Meter& meter);

 private:
  const Legs& legs_;
  const OpenLegs& open_;
  /// By the stop that a path enters.
  std::vector<std::int64_t> distances_;
  std::vector<int> parents_, reached_, settled_;
};

}  // namespace shopc
