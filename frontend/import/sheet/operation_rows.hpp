// Reads a table with a row for each operation, as planning systems export it.
#pragma once

#include "import/sheet/sheet_layout.hpp"

namespace shopc {

struct OperationColumns {
  std::size_t job = 0, machine = 0, time = 0;
  /// It gives the order of a job's operations. Without it, the rows do.
  std::optional<std::size_t> step;
  /// It names a job's steps, so that rows with one name can be alternatives. It gives no order.
  std::optional<std::size_t> step_name;
  /// It tells the jobs of one order apart.
  std::optional<std::size_t> part;
};

/// Nothing if the table is of another kind. Gives up if it is of this kind, and a column's role is unclear.
std::optional<OperationColumns> find_operation_columns(const SurveyedSheet& sheet, const SheetContext& context);

/// The jobs get a time for each machine if all take the line's route, and otherwise steps.
void read_operation_rows(const SurveyedSheet& sheet, const OperationColumns& columns, const SheetContext& context,
                         ast::Table& table);

}  // namespace shopc
