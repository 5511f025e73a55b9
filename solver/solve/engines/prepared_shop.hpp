// All that is known of a free shop on one route before any search.
#pragma once

#include <map>

#include "evaluate/problem_of.hpp"
#include "general/free_bound.hpp"
#include "special/no_wait/order_searches.hpp"

namespace shopc {

struct PreparedShop {
  /// With a `budget`, it may throw OutOfTime.
  PreparedShop(const Model& model, const Route& route, Budget* budget)
      : problem(problem_of(model, route, budget)),
        bounds(problem.obstacle() ? FreeBounds{kNoPlan, {}} : free_bounds(problem)),
        orders(OrderSearches::for_shop(problem)) {}

  /// No plan on this route scores less.
  [[nodiscard]] Score bound() const { return orders ? std::max(bounds.score, orders->bound()) : bounds.score; }

  Problem problem;
  FreeBounds bounds;
  /// May be null.
  std::unique_ptr<OrderSearches> orders;
};

/// For all threads. Each is built on first use, and the few routes of a small shop are kept.
class PreparedShops {
 public:
  explicit PreparedShops(const Model& model) : model_(model) {}

  /// Null only if there is a `budget` and its time runs out.
  std::shared_ptr<const PreparedShop> get(const Route& route, Budget* budget = nullptr);
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  const Model& model_;
  std::mutex mutex_;
  std::map<Route, std::shared_ptr<const PreparedShop>> kept_;
};

/// Whether each route gets its own bound and its own proof.
bool lists_routes(const Model& model);

}  // namespace shopc
