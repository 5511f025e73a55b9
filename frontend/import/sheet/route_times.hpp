// What the layouts share that give a job's route apart from its times.
#pragma once

#include <algorithm>
#include <map>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/sheet/cell_lists.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/unfolding.hpp"

namespace shopc {

using CellRow = std::vector<Sheet::Cell>;

inline CellRow items_of(const Sheet::Cell* cell) {
  CellRow items;
  if (cell != nullptr)
    for (const std::string_view item : list_in(cell->text).items) items.push_back(part_of(*cell, item));
  return items;
}

/// Puts the times of a row to the machines of its route.
class RouteTimes {
 public:
  /// Of the columns but `taken`, those that hold times, or else the one that holds a list of them.
  RouteTimes(const SurveyedSheet& sheet, const std::vector<std::size_t>& taken, const SheetContext& context)
      : sheet_(sheet), context_(context) {
    for (std::size_t column = 0; column < sheet.width(); ++column) {
      const Role& role = sheet.roles[column];
      const ColumnFacts& facts = sheet.facts[column];
      if (std::ranges::count(taken, column) > 0 || role.heading.field || role.heading.is_rate || facts.is_empty())
        continue;
      const bool is_headed_so =
          role.kind == Role::Kind::kTime || (sheet.is_unsaid(column) && role.heading.is_just_time());
      if (is_headed_so && std::ranges::any_of(facts.texts, is_list_of_times)) list_ = column;
      const bool may_be_times = sheet.is_unsaid(column)
                                    ? !names_no_times(sheet.heading(column))
                                    : role.kind != Role::Kind::kIgnore && role.kind != Role::Kind::kJob;
      if (facts.holds_times() && may_be_times) columns_.push_back(column);
    }
    if (list_) columns_ = {*list_};
    for (const std::size_t column : columns_) {
      by_name_.emplace(case_folded(sheet.roles[column].heading.subject), column);
      if (is_machine_name(sheet.roles[column].heading.subject)) numbered_.push_back(column);
    }
    if (numbered_.empty() && !list_) numbered_ = columns_;
  }

  /// Routes number the machines from 1, unless one has a 0.
  void notice(std::string_view machine) { first_number_ = machine == "0" ? 0 : first_number_; }

  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }
  [[nodiscard]] bool is_list() const { return list_.has_value(); }

  /// The column that is headed by this machine's name, or by its number.
  [[nodiscard]] std::optional<std::size_t> column_of(std::string_view machine) const {
    const std::int64_t number = whole_number(machine);
    if (number >= 0)
      return number >= first_number_ && number - first_number_ < size_of(numbered_)
                 ? std::optional(numbered_[number - first_number_])
                 : std::nullopt;
    const auto named = by_name_.find(case_folded(machine));
    return named == by_name_.end() ? std::nullopt : std::optional(named->second);
  }

  /// Whether they are headed as "Op 1, Op 2" or "Time 1, Time 2" are.
  [[nodiscard]] bool are_headed_as_steps() const {
    return columns_.size() > 1 && std::ranges::all_of(columns_, [&](std::size_t column) {
             const std::optional<SeriesLabel> series = as_series(sheet_.heading(column));
             return series && (is_about(series->stem, Topic::kStep) || is_about(series->stem, Topic::kTime) ||
                               series->stem == "o");
           });
  }

  void add_by_step(std::size_t row, const CellRow& route, std::vector<UnfoldedVisit>& visits) const {
    CellRow times = list_ ? items_of(cells().cell(row, *list_)) : CellRow{};
    for (const std::size_t column : columns_)
      if (const Sheet::Cell* cell = cells().cell(row, column);
          !list_ && cell != nullptr && !cell->token().is_none())
        times.push_back(*cell);
    if (list_ && route.size() == 1 && times.size() > 1) times = {cell_or_none(cells(), row, *list_)};
    check_count(row, route, times.size());
    for (std::size_t step = 0; step < route.size(); ++step) visits.push_back({route[step], times[step]});
  }

  void add_by_machine(std::size_t row, const CellRow& route, std::vector<UnfoldedVisit>& visits) const {
    std::vector<std::size_t> visited;
    for (const Sheet::Cell& machine : route) {
      const std::optional<std::size_t> column = column_of(machine.text);
      if (!column) context_.diagnostics.fail(message::kUnknownName, machine.span, "machine", machine.text);
      visited.push_back(*column);
      visits.push_back(
          {{sheet_.roles[*column].heading.subject, machine.span}, cell_or_none(cells(), row, *column)});
    }
    std::ranges::sort(visited);
    const auto unvisited = std::ranges::count_if(columns_, [&](std::size_t column) {
      return !std::ranges::binary_search(visited, column) && rough_value(cells().text(row, column)) != 0;
    });
    check_count(row, route, route.size() + unvisited);
  }

  /// Any other column is then named in a warning.
  void keep_only(const std::vector<std::size_t>& named) {
    std::erase_if(columns_, [&](std::size_t column) {
      return std::ranges::count(named, column) == 0 && !is_machine_name(sheet_.roles[column].heading.subject);
    });
  }

 private:
  static bool is_list_of_times(std::string_view text) {
    const std::vector<std::string_view> items = list_in(text).items;
    const auto is_time = [](std::string_view item) { return kind_of_cell(item) != CellKind::kText; };
    return items.size() > 1 && std::ranges::all_of(items, is_time);
  }

  [[nodiscard]] const Sheet& cells() const { return sheet_.table.sheet; }

  void check_count(std::size_t row, const CellRow& route, std::size_t times) const {
    if (times != route.size())
      context_.diagnostics.fail(message::kStepsAndTimesDiffer,
                                route.empty() ? cells().row_span(row) : route.front().span,
                                counted(size_of(route), "step"), times);
  }

  const SurveyedSheet& sheet_;
  const SheetContext& context_;
  std::vector<std::size_t> columns_;
  std::optional<std::size_t> list_;
  std::map<std::string, std::size_t> by_name_;
  std::vector<std::size_t> numbered_;
  std::int64_t first_number_ = 1;
};

/// `route_of` gives the machines of a row.
inline SurveyedSheet with_routes(const SurveyedSheet& sheet, std::vector<std::size_t> columns,
                                 const RouteTimes& times, bool is_by_machine,
                                 const std::function<CellRow(std::size_t)>& route_of, const SheetContext& context) {
  columns.insert(columns.end(), times.columns().begin(), times.columns().end());
  return unfolded(sheet,
                  {columns, shared_time_role(sheet, times.columns(), context),
                   [&](std::size_t row, std::vector<UnfoldedVisit>& visits) {
                     const CellRow route = route_of(row);
                     if (route.empty() && is_total_label(sheet.table.sheet.row(row).front().text, true)) return;
                     is_by_machine ? times.add_by_machine(row, route, visits)
                                   : times.add_by_step(row, route, visits);
                   }},
                  context);
}

}  // namespace shopc
