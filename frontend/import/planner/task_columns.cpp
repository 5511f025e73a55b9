#include "import/planner/task_columns.hpp"

#include <algorithm>
#include <set>

#include "syntax/tokens.hpp"

namespace shopc {
namespace {

bool has_repeats_in(const Sheet& sheet, const ColumnPlaces& places, std::uint32_t column) {
  std::set<std::string_view> seen;
  for (std::size_t row = places.row + 1; row < sheet.row_count(); ++row)
    if (const std::string_view text = sheet.text(row, column); !text.empty() && !seen.insert(text).second)
      return true;
  return false;
}

bool is_work_on_machines(const Sheet& sheet, const ColumnPlaces& places, const NameTable& machines) {
  const auto names_machine = [&](std::string_view text) { return machines.find(text) >= 0; };
  if (std::ranges::any_of(sheet.row(places.row), [&](const Sheet::Cell& cell) {
        return names_machine(cell.text) || is_keyword(cell.text, "takes");
      }))
    return true;
  const std::optional<std::uint32_t> resources = places.columns[TaskColumns::kResources];
  for (std::size_t row = places.row + 1; row < sheet.row_count(); ++row)
    if (!resources || !names_machine(sheet.text(row, *resources))) return false;
  return true;
}

}  // namespace

bool heads_predecessors(std::string_view heading) {
  return is_headed_as(heading, TaskColumns::kKinds[TaskColumns::kPredecessors]);
}

bool has_task_columns(const Sheet& sheet) {
  const ColumnPlaces places = find_columns(sheet, TaskColumns::kKinds);
  return places.columns[TaskColumns::kPredecessors] && places.columns[TaskColumns::kDuration];
}

bool is_task_list(const Sheet& sheet, const SheetContext& context) {
  const std::string said = case_folded(context.choice.columns);
  if (said.find("=predecessors") != std::string::npos || said.find("=duration") != std::string::npos) return true;
  const ColumnPlaces places = find_columns(sheet, TaskColumns::kKinds);
  const auto& columns = places.columns;
  const std::optional<std::uint32_t> links = columns[TaskColumns::kPredecessors],
                                     names = columns[TaskColumns::kName],
                                     resources = columns[TaskColumns::kResources];
  if (!links || !columns[TaskColumns::kDuration] || context.choice.rows == InputChoice::Rows::kMachines)
    return false;
  if (said.find(case_folded(sheet.text(places.row, *links)) + "=") != std::string::npos) return false;
  // Such rows are the steps of jobs.
  const bool has_machines = resources && is_keyword(sheet.text(places.row, *resources), "machine");
  if (names && has_repeats_in(sheet, places, *names) && (has_machines || !columns[TaskColumns::kId])) return false;
  return context.is_alone() || context.is_the_input || !is_work_on_machines(sheet, places, *context.owners);
}

}  // namespace shopc
