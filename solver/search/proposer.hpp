#pragma once

#include <functional>
#include <utility>

#include "evaluate/timing/evaluator.hpp"
#include "search/incumbent.hpp"

namespace shopc {

/// A search's link to the incumbent. Searches only propose plans: the evaluator prices them.
class Proposer {
 public:
  /// Prices an order, and offers it to the incumbent.
  using Offer = std::function<Score(const Order&)>;

  /// With an `offer`, that stands in for the evaluator, for a line whose timing is another engine's.
  Proposer(const Line& line, Incumbent& incumbent, Offer offer = {})
      : line_(line), incumbent_(incumbent), evaluator_(line), offer_(std::move(offer)) {}

  Score offer(const Order& order, std::span<const Time> starts = {}) {
    if (offer_) return offer_(order);
    const Score score = evaluator_.score(order, starts);
    incumbent_.offer(line_.route(), order, score, starts);
    return score;
  }

  /// True at first, and then whenever the incumbent has changed since the last call.
  bool has_news() {
    const int version = incumbent_.version();
    return std::exchange(seen_, version) != version;
  }
  /// The incumbent's order, if it is news and on this route.
  std::optional<Order> news() {
    if (!has_news() || seen_ == 0) return std::nullopt;
    Plan plan = incumbent_.plan();
    return plan.route == line_.route() ? std::optional(std::move(plan.order)) : std::nullopt;
  }
  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }

 private:
  const Line& line_;
  Incumbent& incumbent_;
  Evaluator evaluator_;
  Offer offer_;
  int seen_ = kNone;
};

}  // namespace shopc
