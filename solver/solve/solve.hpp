// From a model to its best plan and what is proven about it.
#pragma once

#include <functional>

#include "solve/search.hpp"

namespace shopc {

/// What a finished search knows, over all processes that shared it.
struct SearchSummary {
  Score bound;
  std::int64_t nodes = 0;
  Stop stop = Stop::kNotStopped;
};

/// Runs a started search to its end. Progress lines, checkpoints and clusters are different drivers.
using Driver = std::function<SearchSummary(Search&)>;

/// The plain driver. It calls `between_rounds` several times a second.
SearchSummary run_locally(Search& search, const std::function<void()>& between_rounds = {});

/// Between two rounds of a search that has a feasible plan.
Solution solution_so_far(const Search& search);

/// `begin` replaces Search::start(), to resume a search or to give it a plan.
Solution solve(const Model& model, const SearchOptions& options, Budget& budget, const Driver& driver = {},
               const std::function<void(Search&)>& begin = &Search::start);

}  // namespace shopc
