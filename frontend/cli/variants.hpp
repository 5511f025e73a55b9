// The models that `--scenarios` and `--advise` set beside the user's.
#pragma once

#include <memory>

#include "cli/recipe.hpp"

namespace shopc {

struct Variant {
  std::string name;
  /// What `--with` takes to get it. Empty for a scenario, and where nothing does.
  std::string statement;
  std::shared_ptr<Model> model;
  /// Whether a plan that is valid in it and in the user's model scores the same in both.
  bool keeps_scores = false;
};

struct Variants {
  std::vector<Variant> all;
  /// The errors of the first scenario that has any.
  std::vector<ResolvedDiagnostic> errors;
  /// The pieces of advice for which there was no time.
  int untried = 0;
};

/// `scenarios` are the names of all that the model has.
Variants scenario_variants(const Recipe& recipe, const std::vector<std::string>& scenarios);

/// Adds one copy more and one fewer of each thing, each offer of overtime taken away, and later deadlines. Those
/// that the model does not allow are left out. It stops once a share of the time is gone.
void add_advice(const Recipe& recipe, const Model& model, const Limits& limits, Variants& variants);

}  // namespace shopc
