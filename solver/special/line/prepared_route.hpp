// All that is known of one route before any search, and the searches that suit it.
#pragma once

#include "search/route_cache.hpp"
#include "special/line/chosen/linear_score.hpp"
#include "special/line/lane_searches.hpp"
#include "special/line/trees/replay_line.hpp"
#include "special/line/vector_searches.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kPrepareRoutePerTask = 300;
}  // namespace tuning::steps

class PreparedRoute {
 public:
  /// With a `budget`, it may throw OutOfTime.
  PreparedRoute(const Model& model, const Route& route, bool allow_vectors, Budget* budget = nullptr);

  [[nodiscard]] const Line& line() const { return line_; }
  /// The rest needs a line without an obstacle.
  [[nodiscard]] const Score& bound() const { return bound_; }
  /// The best that the sorting rules give.
  [[nodiscard]] const Order& start() const { return start_; }
  void offer_start(Incumbent& incumbent) const {
    incumbent.offer(line_.route(), start_, start_score_, start_times_);
  }
  [[nodiscard]] bool has_vectors() const { return vectors_ != nullptr; }
  [[nodiscard]] bool is_linear() const { return linear_.has_value(); }
  /// Which kind of tree make_tree() makes for ruled times.
  [[nodiscard]] Algorithm algorithm() const;

  [[nodiscard]] std::unique_ptr<Tree> make_tree(Incumbent& incumbent) const;
  /// The heuristics for searcher number `index` of `count`.
  [[nodiscard]] std::vector<std::unique_ptr<Heuristic>> make_heuristics(Incumbent& incumbent, std::uint64_t seed,
                                                                        int index, int count) const;
  /// The heuristic for a short trial of this route.
  [[nodiscard]] std::unique_ptr<Heuristic> make_visitor(Incumbent& incumbent, const Order& start,
                                                        std::uint64_t seed) const;

 private:
  void time_start();

  Line line_;
  Score bound_ = kNoPlan, start_score_ = kNoPlan;
  Order start_;
  std::vector<Time> start_times_;
  /// Set if the line suits the searches on path matrices.
  std::optional<LinearScore> linear_;
  /// Each is null unless it suits the line. The first leaves nothing for the others to do.
  std::unique_ptr<VectorSearches> vectors_;
  std::unique_ptr<ReplayLine> replay_;
  std::unique_ptr<LaneSearches> lanes_;
};

using RouteCache = ByRoute<PreparedRoute>;

inline std::int64_t preparation_steps(const Model& model) {
  return tuning::steps::kPrepareRoutePerTask * model.job_count() * model.machine_count();
}

}  // namespace shopc
