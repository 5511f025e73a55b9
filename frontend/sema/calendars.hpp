// The calendars: the shop's, those that have names, and each thing's, from its hours, windows and closed days.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// For `unavailable` and `closed`. Nothing after an error, or if it is over before the start.
std::optional<Window> read_window(Lowering& lowering, const ast::Clause& clause);
/// For `hours` and `closed`. Only a pool's hours may have counts.
void read_hours(Lowering& lowering, const ast::Clause& clause, Hours& hours, bool is_pool = false);
/// Nothing after an error.
std::optional<StatedDay> read_day(Lowering& lowering, const ast::Clause& clause);
/// The shop's, and those that have names.
void lower_calendars(Lowering& lowering);

/// Both are for the machine that was added last, once it has its own windows and hours. `own_day` may be null.
void set_working_day(Lowering& lowering, const ast::Clause* own_day);
void build_calendar(Lowering& lowering, Span hours_span);

/// Once the jobs are known: a thing that keeps the shop's hours is also open for the jobs that keep others.
void unite_calendars(Lowering& lowering);

}  // namespace shopc
