// What a replan has changed, the scenarios side by side, and why a job ends when it does.
#pragma once

#include "explain/causes.hpp"
#include "report/result.hpp"

namespace shopc {

inline constexpr std::string_view kScenariosTitle = "Scenarios";

/// Those that the run was asked for. Unless they are `whole`, long lists are cut short.
std::vector<Step> question_sections(const Result& result, bool whole);

/// "waited 2 days for mill, which had WO-118".
std::string cause_text(const Model& model, const Cause& cause, JobId job);

}  // namespace shopc
