#include "special/line/prepared_route.hpp"

#include "problem/ordering.hpp"
#include "special/line/bounds/bounder.hpp"
#include "special/line/chosen/annealer.hpp"
#include "special/line/chosen/chosen_tree.hpp"
#include "special/line/chosen/first_times.hpp"
#include "special/line/chosen/matrix_searches.hpp"
#include "special/line/chosen/path_matrices.hpp"
#include "special/line/heuristics/iterated_greedy.hpp"
#include "special/line/heuristics/starting_orders.hpp"
#include "special/line/trees/prefix_tree.hpp"
#include "special/line/trees/replay_tree.hpp"
#include "special/line/tuning.hpp"
#include "special/tuning.hpp"

namespace shopc {

namespace tuning::vectors {
/// Larger ones under `route any` would spend too long on the tables of routes that are only tried.
inline constexpr int kMostJobsOnManyRoutes = 30;
}  // namespace tuning::vectors

PreparedRoute::PreparedRoute(const Model& model, const Route& route, bool allow_vectors, Budget* budget)
    : line_(model, route, budget) {
  if (line_.obstacle()) return;
  bound_ = root_bound(line_);
  Evaluator evaluator(line_);
  Time makespan;
  for (Order& order : starting_orders(line_)) {
    const Metrics metrics = evaluator.measure(order);
    if (const Score score = score_of(model, metrics); score < start_score_) {
      start_score_ = score;
      start_ = std::move(order);
      makespan = metrics.makespan;
    }
  }
  if (allow_vectors) vectors_ = VectorSearches::for_line(line_, makespan);
  const bool is_one_of_many = model.any_route && !has_few_routes(model);
  const bool is_worth_tables = line_.job_count() >= tuning::vectors::kFewestJobs &&
                               (!is_one_of_many || line_.job_count() <= tuning::vectors::kMostJobsOnManyRoutes);
  if (allow_vectors && !vectors_ && is_worth_tables) {
    if (ReplayLine::beats_prefix_tree(line_)) replay_ = ReplayLine::of(line_, makespan);
    lanes_ = LaneSearches::for_line(line_, makespan);
    if (lanes_) raise_to(bound_, lanes_->bound());
  }
  if (!line_.holds_work_back()) return;
  if (allow_vectors && PathMatrices::suit(line_)) linear_ = LinearScore::of(line_);
  time_start();
}

void PreparedRoute::time_start() {
  Incumbent best;
  const bool is_best = offer_first_times(line_, start_, best);
  start_score_ = best.score();
  start_times_ = best.plan().starts;
  if (is_best && has_one_order(line_.model())) bound_ = start_score_;
}

std::unique_ptr<Heuristic> PreparedRoute::make_visitor(Incumbent& incumbent, const Order& start,
                                                       std::uint64_t seed) const {
  if (linear_) return make_iterated_greedy(line_, incumbent, make_matrix_inserter(line_, *linear_), start, seed);
  if (line_.holds_work_back()) return make_annealer(line_, incumbent, start, bound_, seed);
  return make_iterated_greedy(line_, incumbent, make_general_inserter(line_), start, seed);
}

std::unique_ptr<Tree> PreparedRoute::make_tree(Incumbent& incumbent) const {
  if (linear_) return make_matrix_tree(line_, *linear_, incumbent);
  if (line_.holds_work_back()) return make_chosen_tree(line_, incumbent);
  if (vectors_) return vectors_->make_tree(incumbent);
  if (replay_) return make_replay_tree(*replay_, lane_kernels().front(), incumbent);
  return lanes_ && lanes_->has_tree() ? lanes_->make_tree(incumbent) : make_prefix_tree(line_, incumbent);
}

Algorithm PreparedRoute::algorithm() const {
  if (vectors_) return Algorithm::kTwoEndedTree;
  if (replay_) return Algorithm::kReplayTree;
  return lanes_ && lanes_->has_tree() ? Algorithm::kSumTree : Algorithm::kPrefixTree;
}

std::vector<std::unique_ptr<Heuristic>> PreparedRoute::make_heuristics(Incumbent& incumbent, std::uint64_t seed,
                                                                       int index, int count) const {
  std::vector<std::unique_ptr<Heuristic>> heuristics;
  if (vectors_) {
    heuristics.push_back(vectors_->make_greedy(incumbent, seed));
    // A beam has no randomness, so each kind runs in one place only.
    for (int kind = 0; kind < VectorSearches::kBeamKinds; ++kind)
      if (kind % count == index && line_.job_count() >= tuning::beam::kFewestJobs)
        heuristics.push_back(vectors_->make_beam(incumbent, kind));
    return heuristics;
  }
  if (lanes_) heuristics = lanes_->make_heuristics(Proposer(line_, incumbent), seed);
  const bool anneals = line_.holds_work_back() && !linear_;
  if (!lanes_ || !lanes_->sees_whole_score())
    heuristics.push_back(make_visitor(incumbent, anneals ? start_ : Order{}, seed));
  // Earliest times serve every objective but the rent and the waiting, and are far quicker to find.
  if (anneals && !line_.model().objectives.front().counts(Objective::kRentalCost) && !has_one_order(line_.model()))
    heuristics.push_back(make_iterated_greedy(line_, incumbent, make_general_inserter(line_), {}, seed));
  return heuristics;
}

}  // namespace shopc
