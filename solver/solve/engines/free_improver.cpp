#include "solve/engines/free_improver.hpp"

#include "evaluate/dispatch/gap_dispatcher.hpp"
#include "evaluate/dispatch/queue_dispatcher.hpp"
#include "general/lagrangian.hpp"
#include "general/population.hpp"
#include "general/walks/annealing.hpp"
#include "general/walks/first_dispatch.hpp"
#include "search/tuning.hpp"
#include "solve/engines/line_seeds.hpp"
#include "solve/engines/tuning.hpp"
#include "special/line/heuristics/improver.hpp"
#include "special/line/prepared_route.hpp"
#include "special/makespan/dense_dispatch.hpp"
#include "special/makespan/passing_greedy.hpp"
#include "special/makespan/relinking.hpp"
#include "special/makespan/stage_annealing.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr double kShareBesideLineSearches = 0.01;
/// A first cycle over job orders places about so many tasks for each job.
inline constexpr int kFirstTasksPerJob = 100'000, kFewestFirstMovesPerJob = 20, kMostFirstMovesPerJob = 300;
inline constexpr int kFirstMovesPerTask = 20;
/// The time that a search gets, where most get 1.
inline constexpr double kLineShare = 1, kQueueShare = 3, kShareBesideQueues = 0.3, kStageShare = 3,
                        kDenseShare = 0.5, kShareBesideTabu = 0.03;
/// For sums over the jobs the population does far better than the walks; for rent they are about level.
inline constexpr double kPopulationShare = 4, kShareBesidePopulation = 0.15, kBoundShare = 3;
/// The walks find a fair plan sooner, so those two wait until a share of 1 has had so many steps for each task.
inline constexpr double kLateEntryPerTask = 100'000;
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
        random_(Random::for_searcher(options.seed, searcher)) {}

  void work(Meter& meter, std::int64_t steps) override {
    const std::int64_t before = meter.total();
    follow_incumbent(meter);
    if (model_.any_route && (entries_.empty() || away_steps_ < home_steps_)) {
      try_other_route(meter, before + steps);
      away_steps_ += meter.total() - before;
    } else if (!entries_.empty()) {
      work_at_home(meter, before + steps);
      home_steps_ += meter.total() - before;
    } else {
      meter.add(steps);
    }
  }

 private:
  struct Entry {
    std::unique_ptr<Heuristic> heuristic;
    double share = 1, weight = 1;
    /// The steps it has had, each divided by its share and its weight at the time.
    double used = 0;
  };

  std::unique_ptr<Heuristic> order_annealing(const PreparedShop& prepared, std::unique_ptr<Dispatcher> dispatcher,
                                             Dispatch first) {
    using namespace tuning::free_shop;
    const Problem& problem = prepared.problem;
    const int moves_per_job =
        std::clamp(kFirstTasksPerJob / problem.task_count(), kFewestFirstMovesPerJob, kMostFirstMovesPerJob);
    // A statement of its own, since the order of evaluating arguments differs between compilers.
    const std::uint64_t seed = random_.next();
    return make_annealing(
        problem, make_order_walk(problem, std::move(dispatcher), std::move(first), incumbent_, random_.next()),
        moves_per_job, prepared.bounds.score, incumbent_, seed);
  }

  std::unique_ptr<Heuristic> gap_annealing(const PreparedShop& prepared, Dispatch first) {
    return order_annealing(prepared,
                           std::make_unique<GapDispatcher>(prepared.problem, tuning::free_shop::kGapsInSearch),
                           std::move(first));
  }

  void follow_incumbent(Meter& meter) {
    using namespace tuning::free_shop;
    if (home_ && (!model_.any_route || seen_version_ == incumbent_.version())) return;
    seen_version_ = incumbent_.version();
    const Route route = model_.any_route && seen_version_ > 0 ? incumbent_.plan().route : model_.route;
    if (home_ && home_->problem.route() == route) return;
    entries_.clear();
    waiting_bound_.reset();
    home_ = shops_.get(route, &meter.budget());
    if (!home_ || home_->problem.obstacle()) return;
    const Problem& problem = home_->problem;
    const bool has_tabu = options_.allow_fast_paths && suits_relinking(problem);
    double general_share = add_line_searches();
    general_share *= add_population(has_tabu);
    // It has no randomness, so it runs in one place only.
    if (searcher_ == 0) waiting_bound_ = make_lagrangian(problem, home_->bounds.heads, incumbent_);
    if (std::unique_ptr<Heuristic> seeds = make_line_seeds(problem, incumbent_, options_, searcher_)) {
      entries_.push_back({std::move(seeds), kLineShare});
    } else {
      add_order_searches(has_tabu ? kShareBesideTabu : general_share, meter);
    }
    if (meter.budget().is_out_of_time()) return;
    if (has_tabu) add_makespan_searches(problem);
    const std::uint64_t seed = random_.next();
    entries_.push_back({make_annealing(problem, make_list_walk(problem, incumbent_, random_.next()),
                                       kFirstMovesPerTask, home_->bounds.score, incumbent_, seed),
                        has_tabu && model_.objectives.size() == 1 ? kShareBesideTabu : general_share});
  }

  /// Returns the share that it leaves for each of the walks.
  double add_population(bool has_tabu) {
    using namespace tuning::free_shop;
    std::unique_ptr<Heuristic> population =
        make_population(home_->problem, home_->bounds.score, incumbent_, random_.next());
    if (!population) return 1;
    // The tabu search has the first objective, but does nothing for later ones.
    const bool is_needed = !has_tabu || model_.objectives.size() > 1;
    const double share_beside_tabu = is_needed ? 1 : kShareBesideTabu;
    enter_late(std::move(population), has_tabu ? share_beside_tabu : kPopulationShare);
    return !has_tabu && model_.objectives.front().sums_over_jobs() ? kShareBesidePopulation : 1;
  }

  void enter_late(std::unique_ptr<Heuristic> heuristic, double share) {
    double used = tuning::free_shop::kLateEntryPerTask * home_->problem.task_count();
    if (!entries_.empty()) raise_to(used, std::ranges::min_element(entries_, {}, &Entry::used)->used);
    entries_.push_back({.heuristic = std::move(heuristic), .share = share, .used = used});
  }

  /// Returns the share that they leave for each general search.
  double add_line_searches() {
    if (!home_->orders || !options_.allow_fast_paths) return 1;
    for (auto& heuristic : home_->orders->make_heuristics(incumbent_, random_.next(), searcher_))
      entries_.push_back({std::move(heuristic)});
    return home_->orders->sees_whole_score() ? tuning::free_shop::kShareBesideLineSearches : 1;
  }

  void add_order_searches(double share, Meter& meter) {
    Dispatch first = first_dispatch(home_->problem, incumbent_, meter);
    if (meter.budget().is_out_of_time()) return;
    std::unique_ptr<Dispatcher> queues = make_queue_dispatcher(home_->problem);
    entries_.push_back(
        {gap_annealing(*home_, first), queues ? share * tuning::free_shop::kShareBesideQueues : share});
    if (!queues) return;
    first.modes.assign(home_->problem.task_count(), kNone);
    entries_.push_back(
        {order_annealing(*home_, std::move(queues), std::move(first)), share * tuning::free_shop::kQueueShare});
  }

  void add_makespan_searches(const Problem& problem) {
    using namespace tuning::free_shop;
    Drafts& drafts = drafts_.emplace(problem, incumbent_);
    const auto add = [&](std::unique_ptr<Heuristic> heuristic, double share) {
      if (heuristic) entries_.push_back({std::move(heuristic), share});
    };
    if (const std::optional<Stages> stages = Stages::of(problem);
        stages && problem.features().has(Feature::kCopies)) {
      add(make_stage_annealing(*stages, drafts, random_.next()), kStageShare);
    } else if (stages && stages->is_plain()) {
      add(make_passing_greedy(problem, *stages, drafts, incumbent_, random_.next()), kStageShare);
    } else if (model_.open_route && !problem.features().has(Feature::kSteps)) {
      add(make_dense_dispatch(problem, drafts, random_.next()), kDenseShare);
    }
    add(make_relinking(problem, drafts, incumbent_, random_.next()), 1);
  }

  void work_at_home(Meter& meter, std::int64_t until) {
    if (waiting_bound_ && incumbent_.version() > 0 && incumbent_.score().feasible())
      enter_late(std::exchange(waiting_bound_, nullptr), tuning::free_shop::kBoundShare);
    const auto entry = std::ranges::min_element(entries_, {}, &Entry::used);
    const std::int64_t before = meter.total();
    const int version = incumbent_.version();
    bool is_alive = true;
    while (is_alive && meter.total() < until && !meter.stopped()) is_alive = entry->heuristic->step(meter);
    entry->used += static_cast<double>(meter.total() - before) / (entry->share * entry->weight);
    if (incumbent_.version() != version) {
      for (Entry& other : entries_) other.weight = std::max(1.0, other.weight * tuning::free_shop::kWeightFading);
      entry->weight = tuning::free_shop::kWinnerWeight;
    }
    if (!is_alive) entries_.erase(entry);
  }

  void try_other_route(Meter& meter, std::int64_t until) {
    if (!visitor_ || away_steps_ >= visit_ends_) {
      Route route = home_ ? home_->problem.route() : model_.route;
      for (int moves = random_.between(1, model_.machine_count() / 2 + 1); moves > 0; --moves) {
        const auto from = route.begin() + random_.below(model_.machine_count());
        const MachineId machine = *from;
        route.erase(from);
        route.insert(route.begin() + random_.below(model_.machine_count()), machine);
      }
      visitor_.reset();
      away_ = shops_.get(route, &meter.budget());
      meter.add(tuning::steps::kPrepareRoutePerTask * model_.operations.count());
      if (away_ && away_->bounds.score < incumbent_.score())
        visitor_ = gap_annealing(*away_, first_dispatch(away_->problem, incumbent_, meter));
      visit_ends_ = away_steps_ + away_steps_ / tuning::routes::kTrialDivisor;
    }
    while (visitor_ && meter.total() < until && !meter.stopped()) visitor_->step(meter);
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
  std::vector<Entry> entries_;
  /// The bound waits for a feasible plan.
  std::unique_ptr<Heuristic> waiting_bound_, visitor_;
  std::int64_t home_steps_ = 0, away_steps_ = 0, visit_ends_ = 0;
};

}  // namespace

std::unique_ptr<Improver> make_free_improver(PreparedShops& shops, Incumbent& incumbent,
                                             const SearchOptions& options, int searcher) {
  return std::make_unique<FreeImprover>(shops, incumbent, options, searcher);
}

}  // namespace shopc
