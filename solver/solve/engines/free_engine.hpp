// The engine for free shops, and for lines with longest waits, blocking, precedences or deadlines for jobs. Local
// search finds its plans. It has no tree of its own: a plan is proven by meeting a bound, or by CP-SAT.
#pragma once

#include "search/engine.hpp"

namespace shopc {

inline constexpr Features kFreeEngineFeatures =
    kFreeShopFeatures | kCrewsAndLinks | kFurtherCosts | kReplanning | Features{Feature::kLoads};

std::unique_ptr<Engine> make_free_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent);

}  // namespace shopc
