#include "special/line/heuristics/improver.hpp"

#include <utility>

#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::routes {
/// One trial in this many starts from the route's own first order, and not from the best plan's.
inline constexpr int kFreshStartOdds = 4;
}  // namespace tuning::routes

namespace tuning::greedy {
/// A heuristic that finds a better plan gets this weight, and the others' weights fade towards 1.
inline constexpr double kWinnerWeight = 2, kWeightFading = 0.8;
}  // namespace tuning::greedy

LineImprover::LineImprover(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options, int searcher)
    : model_(routes.model()),
      routes_(routes),
      incumbent_(incumbent),
      searcher_(searcher),
      searchers_(options.searchers()),
      random_(Random::for_searcher(options.seed, searcher)) {}

void LineImprover::follow_incumbent() {
  const int version = incumbent_.version();
  const bool has_news = std::exchange(seen_version_, version) != version && version > 0;
  if (!has_news || (home_ && !model_.any_route)) return;
  const Route route = incumbent_.plan().route;
  if (home_ && home_->line().route() == route) return;
  entries_.clear();
  home_ = routes_.get(route, nullptr);
  for (auto& heuristic : home_->make_heuristics(incumbent_, random_.next(), searcher_, searchers_))
    entries_.push_back({std::move(heuristic)});
}

void LineImprover::visit_near_route(Meter& meter) {
  Plan plan = incumbent_.plan();
  if (plan.route.empty()) plan.route = model_.route;
  for (int moves = random_.between(1, 2); moves > 0; --moves) {
    const auto from = plan.route.begin() + random_.below(model_.machine_count());
    const MachineId machine = *from;
    plan.route.erase(from);
    plan.route.insert(plan.route.begin() + random_.below(model_.machine_count()), machine);
  }
  visitor_.reset();
  away_ = routes_.get(plan.route, &meter.budget());
  meter.add(preparation_steps(model_));
  if (away_ && !away_->line().obstacle()) {
    const bool starts_afresh = plan.order.empty() || random_.below(tuning::routes::kFreshStartOdds) == 0;
    visitor_ = away_->make_visitor(incumbent_, starts_afresh ? away_->start() : plan.order, random_.next());
  }
  // Short trials while there are many routes to gain from, longer ones later.
  visit_ends_ = away_steps_ + preparation_steps(model_) + away_steps_ / tuning::routes::kTrialDivisor;
}

void LineImprover::try_other_route(Meter& meter, std::int64_t until) {
  const std::int64_t before = meter.total();
  if (!visitor_ || away_steps_ >= visit_ends_) visit_near_route(meter);
  while (visitor_ && meter.total() < until && !meter.stopped()) visitor_->step(meter);
  away_steps_ += meter.total() - before;
}

void LineImprover::work(Meter& meter, std::int64_t steps) {
  const std::int64_t before = meter.total();
  follow_incumbent();
  if (model_.any_route && (entries_.empty() || away_steps_ < home_steps_))
    return try_other_route(meter, before + steps);
  if (entries_.empty()) return meter.add(steps);

  const auto entry = std::ranges::min_element(entries_, {}, &Entry::used);
  const int version = incumbent_.version();
  bool alive = true;
  while (alive && meter.total() < before + steps && !meter.stopped()) alive = entry->heuristic->step(meter);
  home_steps_ += meter.total() - before;
  entry->used += static_cast<double>(meter.total() - before) / entry->weight;
  if (incumbent_.version() != version) {
    for (Entry& other : entries_) other.weight = std::max(1.0, other.weight * tuning::greedy::kWeightFading);
    entry->weight = tuning::greedy::kWinnerWeight;
  }
  if (!alive) entries_.erase(entry);
}

}  // namespace shopc
