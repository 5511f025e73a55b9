// Changes such as `digger.count 2` and `Dig.due 40` replace one property or field, and leave the rest.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// In their order, once all spreadsheets are read. Windows, closed days, overtime and dated hours are only added.
/// The changes of a thing's weekly `hours`, or of a job's `after`, replace the old ones together.
void apply_changes(ast::File& tree, const Sources& sources, Diagnostics& diagnostics);

/// Gives every machine and crew `count unlimited`.
void lift_counts(ast::File& tree);

}  // namespace shopc
