// One search over all ranks. An idle rank asks a random one for a subtree, and a better plan goes to all at once.
//
// Now and then rank 0 calls a meeting: all stop sending, take in every message still on its way, and report. No
// subtree is then in flight, so the bound, the checkpoint and the decision that the proof is complete all see the
// whole search.
//
// By this protocol, and not measured: at 1,000 ranks and 50 jobs, meetings bring rank 0 about 4,000 messages and
// 0.5 MB a second, the first seconds up to a million plans of 200 bytes, each idle rank at most 1,000 requests a
// second, and a checkpoint 10 MB. One rank with many threads on each node eases the first two.
#pragma once

#include "mpi/mailbox.hpp"
#include "solve/peers.hpp"

namespace shopc {

/// Every rank calls it. `overseer` is null except on rank 0, and only there does the summary mean anything.
SearchSummary share_search(Search& search, Mailbox& mailbox, Overseer* overseer, int threads);

}  // namespace shopc
