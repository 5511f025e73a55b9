#include "special/line/heuristics/improver.hpp"

#include <utility>

#include "search/order_moves.hpp"

namespace shopc {

namespace tuning::routes {
/// One trial in this many starts from the route's own first order, and not from the best plan's.
inline constexpr int kFreshStartOdds = 4;
}  // namespace tuning::routes

namespace tuning::greedy {
inline constexpr Portfolio::Reward kReward{.weight = 2, .fading = 0.8};
/// Where the score is linear, the searches on path matrices give each order its best times.
inline constexpr double kGeneralShare = 1, kGeneralShareIfLinear = 0.02;
/// In steps. Most small lines are proven sooner.
inline constexpr double kGeneralDelay = 2e7;
}  // namespace tuning::greedy

LineImprover::LineImprover(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options, int searcher,
                           MakeGeneral make_general)
    : model_(routes.model()),
      routes_(routes),
      incumbent_(incumbent),
      searcher_(searcher),
      searchers_(options.searchers()),
      make_general_(std::move(make_general)),
      random_(Random::for_searcher(options.seed, searcher)),
      portfolio_(incumbent, tuning::greedy::kReward,
                 model_.any_route ? Portfolio::Visit([this](Meter& meter) { return visit_near_route(meter); })
                                  : nullptr) {}

void LineImprover::follow_incumbent() {
  const int version = incumbent_.version();
  const bool has_news = std::exchange(seen_version_, version) != version && version > 0;
  if (!has_news || (home_ && !model_.any_route)) return;
  const Route route = incumbent_.plan().route;
  if (home_ && home_->line().route() == route) return;
  portfolio_.clear();
  home_ = routes_.get(route, nullptr);
  for (auto& heuristic : home_->make_heuristics(incumbent_, random_.next(), searcher_, searchers_))
    portfolio_.add(std::move(heuristic));
  if (home_->line().holds_work_back())
    portfolio_.add(make_general_(route, random_.next()),
                   home_->is_linear() ? tuning::greedy::kGeneralShareIfLinear : tuning::greedy::kGeneralShare,
                   tuning::greedy::kGeneralDelay);
}

std::unique_ptr<Heuristic> LineImprover::visit_near_route(Meter& meter) {
  Plan plan = incumbent_.plan();
  if (plan.route.empty()) plan.route = model_.route;
  shake_route(plan.route, random_.between(1, 2), random_);
  away_ = routes_.get(plan.route, &meter.budget());
  meter.add(preparation_steps(model_));
  if (!away_ || away_->line().obstacle()) return nullptr;
  const bool starts_afresh = plan.order.empty() || random_.below(tuning::routes::kFreshStartOdds) == 0;
  return away_->make_visitor(incumbent_, starts_afresh ? away_->start() : plan.order, random_.next());
}

void LineImprover::work(Meter& meter, std::int64_t steps) {
  follow_incumbent();
  portfolio_.work(meter, meter.total() + steps);
}

}  // namespace shopc
