#pragma once

#include <cstdlib>

#include "report/formats.hpp"
#include "sema/compilation.hpp"

namespace shopc::fuzz {

inline std::string bytes_of(const std::uint8_t* data, std::size_t size) { return {data, data + size}; }

/// Any bytes must give messages or a model. A model must read back from its canonical form, and solve to a checked
/// plan.
inline void check_compilation(Compilation& compilation, bool is_valid, bool solves) {
  const std::string messages = compilation.diagnostics.take(compilation.sources, false, false);
  if (messages.find('\x1b') != std::string::npos || (!is_valid && messages.find("error") == std::string::npos))
    std::abort();
  if (!is_valid) return;
  const Model& model = compilation.model;
  ast::dump(compilation.tree, compilation.sources);
  // A project's progress has changed its model.
  if (Compilation again; compilation.project_progress.empty() && (!again.compile("again.shop", shop_text(model)) ||
                                                                  shop_text(again.model) != shop_text(model)))
    std::abort();
  if (!solves) return;
  Budget budget(Limits{std::nullopt, 50'000, nullptr});
  const Result result{model, Method::kAuto, false, solve(model, {}, budget)};
  text_report(result, true, false);
  json_report(result);
  if (model.dates && result.solution.schedule &&
      result.solution.schedule->metrics.makespan < model.scale.day() * 400) {
    html_report(result);
    ms_project_xml(model, *result.solution.schedule);
  }
}

inline void compile_and_solve(const std::string& name, const std::string& bytes, const InputChoice& choice = {},
                              const std::string& statement = {}) {
  Compilation compilation;
  if (!statement.empty()) compilation.amendments = {statement};
  const bool is_valid = compilation.compile(name, bytes, choice);
  // Solving costs far more than parsing, so only some inputs go on.
  check_compilation(compilation, is_valid, bytes.size() % 4 == 0);
}

}  // namespace shopc::fuzz
