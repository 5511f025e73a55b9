// The options that change a model or name its parts. All throw Failure.
#pragma once

#include "cli/options.hpp"
#include "sema/origins.hpp"

namespace shopc {

void apply_overrides(const Options& options, Model& model, Origins& origins);

/// For `--sequence`: every job once, with blocks and groups kept.
Order order_named(const Model& model, const std::vector<std::string>& names);

}  // namespace shopc
