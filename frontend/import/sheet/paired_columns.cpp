#include <algorithm>
#include <map>
#include <tuple>

#include "import/evidence.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {
namespace {

/// Columns whose headings differ at most in a number.
struct ColumnSeries {
  /// The words of the headings without that.
  std::string stem;
  std::vector<std::size_t> columns{};
};

std::string stem_of(std::string_view heading) {
  const std::optional<SeriesLabel> series = as_series(heading);
  if (series && series->is_lettered && !series->stem.empty()) return series->stem;
  std::string stem;
  for (LabelWord& word : words_in(heading)) {
    std::erase_if(word.folded, [](char letter) { return (letter >= '0' && letter <= '9') || letter == '#'; });
    if (!word.folded.empty() && !word.is_in_brackets) stem += (stem.empty() ? "" : " ") + word.folded;
  }
  return stem;
}

std::vector<ColumnSeries> find_series(const SurveyedSheet& sheet) {
  std::vector<ColumnSeries> all;
  std::map<std::string, std::size_t> places;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const std::string stem = stem_of(sheet.heading(column));
    const Role& role = sheet.roles[column];
    if (stem.empty() || role.heading.field || role.heading.is_rate ||
        (!sheet.is_unsaid(column) && role.kind != Role::Kind::kTime))
      continue;
    const auto [place, added] = places.try_emplace(stem, all.size());
    if (added) all.push_back({stem});
    all[place->second].columns.push_back(column);
  }
  std::erase_if(all, [](const ColumnSeries& series) { return series.columns.size() < 2; });
  return all;
}

enum class Pairing { kNone, kGuessed, kStated };

Pairing pairing_of(const SurveyedSheet& sheet, const ColumnSeries& machines, const ColumnSeries& times) {
  const auto holds_times = [&](std::size_t column) {
    return sheet.facts[column].holds_times() || sheet.facts[column].is_empty();
  };
  if (machines.columns.size() != times.columns.size() || &machines == &times ||
      !std::ranges::all_of(times.columns, holds_times))
    return Pairing::kNone;
  const bool says_time = parse_heading(times.stem).says_time && !names_no_times(times.stem);
  const bool says_machine =
      mentions(machines.stem, Topic::kMachineLabel) && !parse_heading(machines.stem).says_time;
  if (says_machine && says_time && (parse_heading(times.stem).is_just_time() || mentions(times.stem, Topic::kStep)))
    return Pairing::kStated;
  // Otherwise "Machine 1" and "M1" head a machine's own times, unless the cells name machines.
  const bool may_be_times = says_time || (!mentions(times.stem, Topic::kMachineLabel) && times.stem != "m" &&
                                          !is_machine_name(times.stem) && !names_no_times(times.stem));
  if (!may_be_times || parse_heading(machines.stem).says_time) return Pairing::kNone;
  const bool is_labelled_so = says_machine || machines.stem == "m" || is_labelled(machines.stem, Topic::kStep);
  const bool is_repeated = sheet.heading(machines.columns[0]) == sheet.heading(machines.columns[1]);
  if (!holds_times(machines.columns.front())) {
    if (is_labelled_so) return says_time ? Pairing::kStated : Pairing::kGuessed;
    return says_time || is_repeated ? Pairing::kGuessed : Pairing::kNone;
  }
  const bool is_beyond_chance =
      is_labelled_so || is_repeated || sheet.facts.front().values.size() >= kFewestRowsForTotal;
  return (is_repeated && is_labelled_so) ||
                 (is_beyond_chance && hold_numbered_routes(sheet.facts, machines.columns))
             ? Pairing::kGuessed
             : Pairing::kNone;
}

SurveyedSheet unpaired(const SurveyedSheet& sheet, const ColumnSeries& machines, const ColumnSeries& times,
                       const SheetContext& context) {
  Unfolding unfolding{{}, shared_time_role(sheet, times.columns, context), {}};
  for (std::size_t pair = 0; pair < times.columns.size(); ++pair)
    unfolding.columns.insert(unfolding.columns.end(), {machines.columns[pair], times.columns[pair]});
  unfolding.add_visits = [&](std::size_t row, std::vector<UnfoldedVisit>& visits) {
    for (std::size_t pair = 0; pair < times.columns.size(); ++pair) {
      const UnfoldedVisit visit{cell_or_none(sheet.table.sheet, row, machines.columns[pair]),
                                cell_or_none(sheet.table.sheet, row, times.columns[pair])};
      if (!visit.machine.text.empty() || !visit.time.text.empty()) visits.push_back(visit);
    }
  };
  return unfolded(sheet, unfolding, context);
}

}  // namespace

std::optional<SurveyedSheet> unfold_pairs(const SurveyedSheet& sheet, const SheetContext& context) {
  constexpr std::size_t kMostSeries = 12;
  const std::vector<ColumnSeries> all = find_series(sheet);
  if (all.size() > kMostSeries) return std::nullopt;
  const ColumnSeries *machines = nullptr, *times = nullptr;
  // Of "Op 1, Machine 1, Time 1", the second names the machine.
  std::pair best{Pairing::kNone, true};
  for (const ColumnSeries& one : all) {
    for (const ColumnSeries& other : all) {
      const std::pair fit{pairing_of(sheet, one, other), mentions(one.stem, Topic::kMachineLabel)};
      if (fit > best) std::tie(best, machines, times) = std::tuple(fit, &one, &other);
    }
  }
  if (machines == nullptr || times == nullptr) return std::nullopt;
  if (best.first == Pairing::kGuessed)
    warn_of_guess(context.diagnostics, sheet.span(machines->columns.front()),
                  fmt::format("columns such as '{}' and '{}' give a step's machine and its time",
                              sheet.heading(machines->columns.front()), sheet.heading(times->columns.front())),
                  {"each column is a machine", "use --rows jobs"});
  return unpaired(sheet, *machines, *times, context);
}

}  // namespace shopc
