// CP-SAT as the outside solver. It shares its thread between proofs, searches of the plans near the
// best one, and our own searches. The smaller the shop, the more of it the proofs get.
#pragma once

#include "cp_sat/cp_turn.hpp"
#include "search/engine.hpp"
#include "solve/engines/prepared_shop.hpp"

namespace shopc {

std::unique_ptr<OutsideSolver> make_free_turns(PreparedShops& shops, Incumbent& incumbent,
                                               const SearchOptions& options, std::atomic<CpSatFault>& fault);

}  // namespace shopc
