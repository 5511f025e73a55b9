#pragma once

#include "problem/model.hpp"

namespace shopc {

/// How the model was read, in a sentence for each rule that bears on it.
std::vector<std::string> conventions(const Model& model);

}  // namespace shopc
