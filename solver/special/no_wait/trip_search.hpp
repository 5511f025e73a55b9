// Branch and bound for the makespan of a line in which no job waits (Carpaneto, Dell'Amico and Toth). A node is an
// assignment. A round trip lacks some leg of any shorter ring, so the children ban each such leg in turn and fix
// those before it. Joining a node's rings gives a trip (Karp).
#pragma once

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/no_wait/legs.hpp"

namespace shopc {

/// It raises the incumbent's floor as it goes, and ends with a proof.
std::unique_ptr<Heuristic> make_trip_search(const Model& model, Legs legs, Proposer::Offer offer,
                                            Incumbent& incumbent);

}  // namespace shopc
