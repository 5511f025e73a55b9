// The trade-off between makespan and rent: the cheapest plan, then the cheapest that ends sooner, and so on until
// none does (the epsilon-constraint method). With chosen times it may have straight pieces, of which only the
// corners are kept.
#pragma once

#include "solve/solve.hpp"

namespace shopc {

namespace tuning::comparison {
/// On so small a model a sorting rule takes no time worth saving.
inline constexpr int kMostOperationsToTryAnyway = 10'000;
}  // namespace tuning::comparison

struct FrontPoint {
  Plan plan;
  Metrics metrics;
  /// With chosen times: every makespan between this point and the next has a plan on the straight line between
  /// them.
  bool slides_to_next = false;
};

struct Front {
  /// By rising makespan. No point beats another.
  std::vector<FrontPoint> points;
  /// Whether it is proven that no other plan belongs here.
  bool complete = false;
  /// With chosen times, the step between the deadlines for which that is proven.
  Time step;
  /// The point that is best by the model's own objectives, or why there is none.
  Solution solution;
};

Front pareto_front(const Model& model, const SearchOptions& options, Budget& budget, const Driver& driver = {});

}  // namespace shopc
