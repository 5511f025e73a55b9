#include "special/line/route_cache.hpp"

namespace shopc {

std::shared_ptr<const PreparedRoute> RouteCache::get(const Route& route, Budget* budget) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = kept_.find(route); found != kept_.end()) return found->second;
  }
  std::shared_ptr<const PreparedRoute> built;
  try {
    built = std::make_shared<const PreparedRoute>(model_, route, allow_vectors_, budget);
  } catch (const OutOfTime&) {
    return nullptr;
  }
  const std::lock_guard lock(mutex_);
  const std::int64_t count = size_of(kept_), tasks = count * model_.job_count() * model_.machine_count();
  if (count < tuning::routes::kMostKept && tasks < tuning::routes::kMostKeptTasks) kept_.emplace(route, built);
  return built;
}

}  // namespace shopc
