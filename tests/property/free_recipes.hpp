// Random free shops, and quick ways to a plan for one.
#pragma once

#include "evaluate/problem_of.hpp"
#include "problem/ordering.hpp"
#include "property/recipes.hpp"
#include "support/free_shops.hpp"

namespace shopc::test {

inline FreeRecipe any_free_recipe(int most_jobs, int most_machines, int longest,
                                  unsigned allowed = kAllFreeFeatures) {
  const Recipe drawn = any_recipe(most_jobs, 1, most_machines, allowed);
  FreeRecipe recipe{drawn.seed, drawn.jobs, drawn.machines, drawn.features, longest};
  if (any_between(0, 1) == 0) recipe.features |= allowed & kFreeObjectives;
  if (any_between(0, 1) == 0) recipe.features &= ~kCrewFeatures;
  if (any_between(0, 1) == 0) recipe.features &= ~kBillFeatures;
  return recipe;
}

inline Model tiny_free_model(unsigned always = 0, unsigned allowed = kAllFreeFeatures) {
  FreeRecipe recipe = any_free_recipe(3, 3, 3, allowed & ~kFreeZeroTimes);
  recipe.features |= always;
  recipe.jobs = std::min(recipe.jobs, (recipe.features & kFreeTasks) != 0 ? 3 : 4 / recipe.machines);
  Model model = logged_model(random_free_shop(recipe));
  RC_PRE(model.operations.count() <= 5);
  return model;
}

inline Solution solve_briefly(const Model& model, std::int64_t steps, const Driver& driver = {}) {
  Budget budget(Limits{std::nullopt, steps, nullptr});
  return solve(model, {.allow_outside_solver = false, .explains_conflicts = false}, budget, driver);
}

}  // namespace shopc::test
