// Finds a sheet's header, or makes one up, and turns a table with a row for each machine.
#pragma once

#include "import/sheet/sheet.hpp"
#include "import/sheet/sheet_context.hpp"
#include "syntax/times.hpp"

namespace shopc {

struct HeadedSheet {
  Sheet sheet;
  /// By column. The text is empty where there is no heading.
  std::vector<ast::Token> headings{};
  Span header_span{};
  /// With its empty cells.
  std::size_t header_width = 0;
  std::size_t first_row = 0;
  /// What a first row with the numbers of jobs and machines shows.
  InputChoice::Rows rows_by_size = InputChoice::Rows::kUnsaid;
  /// From a title or the corner, for durations whose headings have none.
  std::optional<TimeUnit> unit{};
  bool has_header = true, has_two_header_rows = false, is_turned = false;
  /// By row, once the table is unfolded. Rows with the same id are the alternatives of one step.
  std::vector<std::uint32_t> step_ids{};

  [[nodiscard]] bool is_unfolded() const { return !step_ids.empty(); }
};

HeadedSheet find_header(Sheet sheet, const SheetContext& context);
/// Gives up, and asks for --rows, if the labels leave it open.
bool has_a_row_for_each_machine(const HeadedSheet& table, const SheetContext& context);
HeadedSheet turned(const HeadedSheet& table, const SheetContext& context);

}  // namespace shopc
