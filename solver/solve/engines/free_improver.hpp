// One thread's searches of a free shop. They take turns, and one that has lately found a better plan gets more of
// them. Under `route any`, routes near the best one get short trials too.
#pragma once

#include "search/engine.hpp"
#include "solve/engines/prepared_shop.hpp"

namespace shopc {

std::unique_ptr<Improver> make_free_improver(PreparedShops& shops, Incumbent& incumbent,
                                             const SearchOptions& options, int searcher);

}  // namespace shopc
