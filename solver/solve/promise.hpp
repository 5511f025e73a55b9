// The earliest end that can be promised for a job, without breaking a promise to another.
#pragma once

#include "solve/solve.hpp"

namespace shopc {

struct Promise {
  JobId job;
  Time end;
  /// No plan that spares the others ends it sooner.
  Time least;
  /// No plan was found that spares the others, even at the job's expense, so the ends of a replan count too.
  bool rests_on_replan = false;
};

/// Each other job that is due may end no later than both that time and its planned end. The model, which has
/// progress, gets those limits and the promise as deadlines. The solution is the best plan that keeps them; if it
/// has no schedule, there is no promise.
std::pair<Solution, std::optional<Promise>> make_promise(Model& model, JobId job, const SearchOptions& options,
                                                         Budget& budget, const Driver& driver);

}  // namespace shopc
