#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// Reads as much as it can into `file`, and reports the rest.
void parse_model(const SourceFile& source, ast::File& file, Diagnostics& diagnostics);

}  // namespace shopc
