#include "import/sheet/column_roles.hpp"

#include <algorithm>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/benchmark_tree.hpp"

namespace shopc {
namespace {

/// In the order of Role::Kind, after kUnsaid.
constexpr std::array<std::string_view, 6> kRoleWords{"job", "ignore", "machine", "time", "step", "steps"};

class RoleReader {
 public:
  RoleReader(const HeadedSheet& table, const SheetContext& context, MissingColumns missing)
      : table_(table),
        context_(context),
        missing_(missing),
        place_(context.columns_span.is_known() ? context.columns_span : table.header_span) {
    for (const ast::Token& heading : table.headings)
      roles_.push_back({Role::Kind::kUnsaid, parse_heading(heading.text)});
  }

  std::vector<Role> read() {
    for (const auto& [key, said] : column_entries(context_, place_)) {
      for (const std::size_t column : columns_named(table_, key, context_, place_, missing_)) {
        if (roles_[column].kind != Role::Kind::kUnsaid)
          context_.diagnostics.fail(message::kGivenTwice, place_, fmt::format("the role of column '{}'", key));
        read_role(said, roles_[column]);
      }
    }
    return std::move(roles_);
  }

 private:
  void read_role(std::string_view said, Role& role) const {
    role.date_order = take_date_order(said);
    role.is_label = is_keyword(said, "label") && (context_.is_alone() || context_.owners->find(said) < 0);
    if (role.is_label) said = "ignore";
    Heading stated = parse_heading(said);
    const std::size_t space = std::min(said.find(' '), said.size());
    const std::string_view first = said.substr(0, space), rest = trimmed(said.substr(space));
    if (local_time_unit(rest)) {
      stated = parse_heading(first);
      stated.unit = local_time_unit(rest);
    }
    if (stated.unit) role.heading.unit = stated.unit;
    role.heading.is_per_piece |= stated.is_per_piece;
    role.is_said_per_piece = stated.is_per_piece;
    const auto is_declared = [&](std::string_view name) {
      return !context_.is_alone() && context_.owners->find(name) >= 0;
    };
    const auto* word = std::ranges::find_if(kRoleWords, [&](std::string_view known) {
      return is_keyword(stated.is_just_time() ? "time" : stated.subject, known);
    });
    const std::optional<Field> declared =
        context_.is_alone() ? std::nullopt : resolve_model_field({{said, {}}}, *context_.owners);
    if (declared && declared->owner >= 0) {
      role.heading.subject = context_.owners->names()[declared->owner];
      role.heading.field = declared->kind;
      role.kind = Role::Kind::kField;
    } else if (declared && is_programme_field(declared->kind)) {
      role.heading.subject = {};
      role.heading.field = declared->kind;
      role.kind = Role::Kind::kField;
    } else if (stated.field || is_declared(stated.subject)) {
      if (!stated.subject.empty() || role.heading.field != stated.field) role.heading.subject = stated.subject;
      role.heading.field = stated.field.value_or(FieldKind::kWork);
      role.kind = Role::Kind::kField;
    } else if (word != kRoleWords.end()) {
      role.kind = static_cast<Role::Kind>(1 + (word - kRoleWords.begin()));
      if (role.heading.field) role.heading.subject = {};
      role.heading.field.reset();
    } else {
      context_.diagnostics.fail(message::kUnknownRole, place_, said,
                                context_.is_alone() ? "" : "a machine's name, ");
    }
  }

  const HeadedSheet& table_;
  const SheetContext& context_;
  MissingColumns missing_;
  Span place_;
  std::vector<Role> roles_;
};

}  // namespace

std::vector<ColumnEntry> column_entries(const SheetContext& context, Span place) {
  std::vector<ColumnEntry> entries;
  std::string_view rest = context.file.keep(normalized(context.choice.columns));
  while (const std::optional<ColumnEntry> entry = take_column_entry(rest)) entries.push_back(*entry);
  if (!trimmed(rest).empty()) context.diagnostics.fail(message::kBadColumnsEntry, place, trimmed(rest));
  return entries;
}

DateOrder take_date_order(std::string_view& role) {
  for (const auto& [ending, order] : {std::pair<std::string_view, DateOrder>{" day-first", DateOrder::kDayFirst},
                                      {" month-first", DateOrder::kMonthFirst}}) {
    if (role.size() <= ending.size() || !is_keyword(role.substr(role.size() - ending.size()), ending)) continue;
    role = trimmed(role.substr(0, role.size() - ending.size()));
    return order;
  }
  return DateOrder::kUnsaid;
}

std::vector<std::size_t> columns_named(const HeadedSheet& table, std::string_view key, const SheetContext& context,
                                       Span place, MissingColumns missing) {
  constexpr std::size_t kMostListed = 12;
  std::vector<std::size_t> found;
  const std::string folded = case_folded(key);
  for (const bool by_subject : {false, true}) {
    for (std::size_t column = 0; column < table.headings.size() && !key.empty(); ++column)
      if (case_folded(by_subject ? parse_heading(table.headings[column].text).subject
                                 : table.headings[column].text) == folded)
        found.push_back(column);
    if (!found.empty()) return found;
  }
  if (const std::int64_t number = key.starts_with('#') ? whole_number(key.substr(1)) : 0;
      number >= 1 && number <= size_of(table.headings))
    return {static_cast<std::size_t>(number - 1)};
  if (missing == MissingColumns::kAllow) return {};
  for (std::size_t row = table.first_row; row < table.sheet.row_count(); ++row)
    for (const Sheet::Cell& cell : table.sheet.row(row))
      if (cell.text == key && role_of_row(key, context) != Role::Kind::kUnsaid) return {};
  std::vector<std::string> keys;
  for (std::size_t column = 0; column < std::min(table.headings.size(), kMostListed); ++column)
    keys.push_back(fmt::format("'{}'", column_key(table, column)));
  if (table.headings.size() > kMostListed) keys.emplace_back("more");
  context.diagnostics.fail(message::kNoSuchColumn, place, key, list_text(keys));
}

std::vector<Role> read_roles(const HeadedSheet& table, const SheetContext& context, MissingColumns missing) {
  return RoleReader(table, context, missing).read();
}

Role::Kind role_of_row(std::string_view label, const SheetContext& context) {
  if (context.choice.columns.empty() || label.empty()) return Role::Kind::kUnsaid;
  const std::string entries = "," + normalized(context.choice.columns) + ",";
  for (const Role::Kind kind : {Role::Kind::kJob, Role::Kind::kIgnore})
    for (const char* gap : {"", " "})
      if (entries.find(fmt::format(",{}{}={},", gap, label, kRoleWords[static_cast<int>(kind) - 1])) !=
          std::string::npos)
        return kind;
  return Role::Kind::kUnsaid;
}

std::string column_key(const HeadedSheet& table, std::size_t column) {
  const std::string_view heading = table.headings[column].text;
  const bool is_usable = !heading.empty() && heading.find_first_of("=\"") == std::string_view::npos &&
                         std::ranges::count(table.headings, heading, &ast::Token::text) == 1;
  return is_usable ? std::string(heading) : fmt::format("#{}", column + 1);
}

}  // namespace shopc
