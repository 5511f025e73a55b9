// CP-SAT as the outside solver of a line. Each turn asks it about the first rank that is not proven.
#pragma once

#include "cp_sat/cp_turn.hpp"
#include "search/engine.hpp"

namespace shopc {

namespace tuning::cp_sat {
/// CP-SAT has its first turn after this many steps, or after the second figure if our own proof can go no further.
inline constexpr std::int64_t kFirstTurnAfter = 400'000'000, kFirstTurnIfStalled = 3'000'000;
/// In CP-SAT's deterministic seconds. Each turn starts afresh, so turns must grow quickly.
inline constexpr double kFirstTurn = 0.1, kFirstTurnAlone = 0.5, kTurnGrowth = 3;
}  // namespace tuning::cp_sat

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
