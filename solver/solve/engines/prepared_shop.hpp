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
        orders(allow_fast_paths ? OrderSearches::for_shop(problem) : nullptr),
        least(model.overtime.empty() ? bounds.score : bound_with_any_overtime(problem)) {}
  /// For a problem that has shifts.
  explicit PreparedShop(Problem opened)
      : problem(std::move(opened)),
        bounds(problem.obstacle() ? FreeBounds{kNoPlan, {}} : free_bounds(problem)),
        least(bounds.score) {}

  /// Whether its obstacle is one that overtime may remove.
  [[nodiscard]] bool may_fit_with_overtime() const {
    return !problem.model().overtime.empty() && problem.task_count() > 0;
  }

  /// No plan on this route scores less.
  [[nodiscard]] Score bound() const { return orders ? std::max(least, orders->bound()) : least; }

  Problem problem;
  FreeBounds bounds;
  /// May be null.
  std::unique_ptr<OrderSearches> orders;
  /// It bounds each objective on its own. Without shifts, it holds for any that may be bought.
  Score least;
};

using PreparedShops = ByRoute<PreparedShop>;

/// Null if the time runs out, or the shifts make a calendar too intricate.
inline std::shared_ptr<const PreparedShop> prepared_for(PreparedShops& shops, const Route& route,
                                                        const Shifts& shifts, Budget* budget = nullptr) {
  if (shifts == shops.model().shifts) return shops.get(route, budget);
  std::optional<Problem> opened = problem_with(shops.model(), route, shifts);
  return opened ? std::make_shared<const PreparedShop>(*std::move(opened)) : nullptr;
}

/// Whether each route gets its own bound and its own proof.
inline bool lists_routes(const Model& model) {
  constexpr int kMostMachines = 5, kMostJobs = 100;
  return !model.any_route || (model.machine_count() <= kMostMachines && model.job_count() <= kMostJobs);
}

}  // namespace shopc
