#include "import/sheet/name_column.hpp"

#include <algorithm>

#include "diagnostics/table_messages.hpp"
#include "import/sheet/machine_columns.hpp"

namespace shopc {
namespace {

/// For a first column of numbers.
bool numbers_jobs(const SurveyedSheet& sheet, std::size_t column, const SheetContext& context) {
  const ColumnFacts& facts = sheet.facts[column];
  const std::string_view heading = sheet.heading(column);
  if (!sheet.table.has_header) {
    const bool has_a_column_to_spare =
        context.is_alone() ? sheet.width() > column + 1 : sheet.width() > context.owners->names().size();
    return has_a_column_to_spare && (facts.counts_up() || !context.is_alone()) &&
           (!context.is_alone() || facts.values.size() >= kFewestRowsForId);
  }
  if (!context.is_alone() || heading.empty() || names_jobs(heading) ||
      heading.find_first_of("/\\") != std::string_view::npos)
    return true;
  if (is_headed_as_machine(sheet, column) || sheet.roles[column].heading.says_time || sheet.width() == column + 1)
    return false;
  if (facts.counts_up() || facts.looks_like_ids()) return true;
  if (!facts.is_whole() || facts.has_repeats() || names_no_times(heading)) return false;
  const auto has_names = [](const ColumnFacts& other) {
    return other.words > 0 && !other.holds_times() && !other.has_repeats();
  };
  if (std::ranges::any_of(sheet.facts, has_names)) return false;
  context.diagnostics.fail(message::kNamesOrTimes, sheet.span(column), heading,
                           context.columns_option(sheet.key(column), "job"),
                           context.columns_option(sheet.key(column), "machine"));
}

}  // namespace

std::optional<std::size_t> find_name_column(const SurveyedSheet& sheet, const SheetContext& context) {
  const auto first_that = [&](auto matches) -> std::optional<std::size_t> {
    for (std::size_t column = 0; column < sheet.width(); ++column)
      if (matches(column)) return column;
    return std::nullopt;
  };
  if (const auto said =
          first_that([&](std::size_t column) { return sheet.roles[column].kind == Role::Kind::kJob; }))
    return said;
  if (const auto headed = first_that(
          [&](std::size_t column) { return sheet.is_unsaid(column) && is_keyword(sheet.heading(column), "job"); }))
    return headed;
  const auto may_name = [&](std::size_t column) {
    const Heading& heading = sheet.roles[column].heading;
    const bool is_declared = !context.is_alone() && sheet.facts[column].holds_times() &&
                             (resolve_field({sheet.table.headings[column]}, *context.owners) ||
                              context.owners->find(heading.subject) >= 0);
    const bool is_field = heading.field && sheet.facts[column].words == 0;
    return sheet.is_unsaid(column) && !is_declared && !is_field &&
           (!sheet.heading(column).empty() || !sheet.facts[column].is_empty());
  };
  const auto other = first_that([&](std::size_t column) {
    return may_name(column) && !sheet.facts[column].has_repeats() && names_jobs(sheet.heading(column));
  });
  const auto first = first_that([&](std::size_t column) {
    return sheet.roles[column].kind != Role::Kind::kIgnore &&
           (!sheet.heading(column).empty() || !sheet.facts[column].is_empty());
  });
  if (first && may_name(*first)) {
    const ColumnFacts& facts = sheet.facts[*first];
    const bool is_all_values =
        facts.holds_times() && (facts.words + facts.slips == 0 || is_machine_name(sheet.heading(*first)));
    if (!is_all_values) return facts.has_repeats() && other ? other : first;
    if (sheet.table.is_turned ? !sheet.table.has_header && numbers_jobs(sheet, *first, context)
                              : numbers_jobs(sheet, *first, context))
      return facts.has_repeats() && other ? other : first;
  }
  return other ? other : first_that([&](std::size_t column) {
    const ColumnFacts& facts = sheet.facts[column];
    return may_name(column) && !facts.holds_times() && facts.words > 0 &&
           facts.distinct_count() == facts.texts.size();
  });
}

}  // namespace shopc
