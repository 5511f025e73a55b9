// One thread's heuristics for a line.
#pragma once

#include "base/random.hpp"
#include "search/portfolio.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

class LineImprover final : public Improver {
 public:
  LineImprover(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options, int searcher);

  void work(Meter& meter, std::int64_t steps) override;

 private:
  void follow_incumbent();
  std::unique_ptr<Heuristic> visit_near_route(Meter& meter);

  const Model& model_;
  RouteCache& routes_;
  Incumbent& incumbent_;
  int searcher_, searchers_;
  Random random_;
  int seen_version_ = kNone;
  /// The best plan's route, and the one on trial.
  std::shared_ptr<const PreparedRoute> home_, away_;
  Portfolio portfolio_;
};

}  // namespace shopc
