// What is known of each route before any search, for all threads. Each is prepared on first use, and the few routes
// of a small shop are kept.
#pragma once

#include <map>

#include "base/budget.hpp"
#include "problem/model.hpp"

namespace shopc {

namespace tuning::routes {
inline constexpr std::int64_t kMostKept = 24, kMostKeptTasks = 2'000'000;
}  // namespace tuning::routes

template <class Prepared>
class ByRoute {
 public:
  /// `Prepared` is made from a model, a route, `allow_fast_paths` and a budget, on which it may throw OutOfTime.
  ByRoute(const Model& model, bool allow_fast_paths) : model_(model), allow_fast_paths_(allow_fast_paths) {}

  /// Null only if there is a `budget` and its time runs out.
  std::shared_ptr<const Prepared> get(const Route& route, Budget* budget = nullptr) {
    std::unique_lock lock(mutex_);
    if (const auto found = kept_.find(route); found != kept_.end()) return found->second;
    // Every thread needs the one route, and had better wait for it.
    if (model_.any_route) lock.unlock();
    std::shared_ptr<const Prepared> prepared;
    try {
      prepared = std::make_shared<const Prepared>(model_, route, allow_fast_paths_, budget);
    } catch (const OutOfTime&) {
      return nullptr;
    }
    if (!lock) lock.lock();
    const std::int64_t count = size_of(kept_);
    if (count >= tuning::routes::kMostKept || count * model_.operations.count() > tuning::routes::kMostKeptTasks)
      kept_.clear();
    return kept_[route] = std::move(prepared);
  }
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  const Model& model_;
  bool allow_fast_paths_;
  std::mutex mutex_;
  std::map<Route, std::shared_ptr<const Prepared>> kept_;
};

}  // namespace shopc
