// Statements that come after the model's file, from `--with`, replace those of the file that say the same thing.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// Whether `old` has a rate card, and `replacement` no rate for one of its periods.
bool loses_rates(const ast::Machine& old, const ast::Machine& replacement);

/// Everything from the offset `amended_from` on is an amendment. Settings go by their keyword, and machines, crews,
/// calendars and changeover tables by their name. The amendments' weekly `hours` together replace all of the
/// file's, and so do their `jobs from`. Blocks, groups, precedences, windows, dated hours and closed days are only
/// added.
void replace_declarations(ast::File& tree, std::uint32_t amended_from, Diagnostics& diagnostics);
/// The same for jobs, by their names, once the spreadsheets are read.
void replace_jobs(ast::File& tree, std::uint32_t amended_from);

}  // namespace shopc
