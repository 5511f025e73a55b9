// The page's small drawings.
#pragma once

#include "report/result.hpp"

namespace shopc {

std::string front_plot(const Model& model, const Front& front);
/// From left to right, with the way to the answer in bold.
std::string tree_drawing(const std::vector<TreeNode>& tree);

}  // namespace shopc
