// Projects under renewable resources: PSPLIB's single-mode files (.sm), and Patterson's layout (.rcp).
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// Patterson's layout is only numbers, so it is known by its extension.
bool is_psplib(const SourceFile& source);
/// Jobs are named from 1 on, and crews from R1. Gives up on any error.
void import_psplib(const SourceFile& source, ast::File& file, ast::Table& table, Diagnostics& diagnostics);

}  // namespace shopc
