// Small sums and cells that several sections share.
#pragma once

#include <cmath>

#include "problem/schedule.hpp"
#include "problem/time_text.hpp"

namespace shopc {

/// The work within [from, to]. What a thing is held for in its closed time does not count.
inline Time busy_time(const Model& model, const WorkList& list, Time from = {}, Time to = kNever) {
  const Calendar& calendar = calendar_of(model, list);
  Time busy;
  for (const auto* activities : {&list.operations, &list.setups})
    for (auto next = std::ranges::lower_bound(*activities, from, {}, &Activity::start);
         next != activities->end() && next->end <= to; ++next)
      if (!next->joins_load)
        busy += model.jobs[next->job].is_elapsed
                    ? calendar.open_before(next->end) - calendar.open_before(next->start)
                    : next->work;
  return busy;
}

/// The jobs of the load that begins with `first`, each without its first `dropped` bytes.
inline std::string load_text(const Model& model, const WorkList& list, const Activity& first,
                             std::size_t dropped = 0) {
  std::string names;
  for (const Activity& member : load_of(list, first))
    names += (names.empty() ? "" : " + ") + model.jobs[member.job].name.substr(dropped);
  return names;
}

/// The work lists of each copy of a machine, and of each pool, that works.
inline std::vector<std::span<const WorkList>> lists_by_name(const Model& model, const Schedule& schedule) {
  std::vector<std::span<const WorkList>> groups;
  const std::vector<WorkList>& lists = schedule.work_lists;
  for (auto first = lists.begin(), end = first; first != lists.end(); first = end) {
    const Machine& machine = model.machines[first->machine];
    for (++end; end != lists.end() && end->machine == first->machine && !machine.has_numbers();) ++end;
    if (!machine.is_stand_in() && !first->operations.empty()) groups.emplace_back(first, end);
  }
  return groups;
}

/// From the first work to the end of the last.
inline std::pair<Time, Time> working_span(const WorkList& list) {
  const Time first = list.operations.front().start;
  return {list.setups.empty() ? first : std::min(first, list.setups.front().start), list.operations.back().end};
}

/// To the cent, for a quotient that need not end.
inline Amount in_cents(const Model& model, Amount amount, Time times, Time over) {
  const Int128 cent = model.scale.once(Rate{kScale / 100}).raw;
  const long double cents = static_cast<long double>(amount.raw) * static_cast<long double>(times.raw) /
                            static_cast<long double>(over.raw) / cent;
  return {static_cast<Int128>(std::roundl(cents)) * cent};
}

/// A stretch of no length is written alike at both ends.
inline Edge end_edge(Time from, Time to) { return to > from ? Edge::kEnd : Edge::kStart; }

/// Beside dates, a length needs its unit.
inline std::string length_cell(const Model& model, Time time) {
  return model.dates ? time_text(model, time) : model.text(time);
}

}  // namespace shopc
