// One search over all ranks. An idle rank asks a random one for a subtree, and a better plan goes to all at once.
//
// Now and then rank 0 calls a meeting: all stop sending, take in every message still on its way, and report. No
// subtree is then in flight, so the bound, the checkpoint and the decision that the proof is complete all see the
// whole search.
#pragma once

#include "mpi/mailbox.hpp"
#include "solve/peers.hpp"

namespace shopc {

/// Every rank calls it. `overseer` is null except on rank 0, and only there does the summary mean anything.
SearchSummary share_search(Search& search, Mailbox& mailbox, Overseer* overseer, int threads);

}  // namespace shopc
