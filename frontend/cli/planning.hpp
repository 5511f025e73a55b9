// Does what the options ask of a model: a search, a method, a given order, a trade-off or a comparison.
#pragma once

#include "cli/options.hpp"
#include "cli/variants.hpp"
#include "report/result.hpp"

namespace shopc {

struct Planning {
  const Model& model;
  const Options& options;
  SearchOptions search;
  /// For all of it: the search, the advice and the risk. The work limit comes from `options`.
  Limits limits;
  bool states_objectives = false;
  Driver driver{};
  std::optional<SearchState> resumed{};
  /// From `--plan`; the checker has passed it.
  std::optional<Schedule> given{};
  /// From `--from`, if that is given.
  std::vector<Schedule> sketches{};
  Variants variants{};
};

/// Throws Failure if the method does not apply or the given order is not allowed.
Result plan(Planning planning);

}  // namespace shopc
