// CP-SAT as the outside solver of a line. Each turn asks it about the first rank that is not proven.
#pragma once

#include "cp_sat/cp_turn.hpp"
#include "search/engine.hpp"

namespace shopc {

/// A part of all plans, such as those on one route.
struct CpProblem {
  /// No plan in it scores less.
  Score bound;
  /// With hints from the given plan. Null if it would be too large.
  std::function<std::unique_ptr<CpEncoding>(const CpScope&, const Plan&)> encode;
};
/// All of them, or none if they are too many or too large.
using CpProblems = std::function<std::vector<CpProblem>()>;

std::unique_ptr<OutsideSolver> make_cp_sat_turns(const Model& model, CpProblems problems, Incumbent& incumbent,
                                                 const SearchOptions& options, std::atomic<CpSatFault>& fault);

}  // namespace shopc
