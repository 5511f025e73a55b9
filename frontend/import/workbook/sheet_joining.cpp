#include "import/workbook/sheet_joining.hpp"

#include <algorithm>

#include "import/planner/machine_sheet.hpp"
#include "import/planner/routing_sheet.hpp"
#include "import/planner/task_columns.hpp"
#include "import/sheet/heading.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// As many rows as a header may lie in.
Sheet top_of(const Worksheet& worksheet, Diagnostics& diagnostics) {
  Sheet sheet('\t');
  const std::vector<Worksheet::Cell>& cells = worksheet.cells;
  for (std::size_t at = 0; at < cells.size() && sheet.row_count() < Sheet::kHeaderRows; ++at) {
    if (first_invalid_byte(cells[at].text) != std::string::npos)
      throw BadWorkbook("a cell's text is not valid UTF-8");
    sheet.add_cell({trimmed(cells[at].text), {}, static_cast<std::uint32_t>(cells[at].column)}, diagnostics);
    if (at + 1 == cells.size() || cells[at + 1].row != cells[at].row)
      sheet.end_row({}, cells[at].column + 1, diagnostics);
  }
  return sheet;
}

}  // namespace

ChosenSheets join_sheets(const std::vector<Worksheet>& sheets, std::span<const Worksheet* const> tables,
                         Diagnostics& diagnostics) {
  std::vector<const Worksheet*> routings, machines, task_lists, others;
  for (const Worksheet* table : tables) {
    const Sheet top = top_of(*table, diagnostics);
    (has_task_columns(top)   ? task_lists
     : is_routing_sheet(top) ? routings
     : is_machine_sheet(top) ? machines
                             : others)
        .push_back(table);
  }
  if (machines.size() > 1 || routings.size() > 1 || task_lists.size() > 1) return {};
  ChosenSheets chosen{.machines = machines.empty() ? nullptr : machines.front(), .is_joined = true};
  if (routings.size() + task_lists.size() + others.size() == 1 || (!task_lists.empty() && routings.empty()))
    chosen.table = (!task_lists.empty() ? task_lists : !routings.empty() ? routings : others).front();
  if (routings.empty() || !task_lists.empty()) return chosen;
  const Sheet steps = top_of(*routings.front(), diagnostics);
  std::vector<const Worksheet*> orders;
  for (const Worksheet& sheet : sheets)
    if (!sheet.is_hidden && &sheet != routings.front() && &sheet != chosen.machines &&
        shared_heading(steps, top_of(sheet, diagnostics)))
      orders.push_back(&sheet);
  // A list of parts shares that heading too.
  if (orders.size() > 1)
    std::erase_if(orders, [](const Worksheet* sheet) {
      return case_folded(sheet->name).find("order") == std::string::npos && !names_jobs(sheet->name);
    });
  if (orders.size() == 1) std::tie(chosen.table, chosen.routings) = std::pair(orders.front(), routings.front());
  return chosen;
}

}  // namespace shopc
