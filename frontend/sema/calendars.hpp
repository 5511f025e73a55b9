// A machine's calendar, from its hours, its windows and the shop's closed days.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// For `unavailable` and `closed`. Nothing after an error, or if it is over before the start.
std::optional<Window> read_window(Lowering& lowering, const ast::Clause& clause);
void read_hours(Lowering& lowering, const ast::Clause& clause, std::vector<Shift>& shifts);
/// Nothing after an error.
std::optional<StatedDay> read_day(Lowering& lowering, const ast::Clause& clause);

/// Both are for the machine that was added last, once it has its own windows and hours. `own_day` may be null.
void set_working_day(Lowering& lowering, const ast::Clause* own_day);
void build_calendar(Lowering& lowering, Span hours_span);

}  // namespace shopc
