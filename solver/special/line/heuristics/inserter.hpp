// The inner step of NEH and iterated greedy: the best place for some jobs in an order that lacks them.
#pragma once

#include <memory>
#include <span>

#include "base/budget.hpp"
#include "evaluate/timing/line.hpp"
#include "problem/score.hpp"

namespace shopc {

struct Insertion {
  /// The number of jobs that go before.
  int place = 0;
  Score score = kNoPlan;
};

class Inserter {
 public:
  virtual ~Inserter() = default;
  /// `places` rise, and there is at least one.
  virtual Insertion best(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                         Meter& meter) = 0;
  /// Whether it tries all places for about the cost of a few.
  [[nodiscard]] virtual bool is_linear() const = 0;
  /// The times, as a Plan holds them, that give a whole order the score reported for it.
  virtual std::vector<Time> starts_for(const Order& /*order*/, Meter& /*meter*/) { return {}; }
};

/// For any model.
std::unique_ptr<Inserter> make_general_inserter(const Line& line);

}  // namespace shopc
