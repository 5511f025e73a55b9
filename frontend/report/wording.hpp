// The sentences that all formats share.
#pragma once

#include "problem/time_text.hpp"
#include "report/reasons.hpp"
#include "report/result.hpp"

namespace shopc {

std::string_view name_of(Status status);
/// "Rental cost".
std::string_view title_of(Objective objective);
std::string title_of(const Goal& goal);

/// With the model's currency or time unit, if it has one.

std::string value_text(const Model& model, const Goal& goal, Amount value);

/// The same in a table.
std::string value_cell(const Model& model, const Goal& goal, Amount value);
std::string makespan_title(const Model& model);

/// "rental cost, then makespan".
std::string objectives_text(const Model& model);
/// The plans that a status is about: "plan", or "order under latest".
std::string rivals_text(const Model& model);
/// The status, and what is or is not proven.
std::string status_text(const Result& result);

/// The method's notes, and the conditions on the status.
std::vector<std::string> caveats(const Result& result);
/// For `--explain` with the search: which algorithm ran, and why its answer holds.
std::vector<Step> search_steps(const Result& result);

/// "8 jobs on 2 machines and 1 crew".
std::string size_text(const Model& model);
/// "5 jobs on 2 machines: lathe, mill".
std::string reading_text(const Model& model);

struct AnswerLine {
  enum class Kind { kFact, kOrder, kStatus, kAdvice, kReading };
  std::string label, value;
  Kind kind = Kind::kFact;
  bool may_show_money = false;
};
std::vector<AnswerLine> answer_lines(const Result& result);

}  // namespace shopc
