#include <algorithm>

#include "import/evidence.hpp"
#include "import/sheet/route_times.hpp"

namespace shopc {
namespace {

/// "Line 1" and "A-17" are single names.
bool may_list_machines(std::string_view text) {
  const CellList list = list_in(text);
  const auto numbers =
      std::ranges::count_if(list.items, [](std::string_view item) { return whole_number(item) >= 0; });
  if (list.items.size() == 1 || numbers > 0) return numbers > 1 && numbers == size_of(list.items);
  return list.separator != " " || std::ranges::all_of(list.items, is_machine_name);
}

/// Whether a row's machines are not in the order of their columns. Nothing unless all of them head one.
std::optional<bool> leaves_column_order(const SurveyedSheet& sheet, std::size_t column, RouteTimes& times) {
  for (const std::string_view text : sheet.facts[column].texts)
    for (const std::string_view machine : list_in(text).items) times.notice(machine);
  std::vector<std::size_t> named;
  bool leaves = false;
  for (const std::string_view text : sheet.facts[column].texts) {
    const std::size_t first = named.size();
    const std::vector<std::string_view> machines = times.column_of(text) ? std::vector{text} : list_in(text).items;
    for (const std::string_view machine : machines) {
      const std::optional<std::size_t> own = times.column_of(machine);
      if (!own && !text.empty()) return std::nullopt;
      if (own) named.push_back(*own);
    }
    leaves |= std::adjacent_find(named.begin() + static_cast<std::ptrdiff_t>(first), named.end(),
                                 std::greater_equal{}) != named.end();
  }
  times.keep_only(named);
  return leaves;
}

std::optional<SurveyedSheet> unfold_route_column(const SurveyedSheet& sheet, std::size_t column,
                                                 const SheetContext& context) {
  const std::string_view heading = sheet.heading(column);
  const bool is_said = sheet.roles[column].kind == Role::Kind::kSteps;
  const std::vector<std::string_view>& texts = sheet.facts[column].texts;
  const bool is_headed_so = is_said || mentions(heading, Topic::kRoute) ||
                            (mentions(heading, Topic::kMachineLabel) && mentions(heading, Topic::kJobLabel));
  if ((!sheet.is_unsaid(column) && !is_said) || (sheet.facts[column].holds_times() && !is_headed_so))
    return std::nullopt;
  const auto listed = std::ranges::find_if(texts, may_list_machines);
  if (listed == texts.end()) return std::nullopt;
  RouteTimes times(sheet, {0, column}, context);
  if (times.columns().empty()) return std::nullopt;
  const auto route_of = [&](std::size_t row) {
    const Sheet::Cell* cell = sheet.table.sheet.cell(row, column);
    return cell != nullptr && times.column_of(cell->text) ? CellRow{*cell} : items_of(cell);
  };
  const CellList route = list_in(*listed);
  const bool has_a_time_for_each =
      times.is_list() && list_in(sheet.facts[times.columns().front()].texts[listed - texts.begin()]).items.size() ==
                             route.items.size();
  if (has_a_time_for_each && !is_headed_so && route.joint != Joint::kThen) {
    // Such lists are choices if the job has other rows for its other steps.
    if (route.joint == Joint::kOr || route.separator == " " || !mentions(heading, Topic::kMachineLabel) ||
        sheet.facts[0].has_repeats() || std::ranges::any_of(sheet.table.headings, [](const ast::Token& other) {
          return is_labelled(other.text, Topic::kStep);
        }))
      return std::nullopt;
    stop_between(context.diagnostics, sheet.span(column), fmt::format("column '{}'", sheet.key(column)),
                 {"a job visits these machines in turn", context.use_role(sheet.key(column), "steps")},
                 {"any one of them will do", context.use_role(sheet.key(column), "machine")});
  }
  if (times.is_list()) {
    if (!has_a_time_for_each && !is_headed_so) return std::nullopt;
    return with_routes(sheet, {column}, times, false, route_of, context);
  }
  if (is_headed_so && times.are_headed_as_steps())
    return with_routes(sheet, {column}, times, false, route_of, context);
  if (leaves_column_order(sheet, column, times).value_or(false) && (is_headed_so || route.joint == Joint::kThen))
    return with_routes(sheet, {column}, times, true, route_of, context);
  return std::nullopt;
}

}  // namespace

std::optional<SurveyedSheet> unfold_bare_routes(const SurveyedSheet& sheet, const SheetContext& context) {
  constexpr std::size_t kMostColumnsTried = 100;
  for (std::size_t column = 1; column < std::min(sheet.width(), kMostColumnsTried); ++column)
    if (std::optional<SurveyedSheet> result = unfold_route_column(sheet, column, context)) return result;
  return std::nullopt;
}

}  // namespace shopc
