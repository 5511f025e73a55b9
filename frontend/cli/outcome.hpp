// What stands between a result and its outputs, for the command and the library alike.
#pragma once

#include "report/result.hpp"
#include "sema/origins.hpp"

namespace shopc {

/// These throw Failure: if the plan's times cannot be written, if there can be no calendar, or no workbook.
void require_writable(const Result& result);
void require_dates(const Model& model, std::string_view option);
void require_room_in_workbook(const Model& model);

/// Why there is no plan, or what the run left undone.
std::vector<ResolvedDiagnostic> remarks_on(const Result& result, const Origins& origins, const Sources& sources);

}  // namespace shopc
