#include "import/workbook/sheet_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/phrases.hpp"
#include "diagnostics/planner_messages.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/sheet/cell_lists.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/column_facts.hpp"
#include "import/sheet/heading.hpp"
#include "import/workbook/sheet_joining.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

using SheetList = std::vector<const Worksheet*>;
using TextRows = std::vector<std::vector<std::string_view>>;

SheetList sheets_that(const std::vector<Worksheet>& sheets, auto matches) {
  SheetList found;
  for (const Worksheet& sheet : sheets)
    if (matches(sheet)) found.push_back(&sheet);
  return found;
}

std::string names_of(const SheetList& listed, std::string_view joint) {
  constexpr std::size_t kMostListed = 20;
  std::vector<std::string> names;
  for (const Worksheet* sheet : std::span(listed).first(std::min(listed.size(), kMostListed)))
    names.push_back(fmt::format("'{}'", sheet->name));
  if (listed.size() > kMostListed) names.push_back(fmt::format("{} more", listed.size() - kMostListed));
  return list_text(names, joint);
}

std::string_view sheet_option(const InputFile& input) {
  return input.mention.is_known() ? "sheet \"NAME\" after the file's name" : "--sheet";
}

/// Two rows of two cells or more, one of them with a number or a time.
bool holds_a_table(const Worksheet& sheet) {
  int wide_rows = 0;
  bool has_values = false;
  for (std::size_t at = 1; at < sheet.cells.size() && (wide_rows < 2 || !has_values); ++at) {
    const Worksheet::Cell& cell = sheet.cells[at];
    if (cell.row != sheet.cells[at - 1].row) continue;
    wide_rows += at == 1 || sheet.cells[at - 2].row != cell.row ? 1 : 0;
    const CellKind kind = kind_of_cell(trimmed(cell.text));
    has_values |=
        kind == CellKind::kNumber || kind == CellKind::kDuration || (cell.is_typed && kind != CellKind::kDate);
  }
  return wide_rows >= 2 && has_values;
}

/// Without titles, remarks and totals.
TextRows body_of(const Worksheet& sheet) {
  TextRows rows;
  for (std::size_t at = 0; at < sheet.cells.size(); ++at) {
    if (at == 0 || sheet.cells[at].row != sheet.cells[at - 1].row) rows.emplace_back();
    rows.back().push_back(trimmed(sheet.cells[at].text));
  }
  std::erase_if(rows, [](const auto& row) { return row.size() < 2 || is_total_label(row.front(), true); });
  return rows;
}

/// Whether each row has the same machines, once each, and not all in one order. Numbers must run from 0 or 1.
bool are_orders_of_machines(std::span<const std::vector<std::string_view>> rows, std::size_t first_column) {
  const auto machines_in = [&](const auto& row) { return std::span(row).subspan(first_column); };
  const std::set all(machines_in(rows.front()).begin(), machines_in(rows.front()).end());
  bool differ = false;
  for (const std::vector<std::string_view>& row : rows) {
    const std::span<const std::string_view> own = machines_in(row);
    if (own.size() != all.size() || std::set(own.begin(), own.end()) != all) return false;
    differ |= !std::ranges::equal(own, machines_in(rows.front()));
  }
  return differ && std::ranges::all_of(all, [&](std::string_view machine) {
           return kind_of_cell(machine) == CellKind::kText ||
                  (whole_number(machine) >= 0 && whole_number(machine) <= size_of(all));
         });
}

bool heads_a_step(std::string_view heading) {
  const std::optional<SeriesLabel> series = as_series(heading);
  return series &&
         (is_about(series->stem, Topic::kStep) || is_about(series->stem, Topic::kTime) || series->stem == "o");
}

/// Whether each route has as many steps as its job has times.
bool have_a_time_for_each_step(const TextRows& routes, const TextRows& times) {
  std::map<std::string_view, std::ptrdiff_t> counts;
  for (const auto& row : times)
    counts[row.front()] =
        std::count_if(row.begin() + 1, row.end(), [](std::string_view text) { return rough_value(text) > 0; });
  return std::ranges::all_of(routes, [&](const auto& row) { return counts[row.front()] == std::ssize(row) - 1; });
}

/// Whether the machines are those that have a column of times.
bool are_the_headed_machines(const std::set<std::string_view>& machines, const TextRows& times) {
  std::set<std::string> unheaded;
  for (const std::string_view machine : machines) unheaded.insert(case_folded(machine));
  for (const std::string_view text : std::span(times.front()).subspan(1)) {
    const Heading heading = parse_heading(text);
    if (!heading.field && unheaded.erase(case_folded(heading.subject)) == 0 && is_machine_name(heading.subject))
      return false;
  }
  return unheaded.empty();
}

/// Both must list the same jobs, and the cells of `sheet` must be their machines. Unless they are a table of
/// numbers, its name or its headings must also speak of routes.
bool gives_routes_for(const Worksheet& sheet, const TextRows& rows, const TextRows& times) {
  if (sheet.is_hidden || rows.size() != times.size() || rows.size() < 2) return false;
  // The first row may be a header.
  TextRows routes(rows.begin() + 1, rows.end());
  const auto names_in = [](const TextRows& all) {
    std::set<std::string_view> names;
    for (const auto& row : std::span(all).subspan(1)) names.insert(row.front());
    return names;
  };
  const std::set<std::string_view> names = names_in(rows);
  if (names.size() != routes.size() || names != names_in(times))
    return holds_a_table(sheet) && rows.back().size() == times.back().size() && are_orders_of_machines(routes, 0);
  std::set<std::string_view> machines;
  for (std::vector<std::string_view>& route : routes) {
    if (route.size() == 2) {
      const CellList list = list_in(route.back());
      route.pop_back();
      route.insert(route.end(), list.items.begin(), list.items.end());
    }
    machines.insert(route.begin() + 1, route.end());
  }
  const auto speaks_of_routes = [](std::string_view label) {
    return (mentions(label, Topic::kRoute) || mentions(label, Topic::kMachineLabel)) &&
           !mentions(label, Topic::kTime);
  };
  const bool is_named_so = speaks_of_routes(sheet.name), is_labelled_so = is_named_so ||
                                                                          speaks_of_routes(rows.front().back()) ||
                                                                          heads_a_step(rows.front().back());
  const bool are_orders = are_orders_of_machines(routes, 1), fit_times = have_a_time_for_each_step(routes, times);
  if (std::ranges::all_of(machines, [](std::string_view machine) { return whole_number(machine) >= 0; }))
    return holds_a_table(sheet) ? are_orders || (is_named_so && fit_times)
                                : is_labelled_so && are_orders && fit_times;
  if (!is_labelled_so) return false;
  if (are_the_headed_machines(machines, times)) return are_orders || fit_times;
  return heads_a_step(times.front()[1]) && fit_times &&
         (is_named_so || std::ranges::all_of(machines, is_machine_name));
}

/// The pairs of one of the `tables` and a sheet with its routes.
std::vector<ChosenSheets> find_route_sheets(const std::vector<Worksheet>& sheets, const SheetList& tables) {
  constexpr std::size_t kMostSheetsCompared = 12;
  std::vector<ChosenSheets> pairs;
  if (sheets.size() < 2 || sheets.size() > kMostSheetsCompared) return pairs;
  std::vector<TextRows> bodies;
  bodies.reserve(sheets.size());
  for (const Worksheet& sheet : sheets) bodies.push_back(body_of(sheet));
  for (const Worksheet* table : tables) {
    for (std::size_t other = 0; other < sheets.size(); ++other) {
      const TextRows &times = bodies[table - sheets.data()], &routes = bodies[other];
      if (&sheets[other] != table && gives_routes_for(sheets[other], routes, times) &&
          !gives_routes_for(*table, times, routes))
        pairs.push_back({table, &sheets[other]});
    }
  }
  return pairs;
}

}  // namespace

ChosenSheets choose_sheets(const std::vector<Worksheet>& sheets, const InputFile& input, Diagnostics& diagnostics) {
  const std::filesystem::path path = input.name;
  const std::string wanted = case_folded(normalized(input.sheet.empty() ? input.usual_sheet : input.sheet));
  SheetList candidates = sheets_that(sheets, [&](const Worksheet& sheet) {
    return !wanted.empty() && case_folded(normalized(sheet.name)) == wanted;
  });
  if (candidates.empty() && !input.sheet.empty() && !sheets.empty()) {
    diagnostics.report(message::kNoSuchSheet, input.mention, path, input.sheet,
                       names_of(sheets_that(sheets, [](const Worksheet&) { return true; }), "and"));
    return {};
  }
  if (candidates.size() > 1) candidates.resize(1);
  if (candidates.empty())
    candidates =
        sheets_that(sheets, [](const Worksheet& sheet) { return !sheet.is_hidden && holds_a_table(sheet); });
  if (candidates.empty()) candidates = sheets_that(sheets, holds_a_table);
  if (candidates.empty())
    candidates = sheets_that(sheets, [](const Worksheet& sheet) { return !sheet.cells.empty(); });
  if (candidates.empty()) throw BadWorkbook("all its sheets are empty");
  std::vector<ChosenSheets> pairs =
      input.usual_sheet.empty() ? find_route_sheets(sheets, candidates) : std::vector<ChosenSheets>{};
  // Of several tables of the same jobs, one may be named as their times.
  if (pairs.size() > 1)
    std::erase_if(pairs, [](const ChosenSheets& pair) { return !is_labelled(pair.table->name, Topic::kTime); });
  if (pairs.size() == 1 && !input.sheet.empty()) return {pairs.front().table, nullptr, pairs.front().routes};
  if (pairs.size() == 1) return pairs.front();
  if (candidates.size() == 1) return {candidates.front()};
  if (input.usual_sheet.empty())
    if (const ChosenSheets joined = join_sheets(sheets, candidates, diagnostics); joined.table != nullptr)
      return joined;
  diagnostics.report(message::kChooseSheet, input.mention, path, sheet_option(input), names_of(candidates, "or"));
  return {};
}

void account_for_sheets(const std::vector<Worksheet>& sheets, const ChosenSheets& chosen, const InputFile& input,
                        Span place, Diagnostics& diagnostics) {
  if (chosen.unread_routes != nullptr)
    diagnostics.report(message::kRoutesLeftOut, place, chosen.unread_routes->name);
  if (sheets.size() == 1 || !input.sheet.empty() || chosen.table->name == input.usual_sheet) return;
  std::vector<std::string> joined{fmt::format("'{}' as the jobs", chosen.table->name)};
  if (chosen.routings != nullptr) joined.push_back(fmt::format("'{}' as their routings", chosen.routings->name));
  if (chosen.machines != nullptr) joined.push_back(fmt::format("'{}' as the machines", chosen.machines->name));
  if (chosen.is_joined) {
    diagnostics.report(message::kSheetsJoined, place, list_text(joined));
  } else if (chosen.routes == nullptr) {
    diagnostics.report(message::kSheetTaken, place, chosen.table->name);
  }
  const SheetList others = sheets_that(sheets, [&](const Worksheet& sheet) {
    return &sheet != chosen.table && &sheet != chosen.routes && &sheet != chosen.routings &&
           &sheet != chosen.machines && !sheet.cells.empty();
  });
  if (!others.empty())
    diagnostics.report(message::kSheetsLeftOut, place, names_of(others, "or"), sheet_option(input));
}

}  // namespace shopc
