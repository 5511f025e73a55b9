// Cells of one column that are merged into the first.
#pragma once

#include <span>

#include "import/workbook/worksheet.hpp"

namespace shopc {

struct ColumnMerge {
  Worksheet::Range rows;
  std::int64_t column = 0;
};

/// Copies each merged value to the rows that it covers, but not to one that only makes the row above it taller.
void spread_merges(std::span<const ColumnMerge> merges, Worksheet& sheet, CellCounter& counter);

}  // namespace shopc
