#include "import/sheet/unfolding.hpp"

#include <algorithm>

namespace shopc {

SurveyedSheet unfolded(const SurveyedSheet& sheet, const Unfolding& unfolding, const SheetContext& context) {
  const HeadedSheet& table = sheet.table;
  HeadedSheet result{Sheet(table.sheet.delimiter()), table.headings, table.header_span, table.header_width};
  result.unit = table.unit;
  std::vector<Role> roles = sheet.roles;
  const auto add_column = [&](Span span) {
    result.headings.push_back({{}, span});
    roles.emplace_back();
    return static_cast<std::uint32_t>(roles.size() - 1);
  };
  const auto machine = static_cast<std::uint32_t>(unfolding.columns.front());
  const auto time = unfolding.columns.size() > 1 ? static_cast<std::uint32_t>(unfolding.columns[1])
                                                 : add_column(sheet.span(machine));
  std::vector<char> is_unfolded(sheet.width());
  for (const std::size_t column : unfolding.columns) {
    is_unfolded[column] = 1;
    roles[column] = {Role::Kind::kIgnore};
  }
  roles[machine].kind = Role::Kind::kMachine;
  roles[time] = unfolding.time_role;
  roles[time].kind = Role::Kind::kTime;
  if (!unfolding.has_jobs) {
    for (const std::size_t column : unfolding.columns) result.headings[column].text = {};
    result.headings[machine].text = "machine";
    result.headings[time].text = "time";
  }

  std::optional<std::uint32_t> job_numbers;
  const auto is_free = [&](std::size_t column) { return is_unfolded[column] == 0 && sheet.is_unsaid(column); };
  bool has_jobs = std::ranges::count(roles, Role::Kind::kJob, &Role::kind) > 0 || unfolding.has_jobs;
  for (std::size_t column = 0; column < sheet.width(); ++column)
    has_jobs |= is_free(column) && is_labelled(sheet.heading(column), Topic::kJobLabel);
  if (!has_jobs) {
    std::size_t first = 0;
    while (first + 1 < sheet.width() && is_unfolded[first] == 0 &&
           (sheet.facts[first].is_empty() || !is_free(first)))
      ++first;
    if (!is_free(first) || (roles[first].heading.field && sheet.facts[first].words == 0)) {
      job_numbers = add_column(table.header_span);
      result.headings.back().text = "job";
    }
    roles[job_numbers.value_or(first)] = {Role::Kind::kJob};
  }

  std::vector<UnfoldedVisit> visits;
  std::vector<Sheet::Cell> cells;
  std::uint32_t step = 0;
  for (std::size_t row = table.first_row; row < table.sheet.row_count(); ++row) {
    const Span span = table.sheet.row_span(row);
    visits.clear();
    unfolding.add_visits(row, visits);
    // A job with no operation gets its error later, unless it turns out to be a total.
    if (visits.empty()) visits.emplace_back();
    for (UnfoldedVisit& visit : visits) {
      visit.machine.column = machine;
      visit.time.column = time;
      cells = {visit.machine, visit.time};
      if (job_numbers)
        cells.push_back({context.file.keep(std::to_string(row - table.first_row + 1)), span, *job_numbers});
      for (const Sheet::Cell& cell : table.sheet.row(row))
        if (is_unfolded[cell.column] == 0) cells.push_back(cell);
      std::ranges::sort(cells, {}, &Sheet::Cell::column);
      for (const Sheet::Cell& cell : cells) result.sheet.add_cell(cell, context.diagnostics);
      result.sheet.end_row(span, table.sheet.row_width(row), context.diagnostics);
      const bool continues_step =
          &visit == visits.data() ? table.is_unfolded() && row > 0 && table.step_ids[row] == table.step_ids[row - 1]
                                  : visit.is_alternative;
      if (!continues_step) ++step;
      result.step_ids.resize(result.sheet.row_count(), step);
    }
  }
  return {std::move(result), std::move(roles)};
}

Role shared_time_role(const SurveyedSheet& sheet, std::span<const std::size_t> columns,
                      const SheetContext& context) {
  const Role& first = sheet.roles[columns.front()];
  for (const std::size_t column : columns)
    if (const Heading& heading = sheet.roles[column].heading;
        heading.unit != first.heading.unit || heading.is_per_piece != first.heading.is_per_piece)
      context.diagnostics.fail(message::kExpected, sheet.table.header_span,
                               "one unit in the headings of all the steps' times", "several");
  return first;
}

}  // namespace shopc
