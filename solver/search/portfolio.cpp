#include "search/portfolio.hpp"

namespace shopc {

namespace tuning::routes {
/// Trials are short while there are many routes to gain from, and longer later: each gets as long as it took to
/// prepare, and this part of all the steps spent on trials so far.
inline constexpr std::int64_t kTrialDivisor = 100;
}  // namespace tuning::routes

void Portfolio::add(std::unique_ptr<Heuristic> heuristic, double share, double delay) {
  if (!heuristic) return;
  if (!entries_.empty()) raise_to(delay, std::ranges::min_element(entries_, {}, &Entry::used)->used);
  entries_.push_back({.heuristic = std::move(heuristic), .share = share, .used = delay});
}

void Portfolio::work(Meter& meter, std::int64_t until) {
  const std::int64_t before = meter.total();
  if (visit_ && (entries_.empty() || away_steps_ < home_steps_)) {
    try_other_route(meter, until);
    away_steps_ += meter.total() - before;
  } else if (entries_.empty()) {
    meter.add(std::max<std::int64_t>(0, until - before));
  } else {
    work_at_home(meter, until);
    home_steps_ += meter.total() - before;
  }
}

void Portfolio::work_at_home(Meter& meter, std::int64_t until) {
  const auto entry = std::ranges::min_element(entries_, {}, &Entry::used);
  const std::int64_t before = meter.total();
  const int version = incumbent_.version();
  bool is_alive = true;
  while (is_alive && meter.total() < until && !meter.stopped()) is_alive = entry->heuristic->step(meter);
  entry->used += static_cast<double>(meter.total() - before) / (entry->share * entry->weight);
  if (incumbent_.version() != version) {
    for (Entry& other : entries_) other.weight = std::max(1.0, other.weight * reward_.fading);
    entry->weight = reward_.weight;
  }
  if (!is_alive) entries_.erase(entry);
}

void Portfolio::try_other_route(Meter& meter, std::int64_t until) {
  if (!visitor_ || away_steps_ >= visit_ends_) {
    const std::int64_t before = meter.total();
    visitor_.reset();
    visitor_ = visit_(meter);
    visit_ends_ = away_steps_ + meter.total() - before + away_steps_ / tuning::routes::kTrialDivisor;
  }
  while (visitor_ && meter.total() < until && !meter.stopped()) visitor_->step(meter);
}

}  // namespace shopc
