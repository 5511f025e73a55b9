// All that is known of a free shop on one route before any search.
#pragma once

#include "evaluate/problem_of.hpp"
#include "general/free_bound.hpp"
#include "search/route_cache.hpp"
#include "special/no_wait/order_searches.hpp"

namespace shopc {

struct PreparedShop {
  /// With a `budget`, it may throw OutOfTime.
  PreparedShop(const Model& model, const Route& route, bool allow_fast_paths, Budget* budget)
      : problem(problem_of(model, route, budget)),
        bounds(problem.obstacle() ? FreeBounds{kNoPlan, {}} : free_bounds(problem)),
        orders(allow_fast_paths ? OrderSearches::for_shop(problem) : nullptr) {}

  /// No plan on this route scores less.
  [[nodiscard]] Score bound() const { return orders ? std::max(bounds.score, orders->bound()) : bounds.score; }

  Problem problem;
  FreeBounds bounds;
  /// May be null.
  std::unique_ptr<OrderSearches> orders;
};

using PreparedShops = ByRoute<PreparedShop>;

/// Whether each route gets its own bound and its own proof.
inline bool lists_routes(const Model& model) {
  constexpr int kMostMachines = 5, kMostJobs = 100;
  return !model.any_route || (model.machine_count() <= kMostMachines && model.job_count() <= kMostJobs);
}

}  // namespace shopc
