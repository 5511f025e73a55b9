#include "import/sheet/headings_together.hpp"

#include <algorithm>

#include "import/evidence.hpp"

namespace shopc {
namespace {

void read_remark_on_time(SurveyedSheet& sheet, const SheetContext& context) {
  const auto says_work_time = [](const Role& role) { return role.heading.says_time && !role.heading.field; };
  if (std::ranges::count_if(sheet.roles, says_work_time) != 1) return;
  const auto column =
      static_cast<std::size_t>(std::ranges::find_if(sheet.roles, says_work_time) - sheet.roles.begin());
  Heading& heading = sheet.roles[column].heading;
  const bool names_a_machine =
      is_machine_name(heading.subject) || (!context.is_alone() && context.owners->find(heading.subject) >= 0);
  if (!sheet.is_unsaid(column) || heading.subject.empty() || names_a_machine) return;
  Heading main = parse_before_remark(sheet.heading(column));
  main.is_per_piece = heading.is_per_piece;
  if (heading.unit) main.unit = heading.unit;
  if (main.is_just_time()) heading = main;
}

/// The columns of numbers under a single letter, if all those letters are symbols and no two are the same.
std::vector<std::size_t> symbol_columns(const SurveyedSheet& sheet) {
  std::vector<std::size_t> columns;
  std::string seen;
  for (std::size_t column = 1; column < sheet.width(); ++column) {
    const std::string_view subject = sheet.roles[column].heading.subject;
    if (!sheet.is_unsaid(column) || sheet.roles[column].heading.field || !sheet.facts[column].holds_times())
      continue;
    if (is_machine_name(subject)) return {};
    if (subject.size() != 1) continue;
    const char letter = case_folded(subject).front();
    if (!heading_of_symbol(letter) || seen.find(letter) != std::string::npos ||
        sheet.facts[column].adds_up_to_one())
      return {};
    seen += letter;
    columns.push_back(column);
  }
  return columns;
}

/// Whether some job is released at 0, or the time comes first and no job is due before it has passed.
bool have_numbers_of_symbols(const SurveyedSheet& sheet, const std::vector<std::size_t>& columns) {
  const auto is = [&](std::size_t column, std::string_view letter) {
    return sheet.roles[column].heading.subject == letter;
  };
  const std::size_t first = columns.front();
  return std::ranges::any_of(columns, [&](std::size_t column) {
    const std::vector<double>& values = sheet.facts[column].values;
    if (is(column, "R")) return std::ranges::count(values, 0.0) > 0;
    return is(column, "D") && (is(first, "P") || is(first, "T")) &&
           std::ranges::equal(values, sheet.facts[first].values, std::greater_equal{});
  });
}

void read_bare_symbols(SurveyedSheet& sheet, const SheetContext& context) {
  const std::vector<std::size_t> columns = symbol_columns(sheet);
  const auto letter_of = [&](std::size_t column) { return sheet.roles[column].heading.subject.front(); };
  const auto meaning_of = [&](std::size_t column) {
    return heading_of_symbol(case_folded(sheet.roles[column].heading.subject).front()).value_or(Heading{});
  };
  // A job has one time, and at least one field shows that the letters are not just names.
  const auto stated = std::ranges::count_if(sheet.roles, [](const Role& role) {
    return role.kind == Role::Kind::kTime || (role.kind == Role::Kind::kUnsaid && role.heading.states_the_time());
  });
  const auto lettered =
      std::ranges::count_if(columns, [&](std::size_t column) { return meaning_of(column).says_time; });
  const bool has_fields = size_of(columns) > lettered || std::ranges::any_of(sheet.roles, [](const Role& role) {
                            return role.heading.is_inferred;
                          });
  if (columns.empty() || stated + lettered != 1 || !has_fields) return;
  std::string as_symbols, as_machines;
  for (const std::size_t column : columns) {
    const std::optional<FieldKind> field = meaning_of(column).field;
    const std::string entry = (as_symbols.empty() ? "" : ",") + sheet.key(column);
    as_symbols += fmt::format("{}={}", entry, field ? field_text(*field, "") : "time");
    as_machines += entry + "=machine";
  }
  const auto use = [&](std::string_view entries) { return "use " + context.columns_option(entries); };
  const Span span = sheet.span(columns.front());
  const Reading machines{"they are machines", use(as_machines)};
  if (stated == 0 && std::ranges::all_of(columns, [&](std::size_t column) { return letter_of(column) < 'a'; })) {
    const Reading symbols{"they are the usual symbols", use(as_symbols)};
    if (have_numbers_of_symbols(sheet, columns))
      stop_between(context.diagnostics, span, "the letters over these columns", symbols, machines);
    return warn_of_guess(context.diagnostics, span, "the letters name machines", symbols);
  }
  warn_of_guess(context.diagnostics, span, "the letters are the usual symbols, " + as_symbols, machines);
  for (const std::size_t column : columns) {
    Heading meaning = meaning_of(column);
    meaning.unit = sheet.roles[column].heading.unit;
    sheet.roles[column].heading = meaning;
  }
}

}  // namespace

void read_headings_together(SurveyedSheet& sheet, const SheetContext& context) {
  read_remark_on_time(sheet, context);
  if (context.is_alone()) read_bare_symbols(sheet, context);
}

void settle_single_pieces(SurveyedSheet& sheet, const SheetContext& context) {
  if (std::ranges::any_of(sheet.roles, [](const Role& role) { return role.heading.field == FieldKind::kQuantity; }))
    return;
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    Role& role = sheet.roles[column];
    if (!role.heading.is_per_piece || role.is_said_per_piece || sheet.is_unsaid(column) ||
        role.kind == Role::Kind::kIgnore)
      continue;
    role.heading.is_per_piece = false;
    context.diagnostics.report(message::kOnePiece, sheet.span(column), sheet.key(column));
  }
}

}  // namespace shopc
