#include "import/workbook/merges.hpp"

#include <algorithm>
#include <utility>

namespace shopc {
namespace {

using SheetCells = std::span<const Worksheet::Cell>;

std::pair<std::int64_t, std::int64_t> row_and_column(const Worksheet::Cell& cell) {
  return {cell.row, cell.column};
}

/// The cells must be in order.
SheetCells cells_in_row(SheetCells cells, std::int64_t row) {
  return {std::ranges::lower_bound(cells, row, {}, &Worksheet::Cell::row),
          std::ranges::upper_bound(cells, row, {}, &Worksheet::Cell::row)};
}

/// Whether a job, a machine and a time could all come from above, and the row's own cells are text beyond them.
bool only_adds_a_remark(SheetCells own, SheetCells copies) {
  constexpr std::ptrdiff_t kCellsOfAnOperation = 3;
  const SheetCells leading(copies.begin(),
                           std::ranges::lower_bound(copies, own.front().column, {}, &Worksheet::Cell::column));
  const auto is_a_value = [](const Worksheet::Cell& cell) {
    return cell.is_typed || (cell.text.front() >= '0' && cell.text.front() <= '9');
  };
  return std::ssize(leading) >= kCellsOfAnOperation && leading.back().is_typed &&
         std::ranges::none_of(own, is_a_value);
}

}  // namespace

void spread_merges(std::span<const ColumnMerge> merges, Worksheet& sheet, CellCounter& counter) {
  if (merges.empty()) return;
  std::ranges::stable_sort(sheet.cells, {}, row_and_column);
  const SheetCells own = sheet.cells;
  Worksheet copies;
  for (const ColumnMerge& merge : merges) {
    const std::pair place(merge.rows.first, merge.column);
    const auto first = std::ranges::lower_bound(own, place, {}, row_and_column);
    if (first == own.end() || row_and_column(*first) != place) continue;
    for (Worksheet::Cell copy = *first; true; counter.add(copies, copy)) {
      // Rows with no cell of their own are passed over.
      const auto next = std::ranges::upper_bound(own, copy.row, {}, &Worksheet::Cell::row);
      if (next == own.end() || next->row > merge.rows.last) break;
      copy.row = next->row;
    }
  }
  std::ranges::stable_sort(copies.cells, {}, row_and_column);
  std::vector<Worksheet::Cell> kept;
  for (SheetCells rest = copies.cells; !rest.empty();) {
    const SheetCells row = cells_in_row(rest, rest.front().row);
    if (!only_adds_a_remark(cells_in_row(own, row.front().row), row))
      kept.insert(kept.end(), row.begin(), row.end());
    rest = rest.subspan(row.size());
  }
  sheet.cells.insert(sheet.cells.end(), kept.begin(), kept.end());
}

}  // namespace shopc
