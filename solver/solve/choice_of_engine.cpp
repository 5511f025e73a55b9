#include "solve/choice_of_engine.hpp"

#include <stdexcept>

#include "solve/engines/free_engine.hpp"
#include "solve/engines/line_engine.hpp"

namespace shopc {

bool needs_free_engine(const Model& model) { return !kLineEngineFeatures.covers(features_of(model)); }

std::unique_ptr<Engine> choose_engine(const Model& model, const SearchOptions& options, Incumbent& incumbent) {
  if (!needs_free_engine(model)) return make_line_engine(model, options, incumbent);
  if (kFreeEngineFeatures.covers(features_of(model))) return make_free_engine(model, options, incumbent);
  throw std::logic_error("no engine lists all of the model's features");
}

}  // namespace shopc
