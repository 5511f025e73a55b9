#include "import/plan_header.hpp"

#include <algorithm>

namespace shopc {

PlanHeader find_plan_header(const Sheet& sheet) {
  using enum PlanHeader::Column;
  const ColumnPlaces places = find_columns(sheet, PlanHeader::kKinds);
  PlanHeader header{places.row};
  std::ranges::copy(places.columns, header.columns.begin());
  for (const auto& [planned, actual] : {std::pair{kStart, kActualStart}, {kEnd, kActualEnd}})
    if (!header.columns[planned]) std::swap(header.columns[planned], header.columns[actual]);
  return header;
}

}  // namespace shopc
