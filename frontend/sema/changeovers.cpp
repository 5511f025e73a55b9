#include <algorithm>
#include <map>

#include "sema/lowering.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

/// The families along one side of a changeover table, and the row or column of each.
struct Axis {
  NameTable names;
  std::vector<std::pair<std::size_t, Span>> places;

  void add(Lowering& lowering, const ast::Token& name, std::size_t place) {
    if (places.size() == limits::kFamilies)
      lowering.diagnostics.fail(message::kOverLimit, name.span, "the number of families", limits::kFamilies);
    if (lowering.declare(names, name, "family", [&](int first) { return places[first].second; }))
      places.emplace_back(place, name.span);
  }
};

/// Jobs without families go by their names. If the table has none of those either, the families may well be in a
/// column under another heading. Returns whether it has warned of one.
bool warn_of_families_in_label(Lowering& lowering, const ast::Table& table, const Axis& axis) {
  const Model& model = lowering.model;
  const auto is_listed = [&](std::string_view text) { return axis.names.find(text) >= 0; };
  if (model.labels.empty() ||
      std::ranges::any_of(model.jobs, [&](const Job& job) { return !job.family.empty() || is_listed(job.name); }))
    return false;
  const auto column = std::ranges::find_if(
      model.labels, [&](const LabelColumn& label) { return std::ranges::any_of(label.texts, is_listed); });
  if (column == model.labels.end()) return false;
  lowering.diagnostics.report(message::kFamiliesInColumn, table.span, table.subject.text, column->heading,
                              column->heading);
  return true;
}

void warn_of_gap(Lowering& lowering, const ast::Table& table, JobId job, std::string_view family, const Axis& axis,
                 std::string_view side) {
  const Span given = lowering.family_spans[job];
  Diagnostic& diagnostic =
      lowering.diagnostics.report(message::kFamilyNotInTable, table.span, table.subject.text, side, family)
          .add(message::kFamilyHere, given.is_known() ? given : lowering.origins.jobs[job],
               lowering.model.jobs[job].name);
  if (const std::optional<int> near = closest(family, axis.names.names()))
    diagnostic.add(message::kDidYouMean, axis.places[*near].second, axis.names.names()[*near]);
}

void lower_table(Lowering& lowering, const ast::Table& table, MachineId machine) {
  Axis rows, columns;
  for (std::size_t column = 1; column < table.width(); ++column)
    columns.add(lowering, table.header[column - 1].name, column);
  std::vector<Time> times(table.cells.size());
  std::map<std::size_t, Estimate> estimates;
  for (std::size_t cell = 0; cell < table.cells.size(); ++cell) {
    const ast::Token& token = table.cells[cell];
    if (cell % table.width() == 0) {
      rows.add(lowering, token, cell);
    } else if (begins_estimate(token)) {
      const auto read = lowering.times.expected_duration(token, lowering.model.machines[machine].working_day);
      if (read && read->probability) lowering.diagnostics.report(message::kProbabilityNotAllowed, token.span);
      if (read) times[cell] = estimates.emplace(cell, *read->estimate).first->second.used;
    } else if (!token.is_none()) {
      times[cell] = lowering.times.duration(token, lowering.model.machines[machine].working_day).value_or(Time{});
    }
  }

  // Only the families that jobs bring to this machine are kept, in the order in which they first do.
  Changeovers& changeovers = lowering.model.machines[machine].changeovers;
  changeovers.families = {""};
  std::vector<std::pair<int, int>> places{{NameTable::kMissing, NameTable::kMissing}};
  std::unordered_map<std::string_view, int> index_of;
  const bool lists_gaps = lowering.file.unread.empty() && !warn_of_families_in_label(lowering, table, rows);
  int gaps = 0;
  for (const JobId job : lowering.model.jobs.ids()) {
    const Job& facts = lowering.model.jobs[job];
    const std::string_view family = facts.family.empty() ? facts.name : facts.family;
    if (!lowering.model.visits(job, machine)) {
      changeovers.family_of_job.push_back(0);
      continue;
    }
    const auto [entry, added] = index_of.try_emplace(family, 0);
    if (added) {
      const std::pair place{rows.names.find(family), columns.names.find(family)};
      if (place.first == NameTable::kAmbiguous || place.second == NameTable::kAmbiguous) {
        lowering.diagnostics.report(message::kAmbiguousName, lowering.origins.jobs[job], family, "family");
      } else if (std::min(place.first, place.second) < 0 && lists_gaps && ++gaps <= Diagnostics::kMostOfAKind) {
        warn_of_gap(lowering, table, job, family, place.first < 0 ? rows : columns,
                    place.second >= 0  ? "row"
                    : place.first >= 0 ? "column"
                                       : "row or column");
      }
      if (std::max(place.first, place.second) >= 0) {
        if (places.size() > limits::kFamilies)
          lowering.diagnostics.fail(message::kOverLimit, table.span, "the number of families", limits::kFamilies);
        entry->second = size_of(places);
        places.push_back(place);
        changeovers.families.emplace_back(family);
      }
    }
    changeovers.family_of_job.push_back(entry->second);
  }
  for (int from = 0; from < size_of(places); ++from) {
    for (int to = 0; to < size_of(places); ++to) {
      Time& time = changeovers.times.emplace_back();
      if (places[from].first < 0 || places[to].second < 0) continue;
      const std::size_t cell = rows.places[places[from].first].first + columns.places[places[to].second].first;
      time = times[cell];
      if (const auto found = estimates.find(cell); found != estimates.end() && time)
        lowering.model.estimates.add(found->second,
                                     {TimeSlot::Kind::kChangeover, kNoJob, machine, kNoOperation, from, to});
    }
  }
  if (std::ranges::none_of(changeovers.times, [](Time time) { return time.raw > 0; })) changeovers = {};
}

}  // namespace

void lower_changeovers(Lowering& lowering) {
  std::vector<Span> seen(lowering.model.machines.size());
  for (const ast::Table& table : lowering.file.changeovers) {
    const MachineId machine = lowering.find_machine(table.subject);
    if (machine == kNoMachine || table.damaged) continue;
    if (seen[machine].is_known()) {
      lowering.given_twice(fmt::format("the changeover table of '{}'", table.subject.text), table.span,
                           seen[machine]);
      continue;
    }
    seen[machine] = table.span;
    lower_table(lowering, table, machine);
  }
}

}  // namespace shopc
