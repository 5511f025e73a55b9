// The layouts that hold one instance in a file, and that `--format` names: flexible job shops, lines of
// parallel machines, and lines with changeovers or due dates.
#pragma once

#include "import/benchmark.hpp"

namespace shopc {

/// Whether it has a line for each job that holds exactly its steps and their alternatives.
bool fits_flexible_layout(std::string_view text);

/// Gives up on any error.
void import_layout(const SourceFile& source, const InputChoice& choice, ast::File& file, Diagnostics& diagnostics);

}  // namespace shopc
