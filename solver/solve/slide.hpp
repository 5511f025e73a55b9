// A straight piece of the trade-off between makespan and rent. Two plans of one order that lie a step apart give a
// direction; while no operation meets a window or another limit, the plans along it are valid and their rent is
// linear.
#pragma once

#include "evaluate/timing/evaluator.hpp"
#include "solve/pareto.hpp"

namespace shopc {

class Slide {
 public:
  /// Both have the same route and order, and all their starts.
  Slide(const Model& model, FrontPoint later, FrontPoint sooner);
  Slide(const Slide&) = delete;
  Slide& operator=(const Slide&) = delete;

  /// How many more times the step from the later plan to the sooner can be taken.
  std::int64_t longest_run();
  /// The plan after that many more steps, if it and all before it are on the line.
  std::optional<FrontPoint> after(std::int64_t steps);

 private:
  Line line_;
  Evaluator evaluator_;
  FrontPoint later_, sooner_;
};

}  // namespace shopc
