// Reads the files that a model's `from` statements name into its tree.
#pragma once

#include <functional>

#include "import/input_choice.hpp"
#include "import/workbook/workbook.hpp"
#include "syntax/ast.hpp"

namespace shopc {

struct Imports {
  /// What a table with no path reads.
  OpenedTables input;
  /// From the command line, for the jobs.
  InputChoice choice;
  /// Nothing after an error.
  std::function<std::optional<InputFile>(const ast::Token& path)> fetch;
};

/// Which options the files had a use for.
struct ImportedKinds {
  bool has_sheet = false, has_workbook = false, has_projects = false;
};

/// False if a file could not be read. It may also give up.
bool import_files(const Imports& imports, ImportedKinds& kinds, ast::File& tree, Sources& sources,
                  Diagnostics& diagnostics);

}  // namespace shopc
