// A workbook's sheet becomes a source file with a line for each row and a tab after each cell, so that it is read
// and pointed into like any other table.
#pragma once

#include "diagnostics/diagnostics.hpp"

namespace shopc {

struct InputFile {
  std::string name, bytes;
  /// The place that names the file, if that is known.
  Span mention{};
  /// Of a workbook. Without it, the only sheet that holds a table is taken, or else the `usual_sheet`.
  std::string sheet{}, usual_sheet{};
  /// By a program, and not from a file.
  bool is_supplied = false;
};

struct OpenedTables {
  /// Null after an error.
  const SourceFile* source = nullptr;
  /// Another sheet, which gives the routes of the jobs in `source`.
  const SourceFile* routes = nullptr;
  /// Further sheets that were found to belong with `source`.
  const SourceFile *routings = nullptr, *machines = nullptr;
};

/// A workbook or any text.
OpenedTables open_tables(InputFile input, Sources& sources, Diagnostics& diagnostics);

/// For what has no routes. Null after an error.
inline const SourceFile* open_input(InputFile input, Sources& sources, Diagnostics& diagnostics) {
  return open_tables(std::move(input), sources, diagnostics).source;
}

}  // namespace shopc
