// A search's state as one line of JSON without spaces: for a checkpoint, or for a message to another process.
#pragma once

#include "solve/search.hpp"

namespace shopc {

inline constexpr int kStateVersion = 2;

std::string encode_state(const SearchState& state);
/// Nothing unless it is well formed, and its plan suits `model`. Its subproblems are for the engine to judge.
std::optional<SearchState> decode_state(std::string_view bytes, const Model& model, int version = kStateVersion);

/// A plan of the elite pool, and the searcher that it is for. They pass only between the processes of one run.
std::string encode_elite(int searcher, const Plan& plan);
std::pair<int, Plan> decode_elite(std::string_view bytes, const Model& model);

}  // namespace shopc
