// Many layouts put several of a job's operations in one row. Each is unfolded into a table with a row for each
// operation, so that there is one reader for them all.
#pragma once

#include <functional>

#include "import/sheet/operation_rows.hpp"

namespace shopc {

/// A job's turn on a machine. A cell that is missing has no text.
struct UnfoldedVisit {
  Sheet::Cell machine, time;
  /// To the one before it.
  bool is_alternative = false;
};

struct Unfolding {
  /// Those that the operations come from. The first takes their machines, and the second their times.
  std::vector<std::size_t> columns;
  /// What is known of the times, such as their unit.
  Role time_role;
  /// Adds those of a row.
  std::function<void(std::size_t row, std::vector<UnfoldedVisit>& visits)> add_visits;
  /// Whether the column of the jobs is known already. Otherwise it is the one headed so, or else the first.
  bool has_jobs = false;
};

/// Every other cell is repeated for each operation.
SurveyedSheet unfolded(const SurveyedSheet& sheet, const Unfolding& unfolding, const SheetContext& context);

/// A part of a cell's text, as a cell.
inline Sheet::Cell part_of(const Sheet::Cell& cell, std::string_view part) {
  return part.size() == cell.text.size() ? cell : Sheet::Cell{part, cell.token().span_of(part)};
}
/// One with no text if it is empty.
inline Sheet::Cell cell_or_none(const Sheet& sheet, std::size_t row, std::size_t column) {
  const Sheet::Cell* cell = sheet.cell(row, column);
  return cell == nullptr ? Sheet::Cell{} : *cell;
}

/// The first of the columns' roles. Gives up if their units differ.
Role shared_time_role(const SurveyedSheet& sheet, std::span<const std::size_t> columns,
                      const SheetContext& context);

// The layouts. Each gives nothing for a table of another kind.

/// "Machine 1, Time 1, Machine 2, Time 2".
std::optional<SurveyedSheet> unfold_pairs(const SurveyedSheet& sheet, const SheetContext& context);
/// "Saw 4 -> Glue 6".
std::optional<SurveyedSheet> unfold_timed_routes(const SurveyedSheet& sheet, const SheetContext& context);
/// Times, whose routes are on another sheet.
std::optional<SurveyedSheet> unfold_route_sheet(const SurveyedSheet& sheet, const SheetContext& context);
/// "Saw -> Glue", with the times in other cells.
std::optional<SurveyedSheet> unfold_bare_routes(const SurveyedSheet& sheet, const SheetContext& context);
/// "Job, Step, M1, M2", with a time for each machine that can do the step.
std::optional<SurveyedSheet> unfold_choice_columns(const SurveyedSheet& sheet, const SheetContext& context);
/// "P1/P2", in a table that has a row for each operation.
std::optional<SurveyedSheet> unfold_choices(const SurveyedSheet& sheet, const OperationColumns& columns,
                                            const SheetContext& context);

}  // namespace shopc
