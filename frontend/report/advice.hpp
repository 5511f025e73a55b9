// Tells the reader of a ruled plan what choosing the times would save, and how to get that plan.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// `states_objectives` is false if the model's are the default ones, which change with the policy.
std::optional<Advice> advise(const Result& result, bool states_objectives, const Limits& limits);

/// In quotes, if a shell needs them.
std::string shell_word(const std::string& word);

std::string advice_text(const Model& model, const Advice& advice);

}  // namespace shopc
