// How much of each machine and crew is in use, week by week.
#pragma once

#include "report/handouts/handout.hpp"
#include "report/thing_use.hpp"

namespace shopc {

struct Loads {
  /// Weeks from Monday; several at a time in a very long plan; and without dates, equal stretches of time.
  std::vector<Time> period_starts;
  /// For each thing that works, its use in each period.
  std::vector<std::vector<ThingUse>> uses;
};

Loads loads_of(const Model& model, const Schedule& schedule);

/// With a row for each thing and period.
Handout load_sheet(const Model& model, const Loads& loads);

}  // namespace shopc
