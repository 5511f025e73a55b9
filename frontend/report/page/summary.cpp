#include "report/page/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace shopc {
namespace {

std::size_t operations_in(const Schedule& schedule) {
  std::size_t count = 0;
  for (const WorkList& list : schedule.work_lists) count += list.operations.size();
  return count;
}

}  // namespace

bool needs_summary(const Schedule& schedule) {
  // Each takes some 600 bytes of the page, and a dozen of the browser's elements.
  constexpr std::size_t kMostOperationsShown = 50'000;
  return operations_in(schedule) > kMostOperationsShown;
}

std::string summary_notice(const Schedule& schedule) {
  return fmt::format("This is a summary: {} operations are too many to show one by one. --csv writes them all.",
                     operations_in(schedule));
}

double busy_share(const WorkList& list, const Calendar& calendar, const TimeAxis& axis, Time left, Time right) {
  if (right <= left) return 0;
  const Time from = axis.instant_at(left), to = axis.instant_at(right);
  Time busy;
  for (const auto* activities : {&list.operations, &list.setups})
    for (auto next = std::ranges::upper_bound(*activities, from, {}, &Activity::end);
         next != activities->end() && next->start < to; ++next)
      if (!next->joins_load)
        busy += calendar.open_before(std::min(next->end, to)) - calendar.open_before(std::max(next->start, from));
  return std::min(1.0, static_cast<double>(busy.raw) / static_cast<double>((right - left).raw));
}

Step cut_short(Step step) {
  constexpr std::size_t kMostCells = 20'000, kMostRows = 200;
  if (!step.table) return step;
  auto& rows = step.table->rows;
  const std::size_t kept = std::clamp<std::size_t>(kMostCells / (step.table->header.size() + 1), 1, kMostRows);
  if (rows.size() <= kept) return step;
  step.sentences.insert(
      step.sentences.begin(),
      fmt::format("These are the first {} of {} rows; --report prints them all.", kept, rows.size()));
  rows.resize(kept);
  return step;
}

}  // namespace shopc
