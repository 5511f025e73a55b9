// Which columns are machines, in a sheet on its own. Holding numbers is no evidence of that: such a column is a
// guess, and no machine at all beside a column that states the time.
#pragma once

#include "import/sheet/sheet_layout.hpp"

namespace shopc {

/// Whether its heading is a machine's, or one of a series such as A, B, C.
bool is_headed_as_machine(const SurveyedSheet& sheet, std::size_t column);

/// What a column that is no field turns out to be. Any doubt has been reported.
enum class Verdict { kUndecided, kMachine, kProbability, kLeftOut };
/// By column.
std::vector<Verdict> find_machine_columns(const SurveyedSheet& sheet, std::optional<std::size_t> name_column,
                                          const SheetContext& context);

}  // namespace shopc
