// The columns that play no part in planning stay with their jobs, for the reports.
#pragma once

#include "import/sheet/cell_reader.hpp"

namespace shopc {

/// Those with a heading that are neither `used` nor said to be ignored.
std::vector<std::size_t> label_columns(const SurveyedSheet& sheet, const std::vector<std::size_t>& used);

/// A routing or a family plays a part in planning, and also tells a reader what the job is.
void add_naming_columns(std::span<const UsedColumn> used, std::vector<std::size_t>& labels);

/// A cell counts only if all of the job's `rows` that have one agree on it.
void add_labels(const SurveyedSheet& sheet, std::span<const std::size_t> columns, std::string_view job,
                std::span<const std::size_t> rows, ast::File& file);

}  // namespace shopc
