// Which of a workbook's sheets are read.
#pragma once

#include "import/workbook/workbook.hpp"
#include "import/workbook/worksheet.hpp"

namespace shopc {

struct ChosenSheets {
  /// Null after an error.
  const Worksheet* table = nullptr;
  /// One that gives the routes of that table's jobs, if there is one.
  const Worksheet* routes = nullptr;
  /// The same where the user has named a sheet, which is then read alone.
  const Worksheet* unread_routes = nullptr;
  const Worksheet *routings = nullptr, *machines = nullptr;
  /// Whether they were told apart by their headings.
  bool is_joined = false;
};

/// Throws BadWorkbook if all are empty.
ChosenSheets choose_sheets(const std::vector<Worksheet>& sheets, const InputFile& input, Diagnostics& diagnostics);

/// Unless the user has named the sheet, says which was taken and warns of every other that has cells.
void account_for_sheets(const std::vector<Worksheet>& sheets, const ChosenSheets& chosen, const InputFile& input,
                        Span place, Diagnostics& diagnostics);

}  // namespace shopc
