#include "solve/engines/prepared_shop.hpp"

#include "special/line/route_cache.hpp"

namespace shopc {

namespace tuning::free_turns {
inline constexpr int kMostMachinesForAnyRoute = 5, kMostJobsForAnyRoute = 100;
}  // namespace tuning::free_turns

std::shared_ptr<const PreparedShop> PreparedShops::get(const Route& route, Budget* budget) {
  const std::lock_guard lock(mutex_);
  if (const auto found = kept_.find(route); found != kept_.end()) return found->second;
  const std::int64_t kept = size_of(kept_);
  if (kept >= tuning::routes::kMostKept || kept * model_.operations.count() > tuning::routes::kMostKeptTasks)
    kept_.clear();
  try {
    auto prepared = std::make_shared<const PreparedShop>(model_, route, budget);
    return kept_[route] = std::move(prepared);
  } catch (const OutOfTime&) {
    return nullptr;
  }
}

bool lists_routes(const Model& model) {
  return !model.any_route || (model.machine_count() <= tuning::free_turns::kMostMachinesForAnyRoute &&
                              model.job_count() <= tuning::free_turns::kMostJobsForAnyRoute);
}

}  // namespace shopc
