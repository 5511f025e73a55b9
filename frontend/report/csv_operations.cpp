#include <fmt/format.h>

#include <algorithm>

#include "report/formats.hpp"
#include "report/operation_table.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// A spreadsheet runs a cell that begins like a formula, even in quotes, so such a name gets an apostrophe first.
std::string name_cell(std::string_view name) {
  const std::string safe = printable(name);
  const std::string_view start = trimmed(safe);
  const auto begins = [&](std::string_view sign) { return start.starts_with(sign); };
  std::string cell = std::ranges::any_of(std::array{"=", "+", "-", "@", "＝", "＋", "－", "＠"}, begins) ? "'" : "";
  for (const char letter : safe) cell.append(letter == '"' ? 2 : 1, letter);
  return cell.find_first_of(",;\"' ") == std::string::npos ? cell : '"' + cell + '"';
}

}  // namespace

std::string time_cell(const Model& model, Time instant) {
  return model.dates ? iso_text(model.dates->at(instant), ' ') : model.text(instant);
}

// Excel needs the byte-order mark to read UTF-8.
std::string csv_header(std::span<const char* const> headings) {
  return fmt::format("\xEF\xBB\xBF{}\r\n", fmt::join(headings, ","));
}

std::string csv_row(const Model& model, std::span<const OperationCell> cells) {
  std::string out;
  for (const OperationCell& cell : cells) {
    if (const auto* name = std::get_if<std::string_view>(&cell)) out += name_cell(*name);
    if (const auto* instant = std::get_if<Time>(&cell)) out += time_cell(model, *instant);
    if (const auto* copy = std::get_if<int>(&cell)) out += std::to_string(*copy);
    out += &cell == &cells.back() ? "\r\n" : ",";
  }
  return out;
}

std::string csv_operations(const Model& model, const Schedule& schedule) {
  std::string out = csv_header(operation_headings(model, schedule));
  for_each_operation_row(model, schedule, [&](OperationId /*operation*/, std::span<const OperationCell> cells) {
    out += csv_row(model, cells);
  });
  return out;
}

}  // namespace shopc
