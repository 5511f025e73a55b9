// Keeps how the jobs' sheet was read, for a program that lets its user change that.
#pragma once

#include "import/sheet/cell_reader.hpp"

namespace shopc {

/// With no roles yet, so that the columns are known even if the reading fails.
void note_columns(const HeadedSheet& table, std::vector<std::string> choices, const SheetContext& context);
/// The roles that a sheet of jobs or of operations may have.
std::vector<std::string> usual_roles(const SheetContext& context);

/// By their columns. Any other is a label, or is ignored.
void note_roles(const SurveyedSheet& sheet, const std::map<std::size_t, std::string>& roles,
                std::span<const std::size_t> labels, const SheetContext& context);

}  // namespace shopc
