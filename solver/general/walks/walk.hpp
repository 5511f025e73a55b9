// A random walk through the plans of a free shop, which an annealer steers.
#pragma once

#include "base/random.hpp"
#include "evaluate/dispatch/dispatch.hpp"
#include "search/pricer.hpp"

namespace shopc {

class Walk {
 public:
  virtual ~Walk() = default;

  /// Goes to the place from which a cycle starts. False if there is none. `prices` says whether rent and waiting
  /// count in the cycle.
  virtual bool begin(bool prices) = 0;
  /// Of the present place. The makespan is kNever if it has no times.
  virtual Metrics measure() = 0;
  /// False if it came to no other place.
  virtual bool move() = 0;
  /// One of these follows each move.
  virtual void keep() = 0;
  virtual void take_back() = 0;

  /// Remembers the present place, and offers the one that it remembers.
  virtual void mark() = 0;
  virtual void offer_marked() = 0;

  /// About how many things it can move, which sets the length of a cycle.
  [[nodiscard]] virtual int size() const = 0;
  /// The steps taken since the last call.
  virtual std::int64_t take_steps() = 0;
};

/// Through the job orders, the seasons and any options of a Dispatch.
std::unique_ptr<Walk> make_order_walk(const Problem& problem, std::unique_ptr<Dispatcher> dispatcher,
                                      Dispatch first, Incumbent& incumbent, std::uint64_t seed);
/// Through the Arrangements near the best plan.
std::unique_ptr<Walk> make_list_walk(const Problem& problem, Incumbent& incumbent, std::uint64_t seed);

}  // namespace shopc
