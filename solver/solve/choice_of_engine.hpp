// Which engine takes a model.
#pragma once

#include "search/engine.hpp"

namespace shopc {

/// Whether it takes the free engine, whose plans are placements.
bool needs_free_engine(const Model& model);
/// The best engine that lists all of the model's features. The model and the incumbent must outlive it.
std::unique_ptr<Engine> choose_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent);

}  // namespace shopc
