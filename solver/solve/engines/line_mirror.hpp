// A line with chosen times is a free shop too, with one order. The mirror lets the general search and CP-SAT work
// on it as that, and passes plans and floors between the two forms.
#pragma once

#include "cp_sat/cp_turn.hpp"
#include "evaluate/list/task_list.hpp"
#include "search/engine.hpp"
#include "solve/engines/prepared_shop.hpp"
#include "special/line/prepared_route.hpp"

namespace shopc {

class LineMirror {
 public:
  /// `incumbent` holds a line's plans.
  LineMirror(RouteCache& routes, Incumbent& incumbent, const SearchOptions& options)
      : routes_(routes), shops_(routes.model(), false), line_best_(incumbent), options_(options) {}

  std::unique_ptr<Heuristic> make_general_search(const Route& route, std::uint64_t seed, int searcher);
  std::unique_ptr<OutsideSolver> make_outside_solver(std::atomic<CpSatFault>& fault);

  /// Each gives the other form what it lacks.
  void take_from_line(Meter& meter);
  void give_to_line();

 private:
  RouteCache& routes_;
  PreparedShops shops_;
  Incumbent& line_best_;
  Incumbent free_best_;
  SearchOptions options_;
  /// The versions that were last passed on.
  std::atomic<int> taken_{0}, given_{0};
};

/// The list of a line's plan, whose `starts` may be empty. `places` gives each resource's index in those.
TaskList list_of_line_plan(const Problem& problem, const Plan& plan, std::span<const int> places);

}  // namespace shopc
