#include <algorithm>
#include <functional>

#include "import/evidence.hpp"
#include "import/sheet/cell_lists.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {
namespace {

/// Most of its cells must be routes. A name such as "Order 7" has the form of one step, so there must be more.
bool holds_timed_routes(const SurveyedSheet& sheet, std::size_t column, const SheetContext& context) {
  constexpr std::size_t kMostTried = 50;
  const std::string_view heading = sheet.heading(column);
  const bool is_said = sheet.roles[column].kind == Role::Kind::kSteps;
  // A model reads its own column of steps.
  if (!context.is_alone() && (is_said || is_keyword(heading, "steps"))) return false;
  if (is_said) return true;
  if (!sheet.is_unsaid(column) || is_labelled(heading, Topic::kJobLabel) || sheet.roles[column].heading.field)
    return false;
  const std::optional<SeriesLabel> series = as_series(heading);
  const bool is_a_step = series && is_about(series->stem, Topic::kStep);
  const ColumnFacts& facts = sheet.facts[column];
  if (facts.holds_times() && !(is_a_step && facts.estimates > 0)) return false;
  // With no times anywhere else, it must hold them, and an error can say how.
  if (column > 0 && mentions(heading, Topic::kRoute) && std::ranges::any_of(facts.texts, has_step_marks) &&
      std::none_of(sheet.facts.begin() + 1, sheet.facts.end(), std::mem_fn(&ColumnFacts::holds_times)))
    return true;
  int balance = 0;
  bool has_several = false;
  for (const std::string_view text : std::span(facts.texts).first(std::min(facts.texts.size(), kMostTried))) {
    if (text.empty() || text == "-") continue;
    const auto visits = route_in(text, true);
    balance += visits ? 1 : -1;
    has_several |= visits && visits->size() > 1;
  }
  return balance >= 0 &&
         (has_several || (balance > 0 && (is_a_step || (column > 0 && mentions(heading, Topic::kRoute)))));
}

/// Beside other times, "Lathe 1 -> Mill 2" is only names, and "Pallet 4, Bay 6" a remark.
bool has_times_beside(const SurveyedSheet& sheet, const std::vector<std::size_t>& routes) {
  const bool is_sure = mentions(sheet.heading(routes.front()), Topic::kRoute) &&
                       std::ranges::any_of(sheet.facts[routes.front()].texts, has_step_marks);
  for (std::size_t column = 1; column < sheet.width(); ++column) {
    const Role& role = sheet.roles[column];
    const std::string_view heading = sheet.heading(column);
    if (role.kind == Role::Kind::kTime || role.kind == Role::Kind::kMachine) return true;
    if (!sheet.is_unsaid(column) || role.heading.field || names_no_times(heading) ||
        std::ranges::count(routes, column) > 0)
      continue;
    if (role.heading.is_just_time()) return true;
    const bool may_be_a_machine = is_sure ? role.heading.says_time || is_machine_name(role.heading.subject)
                                          : !is_labelled(heading, Topic::kStep);
    if (sheet.facts[column].holds_times() && may_be_a_machine) return true;
  }
  return false;
}

/// Where a column has no other mark between steps and a job has no other place for them.
bool may_bars_join_steps(const SurveyedSheet& sheet, const std::vector<std::size_t>& routes) {
  for (std::size_t column = 0; column < sheet.width(); ++column)
    if (column != routes.front() && is_labelled(sheet.heading(column), Topic::kStep)) return false;
  return routes.size() == 1 && std::ranges::none_of(sheet.facts[routes.front()].texts, has_step_marks);
}

}  // namespace

std::optional<SurveyedSheet> unfold_timed_routes(const SurveyedSheet& sheet, const SheetContext& context) {
  std::vector<std::size_t> routes;
  for (std::size_t column = 0; column < sheet.width(); ++column)
    if (holds_timed_routes(sheet, column, context)) routes.push_back(column);
  if (routes.empty() || (sheet.is_unsaid(routes.front()) && has_times_beside(sheet, routes))) return std::nullopt;
  if (routes.size() > 1 && !as_series(sheet.heading(routes[1]))) {
    const std::string one = sheet.key(routes[0]), other = sheet.key(routes[1]);
    stop_between(context.diagnostics, sheet.span(routes[1]), "this table",
                 {fmt::format("'{}' holds the routes", one), context.use_role(other, "ignore")},
                 {fmt::format("'{}' does", other), context.use_role(one, "ignore")});
  }
  const bool bars_join_steps = may_bars_join_steps(sheet, routes);
  bool has_warned = false;
  const auto check_marks = [&](const Sheet::Cell& cell, std::span<const WrittenVisit> visits) {
    if (has_warned || visits.size() == 1 || cell.text.find_first_of("|/") == std::string_view::npos) return;
    if (std::ranges::any_of(visits, &WrittenVisit::is_alternative)) {
      warn_of_guess(context.diagnostics, cell.span, "this route offers a choice of machines",
                    {"the job needs them all", "write '->' between them"});
      has_warned = true;
    } else if (bars_join_steps) {
      warn_of_guess(context.diagnostics, cell.span, "the job needs these machines in turn",
                    {"it needs one", "write 'or' between them"});
      has_warned = true;
    }
  };
  Unfolding unfolding{routes, shared_time_role(sheet, routes, context), {}};
  unfolding.add_visits = [&](std::size_t row, std::vector<UnfoldedVisit>& visits) {
    for (const std::size_t column : routes) {
      const Sheet::Cell* cell = sheet.table.sheet.cell(row, column);
      if (cell == nullptr || cell->token().is_none()) continue;
      const auto written = route_in(cell->text, bars_join_steps);
      if (!written)
        context.diagnostics.fail(message::kExpected, cell->span,
                                 "machines with their times, as in 'saw 4 -> mill 6'",
                                 fmt::format("'{}'", cell->text));
      check_marks(*cell, *written);
      for (const WrittenVisit& visit : *written)
        visits.push_back({part_of(*cell, visit.machine), part_of(*cell, visit.time), visit.is_alternative});
    }
  };
  return unfolded(sheet, unfolding, context);
}

}  // namespace shopc
