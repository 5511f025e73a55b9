// One thread's heuristics. No heuristic wins everywhere, so they take turns, and one that has lately found a better
// plan gets more of them. Under `route any`, routes near the best one get short trials too.
#pragma once

#include "base/random.hpp"
#include "special/line/route_cache.hpp"

namespace shopc {

namespace tuning::routes {
/// A trial of another route gets this part of all the steps spent on such trials so far.
inline constexpr std::int64_t kTrialDivisor = 100;
}  // namespace tuning::routes

class LineImprover final : public Improver {
 public:
  LineImprover(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options, int searcher);

  void work(Meter& meter, std::int64_t steps) override;

 private:
  struct Entry {
    std::unique_ptr<Heuristic> heuristic;
    /// The steps it has had, each divided by its weight at the time.
    double used = 0;
    double weight = 1;
  };

  void follow_incumbent();
  void visit_near_route(Meter& meter);
  void try_other_route(Meter& meter, std::int64_t until);

  const Model& model_;
  RouteCache& routes_;
  Incumbent& incumbent_;
  int searcher_, searchers_;
  Random random_;
  int seen_version_ = kNone;
  /// The best plan's route, and the one on trial.
  std::shared_ptr<const PreparedRoute> home_, away_;
  std::vector<Entry> entries_;
  std::unique_ptr<Heuristic> visitor_;
  std::int64_t home_steps_ = 0, away_steps_ = 0, visit_ends_ = 0;
};

}  // namespace shopc
