// An order of the jobs, and the rules that make a plan of it.
#pragma once

#include "base/budget.hpp"
#include "evaluate/arrangement.hpp"

namespace shopc {

/// All that a dispatcher is told.
struct Dispatch {
  /// When a resource takes work. It is ignored for a task that would otherwise find no place.
  struct Season {
    Time from, until = kNever;
    friend bool operator==(const Season&, const Season&) = default;
  };

  /// It keeps the precedences, blocks and groups.
  Order order;
  /// By resource.
  std::vector<Season> seasons;
  /// By task: the option that it must take, or kNone. Empty if the dispatcher always chooses.
  std::vector<int> modes{};
};

class Dispatcher {
 public:
  virtual ~Dispatcher() = default;

  /// The makespan is kNever if a job finds no place. There is no rent or waiting in the result. With a `budget`, it
  /// may throw OutOfTime.
  virtual Metrics run(const Dispatch& dispatch, Budget* budget) = 0;
  /// The rest is for after a run that placed every job.
  virtual void write(Arrangement& arrangement) = 0;
  /// With no hire put off. Nothing if only a Pricer can tell.
  virtual std::optional<Amount> rent() { return std::nullopt; }
  /// The steps taken since the last call.
  virtual std::int64_t take_steps() = 0;
};

}  // namespace shopc
