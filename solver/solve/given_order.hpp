// An order that was chosen by other means than the search, with the times that the model's policy gives it.
#pragma once

#include "evaluate/timing/line.hpp"
#include "solve/choice_of_engine.hpp"

namespace shopc {

/// Ruled times on the line's route, or the best chosen times found there. It claims no bound on other orders.
Solution time_order(const Line& line, const Order& order, const SearchOptions& options, Budget& budget);
/// For a model that needs the free engine.
Solution time_freely(Model model, const Plan& plan, const SearchOptions& options, Budget& budget);
/// The same on the best route. It may throw OutOfTime.
Solution time_order(const Model& model, const Order& order, const SearchOptions& options, Budget& budget);

/// For a shop with overtaking: a free machine takes the waiting job that comes first in `order`. Where the shop's
/// rules allow no queues, each job in turn takes the first gaps left. It has no schedule if that fails, and may
/// throw OutOfTime.
Solution dispatch_by(const Model& model, const Order& order, Budget& budget);

/// A schedule from elsewhere, which the checker has passed. It claims no bound.
Solution take_schedule(const Model& model, Schedule schedule);
/// Of any engine's plan.
Schedule schedule_for(const Model& model, const Plan& plan);

/// Adds a quick bound on all plans. The plan is called optimal only if it meets that.
void add_quick_bound(const Model& model, Solution& solution, Budget& budget);

}  // namespace shopc
