// One thread's heuristics for a line.
#pragma once

#include "base/random.hpp"
#include "search/portfolio.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

class LineImprover final : public Improver {
 public:
  /// Makes the general search for a route with chosen times, from a seed.
  using MakeGeneral = std::function<std::unique_ptr<Heuristic>(const Route&, std::uint64_t)>;

  LineImprover(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options, int searcher,
               MakeGeneral make_general);

  void work(Meter& meter, std::int64_t steps) override;

 private:
  void follow_incumbent();
  std::unique_ptr<Heuristic> visit_near_route(Meter& meter);

  const Model& model_;
  RouteCache& routes_;
  Incumbent& incumbent_;
  int searcher_, searchers_;
  MakeGeneral make_general_;
  Random random_;
  int seen_version_ = kNone;
  /// The best plan's route, and the one on trial.
  std::shared_ptr<const PreparedRoute> home_, away_;
  Portfolio portfolio_;
};

}  // namespace shopc
