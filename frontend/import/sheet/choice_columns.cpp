#include <algorithm>
#include <utility>

#include "import/evidence.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {
namespace {

/// Whether a column is headed as steps, and another as jobs that have several rows.
bool has_steps_of_jobs(const SurveyedSheet& sheet) {
  bool has_steps = false, has_jobs = false;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const auto is = [&](Role::Kind kind, Topic topic) {
      return sheet.is_unsaid(column) ? is_labelled(sheet.heading(column), topic) : sheet.roles[column].kind == kind;
    };
    has_steps |= is(Role::Kind::kStep, Topic::kStep);
    if (has_jobs || !is(Role::Kind::kJob, Topic::kJobLabel)) continue;
    const ColumnFacts& facts = sheet.facts[column];
    if (facts.distinct_count() == facts.texts.size()) return false;
    has_jobs = true;
  }
  return has_steps && has_jobs;
}

}  // namespace

std::optional<SurveyedSheet> unfold_choice_columns(const SurveyedSheet& sheet, const SheetContext& context) {
  std::vector<std::size_t> machines;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const Heading& heading = sheet.roles[column].heading;
    const bool is_headed_so =
        context.is_alone() ? is_machine_name(heading.subject) : context.owners->find(heading.subject) >= 0;
    if (heading.is_just_time()) return std::nullopt;
    if (!heading.field && !heading.is_rate && sheet.facts[column].numbers + sheet.facts[column].durations > 0 &&
        (sheet.is_unsaid(column) ? is_headed_so : sheet.roles[column].kind == Role::Kind::kMachine))
      machines.push_back(column);
  }
  if (machines.size() < 2 || !has_steps_of_jobs(sheet)) return std::nullopt;
  bool has_warned_of_choice = false, has_warned_of_zero = false;
  Unfolding unfolding{machines, shared_time_role(sheet, machines, context), {}};
  unfolding.add_visits = [&](std::size_t row, std::vector<UnfoldedVisit>& visits) {
    for (const std::size_t column : machines) {
      const Sheet::Cell* cell = sheet.table.sheet.cell(row, column);
      if (cell == nullptr || cell->token().is_none() || is_keyword(cell->text, "x")) continue;
      const std::string_view name = sheet.roles[column].heading.subject;
      if (rough_value(cell->text) != 0) {
        visits.push_back({{name, sheet.span(column)}, *cell, !visits.empty()});
      } else if (!std::exchange(has_warned_of_zero, true)) {
        warn_of_guess(context.diagnostics, cell->span, fmt::format("0 means that '{}' cannot do this step", name),
                      {"it can in no time", "give a small one"});
      }
    }
    if (visits.size() > 1 && !std::exchange(has_warned_of_choice, true))
      warn_of_guess(context.diagnostics, sheet.table.sheet.row_span(row),
                    "a step needs any one of the machines that have a time in its row",
                    {"it needs them all", "give each a step of its own"});
  };
  return unfolded(sheet, unfolding, context);
}

}  // namespace shopc
