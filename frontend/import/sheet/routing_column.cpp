#include "import/sheet/routing_column.hpp"

#include <algorithm>

#include "diagnostics/planner_messages.hpp"
#include "import/evidence.hpp"
#include "import/sheet/name_column.hpp"

namespace shopc {
namespace {

bool has_own_times(const SurveyedSheet& sheet, const SheetContext& context) {
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const Role& role = sheet.roles[column];
    if (role.kind == Role::Kind::kIgnore) continue;
    const FieldKind kind = resolve_model_field({sheet.table.headings[column]}, *context.owners)
                               .value_or(Field{FieldKind::kFamily})
                               .kind;
    if (kind == FieldKind::kWork || kind == FieldKind::kSteps || kind == FieldKind::kTakes ||
        role.kind == Role::Kind::kSteps || role.kind == Role::Kind::kMachine ||
        is_labelled(sheet.heading(column), Topic::kMachineLabel))
      return true;
  }
  return false;
}

/// The first column that has no other role, and fits.
std::optional<std::size_t> first_free_column(const SurveyedSheet& sheet, auto fits) {
  for (std::size_t column = 0; column < sheet.width(); ++column)
    if ((sheet.is_unsaid(column) || sheet.roles[column].kind == Role::Kind::kJob) && fits(column)) return column;
  return std::nullopt;
}

}  // namespace

bool has_routings(const SurveyedSheet& sheet) {
  return std::ranges::any_of(sheet.roles,
                             [](const Role& role) { return role.heading.field == FieldKind::kRouting; });
}

void find_routing_column(SurveyedSheet& sheet, const SheetContext& context) {
  if (context.is_alone() || context.file.routings.empty() || has_routings(sheet)) return;
  const auto headed = [&](std::string_view heading) {
    return first_free_column(sheet, [&](std::size_t column) {
      return !heading.empty() && case_folded(sheet.heading(column)) == case_folded(heading);
    });
  };
  std::optional<std::size_t> found = headed("routing");
  if (!found && has_own_times(sheet, context)) return;
  if (!found) found = headed(context.routing_heading);
  if (!found) {
    NameTable names;
    for (const ast::Routing& routing : context.file.routings) names.add(routing.name.text);
    // Most of its cells will do, so that a slip gets an error of its own.
    found = first_free_column(sheet, [&](std::size_t column) {
      const std::vector<std::string_view>& texts = sheet.facts[column].texts;
      return !sheet.roles[column].heading.field && 2 * std::ranges::count_if(texts, [&](std::string_view text) {
                                                     return names.find(text) >= 0;
                                                   }) > std::ssize(texts);
    });
    if (found && !context.routing_heading.empty())
      warn_of_guess(context.diagnostics, sheet.span(*found),
                    fmt::format("'{}' names each job's routing", sheet.key(*found)),
                    {"another column does", context.use_role("NAME", "routing")});
  }
  if (!found)
    context.diagnostics.fail(message::kLacksColumn, sheet.table.header_span, "the jobs' routings",
                             context.columns_option("NAME", "routing"));
  // With a routing for each order, one column names both.
  Role& role = sheet.roles[*found];
  const bool names_jobs_too = find_name_column(sheet, context) == found && !sheet.facts[*found].has_repeats();
  role = {names_jobs_too ? Role::Kind::kJob : Role::Kind::kField,
          {.subject = {}, .field = FieldKind::kRouting, .unit = {}}};
}

}  // namespace shopc
