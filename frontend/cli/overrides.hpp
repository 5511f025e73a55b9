// The options that change a model or name its parts. All throw Failure.
#pragma once

#include "cli/options.hpp"
#include "sema/compilation.hpp"

namespace shopc {

/// Refuses an option for a kind of file that was not read.
void check_input_choice(const InputChoice& choice, const Compilation& compilation);
void apply_overrides(const Options& options, Model& model, Origins& origins);
/// Refuses a sequence or method where each machine has its own order.
void check_one_order(const Options& options, const Model& model, const Origins& origins);

/// Refuses a question that the model cannot be asked. `scenarios` is how many it has.
void check_questions(const Options& options, const Model& model, int scenarios);

JobId job_named(const Model& model, const std::string& name, std::string_view option);

/// For `--sequence`: every job once, with blocks and groups kept.
Order order_named(const Model& model, const std::vector<std::string>& names);

}  // namespace shopc
