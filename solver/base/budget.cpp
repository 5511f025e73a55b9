#include "base/budget.hpp"

#include <algorithm>

namespace shopc {

Budget::Budget(Budget& parent, double share, std::optional<std::int64_t> steps) : parent_(&parent) {
  limits_.steps = steps;
  if (const auto& stop_at = parent.limits_.stop_at) {
    const auto now = Clock::now();
    limits_.stop_at = now + std::chrono::duration_cast<Clock::duration>((*stop_at - now) * share);
  }
  if (const auto& all = parent.limits_.steps) {
    const auto own = static_cast<std::int64_t>(static_cast<double>(*all - parent.spent()) * share);
    limits_.steps = std::min(own, steps.value_or(own));
  }
}

bool Budget::is_out_of_time() const {
  if (limits_.interrupted != nullptr && *limits_.interrupted) return true;
  if (limits_.stop_at && Clock::now() >= *limits_.stop_at) return true;
  return parent_ != nullptr && parent_->is_out_of_time();
}

std::optional<double> Budget::share_of_time_used() const {
  const std::optional<Clock::time_point> end = expected_end();
  if (!end || *end <= began_) return std::nullopt;
  return std::chrono::duration<double>(Clock::now() - began_) / (*end - began_);
}

void Budget::spend(std::int64_t steps) {
  const std::int64_t spent = spent_.fetch_add(steps, std::memory_order_relaxed) + steps;
  if (parent_ != nullptr) parent_->spend(steps);
  if (exhausted()) return;
  if (parent_ != nullptr && parent_->exhausted()) {
    stop_ = parent_->stop();
  } else if (limits_.interrupted != nullptr && *limits_.interrupted) {
    stop_ = Stop::kInterrupted;
  } else if (limits_.steps && spent >= *limits_.steps) {
    stop_ = Stop::kWorkLimit;
  } else if (limits_.stop_at && Clock::now() >= *limits_.stop_at) {
    stop_ = Stop::kTimeLimit;
  }
}

}  // namespace shopc
