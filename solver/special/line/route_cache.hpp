// Prepared routes for all threads. Each is built on first use, and the few routes of a small shop are kept.
#pragma once

#include <map>

#include "special/line/prepared_route.hpp"

namespace shopc {

namespace tuning::routes {
inline constexpr std::int64_t kMostKept = 24, kMostKeptTasks = 2'000'000;
}  // namespace tuning::routes

class RouteCache {
 public:
  RouteCache(const Model& model, bool allow_vectors) : model_(model), allow_vectors_(allow_vectors) {}

  /// Null only if there is a `budget` and its time runs out.
  std::shared_ptr<const PreparedRoute> get(const Route& route, Budget* budget);
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  const Model& model_;
  bool allow_vectors_;
  std::mutex mutex_;
  std::map<Route, std::shared_ptr<const PreparedRoute>> kept_;
};

}  // namespace shopc
