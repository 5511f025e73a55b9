#include "import/workbook/worksheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {

void CellCounter::add(Worksheet& sheet, Worksheet::Cell cell) {
  constexpr std::int64_t kBytesForACell = 16;
  if (trimmed(cell.text).empty()) return;
  if (cell.row >= limits::kRows || cell.column >= limits::kColumns)
    throw BadWorkbook(
        fmt::format("a cell lies beyond the limit of {} rows and {} columns", limits::kRows, limits::kColumns));
  bytes_ += kBytesForACell + static_cast<std::int64_t>(cell.text.size());
  if (bytes_ > limits::kUnpackedBytes) throw BadWorkbook("it unpacks to more than the limit of 256 MiB");
  sheet.cells.push_back(std::move(cell));
}

double stored_number(std::string_view text) {
  text = trimmed(text);
  double value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure != std::errc{} || end != text.data() + text.size() || !std::isfinite(value))
    throw BadWorkbook(fmt::format("a cell has '{}' where its number should be", shortened(text, 40)));
  return value;
}

}  // namespace shopc
