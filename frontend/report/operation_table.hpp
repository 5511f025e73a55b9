// The table of operations that `--csv` and `--xlsx` write, and `--plan` reads back.
#pragma once

#include <functional>
#include <variant>

#include "problem/schedule.hpp"

namespace shopc {

/// Empty, a name or names, an instant, or the number of a copy.
using OperationCell = std::variant<std::monostate, std::string_view, Time, int>;

/// Columns that a model has no use for are left out.
std::vector<const char*> operation_headings(const Model& model, const Schedule& schedule);
/// By work list, and then time. The cells last as long as the call.
void for_each_operation_row(const Model& model, const Schedule& schedule,
                            const std::function<void(OperationId, std::span<const OperationCell>)>& visit);

/// As `--csv` writes them. Spreadsheets read such a time as a date and time in any language.
std::string time_cell(const Model& model, Time instant);
std::string csv_header(std::span<const char* const> headings);
std::string csv_row(const Model& model, std::span<const OperationCell> cells);

}  // namespace shopc
