#include "solve/engines/free_improver.hpp"

#include "general/first_plans.hpp"
#include "general/lagrangian.hpp"
#include "general/population.hpp"
#include "search/order_moves.hpp"
#include "search/portfolio.hpp"
#include "solve/engines/line_seeds.hpp"
#include "special/line/prepared_route.hpp"
#include "special/makespan/dense_dispatch.hpp"
#include "special/makespan/passing_greedy.hpp"
#include "special/makespan/relinking.hpp"
#include "special/makespan/stage_annealing.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr Portfolio::Reward kReward{.weight = 4, .fading = 0.7};
/// The time that a search gets, where most get 1.
inline constexpr double kStageShare = 3, kDenseShare = 0.5, kBoundShare = 1;
/// The general search alone, and beside an accelerator that sees the whole score, or its first objective.
inline constexpr double kGeneralShare = 4, kShareBesideWholeScore = 0.02, kShareBesideFirstObjective = 2;
/// The bound waits until a share of 1 has had so many steps for each task, since it steers by the best plan.
inline constexpr double kBoundDelayPerTask = 50'000;
}  // namespace tuning::free_shop

namespace {

class FreeImprover final : public Improver {
 public:
  FreeImprover(PreparedShops& shops, Incumbent& incumbent, const SearchOptions& options, int searcher)
      : model_(shops.model()),
        shops_(shops),
        incumbent_(incumbent),
        options_(options),
        searcher_(searcher),
        random_(Random::for_searcher(options.seed, searcher)),
        portfolio_(incumbent, tuning::free_shop::kReward,
                   model_.any_route ? Portfolio::Visit([this](Meter& meter) { return visit_other_route(meter); })
                                    : nullptr) {}

  void work(Meter& meter, std::int64_t steps) override {
    using namespace tuning::free_shop;
    const std::int64_t until = meter.total() + steps;
    follow_incumbent(meter);
    if (waiting_bound_ && incumbent_.version() > 0 && incumbent_.score().feasible())
      portfolio_.add(std::move(waiting_bound_), kBoundShare, kBoundDelayPerTask * home_->problem.task_count());
    portfolio_.work(meter, until);
  }

 private:
  void follow_incumbent(Meter& meter) {
    if (home_ && (!model_.any_route || seen_version_ == incumbent_.version())) return;
    seen_version_ = incumbent_.version();
    const Route route = model_.any_route && seen_version_ > 0 ? incumbent_.plan().route : model_.route;
    if (home_ && home_->problem.route() == route) return;
    portfolio_.clear();
    waiting_bound_.reset();
    home_ = shops_.get(route, &meter.budget());
    // The population goes on from the best plan's shifts, in which work may fit that does not without them.
    if (!home_ || (home_->problem.obstacle() && !home_->may_fit_with_overtime()) || meter.budget().is_out_of_time())
      return;
    const Problem& problem = home_->problem;
    const double general_share = options_.allow_fast_paths ? add_accelerators(problem) : 1;
    const SearchRing ring{searcher_, options_.searchers(), &incumbent_.elites};
    portfolio_.add(make_population(problem, home_->least, incumbent_, random_.next(), ring), general_share);
    // It has no randomness, so it runs in one place only.
    if (searcher_ == 0) waiting_bound_ = make_lagrangian(problem, home_->bounds.heads, incumbent_);
  }

  /// Returns the share that they leave for the general search.
  double add_accelerators(const Problem& problem) {
    using namespace tuning::free_shop;
    portfolio_.add(make_line_seeds(problem, incumbent_, options_, searcher_));
    if (home_->orders) {
      for (auto& heuristic : home_->orders->make_heuristics(incumbent_, random_.next(), searcher_))
        portfolio_.add(std::move(heuristic));
      return home_->orders->sees_whole_score() ? kShareBesideWholeScore : kShareBesideFirstObjective;
    }
    if (!suits_relinking(problem)) return kGeneralShare;
    add_makespan_searches(problem);
    return model_.objectives.size() == 1 ? kShareBesideWholeScore : kShareBesideFirstObjective;
  }

  void add_makespan_searches(const Problem& problem) {
    using namespace tuning::free_shop;
    Drafts& drafts = drafts_.emplace(problem, incumbent_);
    if (const std::optional<Stages> stages = Stages::of(problem);
        stages && problem.features().has(Feature::kCopies)) {
      portfolio_.add(make_stage_annealing(*stages, drafts, random_.next()), kStageShare);
    } else if (stages && stages->is_plain()) {
      portfolio_.add(make_passing_greedy(problem, *stages, drafts, incumbent_, random_.next()), kStageShare);
    } else if (model_.open_route && !problem.features().has(Feature::kSteps)) {
      portfolio_.add(make_dense_dispatch(problem, drafts, random_.next()), kDenseShare);
    }
    portfolio_.add(make_relinking(problem, drafts, incumbent_, random_.next()));
  }

  std::unique_ptr<Heuristic> visit_other_route(Meter& meter) {
    Route route = home_ ? home_->problem.route() : model_.route;
    shake_route(route, random_.between(1, model_.machine_count() / 2 + 1), random_);
    away_ = shops_.get(route, &meter.budget());
    meter.add(tuning::steps::kPrepareRoutePerTask * model_.operations.count());
    if (!away_ || away_->problem.obstacle() || away_->least >= incumbent_.score()) return nullptr;
    offer_first_plans(away_->problem, incumbent_, meter);
    return make_population(away_->problem, away_->least, incumbent_, random_.next());
  }

  const Model& model_;
  PreparedShops& shops_;
  Incumbent& incumbent_;
  SearchOptions options_;
  int searcher_, seen_version_ = 0;
  Random random_;
  /// The best plan's route, and the one on trial.
  std::shared_ptr<const PreparedShop> home_, away_;
  std::optional<Drafts> drafts_;
  Portfolio portfolio_;
  /// The bound waits for a feasible plan.
  std::unique_ptr<Heuristic> waiting_bound_;
};

}  // namespace

std::unique_ptr<Improver> make_free_improver(PreparedShops& shops, Incumbent& incumbent,
                                             const SearchOptions& options, int searcher) {
  return std::make_unique<FreeImprover>(shops, incumbent, options, searcher);
}

}  // namespace shopc
