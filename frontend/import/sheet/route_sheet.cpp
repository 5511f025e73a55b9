#include <algorithm>
#include <map>

#include "import/evidence.hpp"
#include "import/sheet/route_times.hpp"

namespace shopc {
namespace {

/// By row of the table of times: the row of the other sheet with the same name, or else in the same place.
std::vector<CellRow> routes_on_sheet(const HeadedSheet& table, const Sheet& routes, bool has_names) {
  std::map<std::string_view, std::size_t> rows_by_name;
  for (std::size_t row = 0; row < routes.row_count(); ++row) rows_by_name[routes.row(row).front().text] = row;
  std::vector<CellRow> all(table.sheet.row_count());
  for (std::size_t row = table.first_row; row < all.size(); ++row) {
    const auto named = rows_by_name.find(table.sheet.row(row).front().text);
    if (has_names ? named == rows_by_name.end() : all.size() - row > routes.row_count()) continue;
    const auto cells =
        has_names ? routes.row(named->second).subspan(1) : routes.row(routes.row_count() - (all.size() - row));
    all[row] = cells.size() == 1 ? items_of(&cells.front()) : CellRow(cells.begin(), cells.end());
    std::erase_if(all[row], [](const Sheet::Cell& cell) { return cell.token().is_none(); });
  }
  return all;
}

}  // namespace

std::optional<SurveyedSheet> unfold_route_sheet(const SurveyedSheet& sheet, const SheetContext& context) {
  if (context.routes == nullptr) return std::nullopt;
  const Sheet other = read_sheet(*context.routes, context.file, context.diagnostics);
  context.diagnostics.report(message::kRoutesTaken, context.routes->start());
  std::size_t first = 0;
  while (first + 1 < sheet.width() && sheet.facts[first].is_empty()) ++first;
  const bool has_names =
      !sheet.facts[first].holds_times() ||
      (sheet.table.has_header && sheet.facts[first].counts_up() && !as_series(sheet.heading(first))) ||
      names_jobs(sheet.heading(first));
  RouteTimes times(sheet, has_names ? std::vector{first} : std::vector<std::size_t>{}, context);
  if (times.columns().empty()) context.diagnostics.fail(message::kNoMachineColumn, sheet.table.header_span);
  const std::vector<CellRow> routes = routes_on_sheet(sheet.table, other, has_names);
  bool is_numbered = true, has_columns = true;
  for (const CellRow& route : routes) {
    for (const Sheet::Cell& machine : route) {
      times.notice(machine.text);
      is_numbered &= whole_number(machine.text) >= 0;
      has_columns &= whole_number(machine.text) >= 0 || times.column_of(machine.text);
    }
  }
  const std::string_view heading = sheet.heading(times.columns().front());
  const bool is_by_machine =
      has_columns && !times.is_list() && !times.are_headed_as_steps() &&
      (!is_numbered || is_machine_name(heading) || (!heading.empty() && !as_series(heading)));
  const Span span = sheet.span(times.columns().front());
  const Reading by_step{"each column holds the time of a step", "head them 'Op 1', 'Op 2' and so on"},
      by_machine{"each column holds a machine's times",
                 "head them 'M1', 'M2' and so on, and the routes 'Op 1', 'Op 2'"};
  if (is_by_machine && is_numbered && std::ranges::count(other.row(0), heading, &Sheet::Cell::text) > 0)
    stop_between(context.diagnostics, span, "this table, which is headed as its routes are,", by_step, by_machine);
  if (is_by_machine && is_numbered && !is_machine_name(heading))
    warn_of_guess(context.diagnostics, span, "the routes' numbers count these columns", by_step);
  if (!is_by_machine && !times.is_list() && !times.are_headed_as_steps())
    warn_of_guess(context.diagnostics, span, "the times are in the order of each job's steps", by_machine);
  return with_routes(
      sheet, {}, times, is_by_machine, [&](std::size_t row) { return routes[row]; }, context);
}

}  // namespace shopc
