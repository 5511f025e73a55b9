// The engine for plans that are one route and one order, with ruled times. For each route it takes the two-machine
// rule, or the vector and lane searches that list the features, and otherwise the prefix tree and iterated greedy.
#pragma once

#include "search/engine.hpp"

namespace shopc {

inline constexpr Features kLineEngineFeatures = kBasicLineFeatures | kOneHireTerms | kLatenessAndSums |
                                                kRuledPolicies |
                                                Features{Feature::kRentalCheapest, Feature::kRehire};

std::unique_ptr<Engine> make_line_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent);

}  // namespace shopc
