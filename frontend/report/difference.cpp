#include "report/difference.hpp"

#include <fmt/format.h>

#include <set>

#include "report/wording.hpp"

namespace shopc {
namespace {

std::set<std::string> late_names(const Result& result) {
  std::set<std::string> names;
  for (const JobId job : result.model.jobs.ids())
    if (result.solution.schedule->completions[job] > result.model.jobs[job].due.value_or(kNever))
      names.insert(result.model.jobs[job].name);
  return names;
}

/// Empty if all of `these` are among `those`.
std::string others_text(std::string_view lead, const std::set<std::string>& these,
                        const std::set<std::string>& those) {
  constexpr std::size_t kMostNamed = 8;
  std::vector<std::string> names;
  std::ranges::set_difference(these, those, std::back_inserter(names));
  if (const std::size_t count = names.size(); count > kMostNamed) {
    names.resize(kMostNamed);
    names.back() = fmt::format("{} more", count - kMostNamed + 1);
  }
  return names.empty() ? "" : fmt::format(" {}: {}.", lead, list_text(names));
}

std::string cost_text(const Result& earlier, const Result& later) {
  const Model& model = later.model;
  if (!features_of(model).has(Feature::kRent) && !features_of(earlier.model).has(Feature::kRent)) return "";
  const Amount before{earlier.solution.schedule->metrics.rental_cost.raw * model.scale.parts /
                      earlier.model.scale.parts};
  const Amount more = later.solution.schedule->metrics.rental_cost - before;
  return !more ? " It costs the same."
               : fmt::format(" It costs {} {}.", money_text(model, std::max(more, -more)),
                             more > Amount{} ? "more" : "less");
}

}  // namespace

std::string difference_text(const Result& earlier, const Result& later) {
  std::string text = cost_text(earlier, later);
  const std::vector<AnswerLine> before = answer_lines(earlier);
  for (const AnswerLine& line : answer_lines(later)) {
    const auto old = std::ranges::find(before, line.label, &AnswerLine::label);
    const bool is_said_apart = line.label == title_of(Objective::kRentalCost) ||
                               line.label == title_of(Objective::kChanges) || line.label == "Late";
    if (line.kind == AnswerLine::Kind::kFact && !is_said_apart && old != before.end() && old->value != line.value)
      text += fmt::format(" {} goes from {} to {}.", line.label, old->value, line.value);
  }
  const std::set<std::string> was_late = late_names(earlier), is_late = late_names(later);
  const std::string newly_late = others_text("Now late", is_late, was_late);
  text +=
      newly_late.empty() && features_of(later.model).has(Feature::kDueTimes) ? " No job becomes late." : newly_late;
  text += others_text("No longer late", was_late, is_late);
  return text.empty() ? "The plan is as good as before." : text.substr(1);
}

}  // namespace shopc
