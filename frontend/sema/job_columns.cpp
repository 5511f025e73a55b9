#include "sema/job_columns.hpp"

#include <utility>

#include "diagnostics/crew_messages.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

bool is_one_value(std::string_view text) {
  return parse_quantity(text).value_or(WrittenQuantity{}).rest.empty() || parse_duration(text) || parse_date(text);
}

/// As " 3 h", " -" and ".setup 1" may, and the ends of "2 h" and "2.5" may not.
bool may_follow_a_name(std::string_view rest) {
  if (rest.starts_with('.')) return rest.find_first_not_of("0123456789", 1) == 1;
  return rest.starts_with(' ') && rest.find_first_of("-0123456789") != std::string_view::npos;
}

}  // namespace

FieldColumns::FieldColumns(Lowering& lowering)
    : lowering_(lowering),
      model_(lowering.model),
      diagnostics_(lowering.diagnostics),
      column_of_((lowering.owners.size() + 1) * kFieldKinds) {}

// Of `CNC mill 3`, only the first word is read as the field, and the rest of the name begins its value.
bool FieldColumns::report_unquoted_name(const ast::FieldName& field) {
  constexpr std::size_t kLongestName = 100;
  const ast::Token& value = table_->cells[&field - table_->header.data() + 1];
  for (std::size_t end = std::min(value.text.size(), kLongestName); end > 0; --end) {
    if (!may_follow_a_name(value.text.substr(end))) continue;
    const std::string_view rest_of_name = value.text.substr(0, end);
    const int owner = lowering_.owner_names.find(fmt::format("{} {}", field.name.text, rest_of_name));
    if (owner < 0) continue;
    const std::string_view name = lowering_.owner_names.names()[owner];
    const Span span{field.name.span.begin, value.span_of(rest_of_name).end};
    diagnostics_.report(message::kNameNeedsQuotes, span, name).suggest(span, span, spelled(name));
    return true;
  }
  return false;
}

void FieldColumns::report_unknown(const ast::FieldName& field) {
  const std::string_view text = field.name.text;
  const std::string_view owner = field.name.quoted ? text : text.substr(0, text.rfind('.'));
  if (text.empty() || lowering_.may_be_unread(owner) || model_.machines.empty()) return;
  if (is_statement() && !field.name.quoted && report_unquoted_name(field)) return;
  std::optional<FieldSuggestion> near = suggest_field(field, lowering_.owner_names);
  if (const std::optional<int> word = closest(text, kModelOnlyWords); word && !near)
    near = {std::string(kModelOnlyWords[*word]), std::string(kModelOnlyWords[*word])};
  const bool is_field = !field.suffix.empty() || owner != text || (near && near->owner < 0);
  std::string written = field.name.quoted ? in_quotes(text) : std::string(text);
  if (!field.suffix.empty()) written += fmt::format(".{}", field.suffix);
  Diagnostic& diagnostic =
      diagnostics_.report(message::kUnknownName, field.name.span, is_field ? "field" : "machine", written);
  if (near)
    diagnostic.suggest(near->owner < 0 ? field.name.span : lowering_.owners[near->owner].span, field.name.span,
                       near->text == text ? near->spelling : near->text, near->spelling);
  if (is_statement() && !link_columns_.empty() && &field == &table_->header[link_columns_.back()])
    diagnostic.add(message::kRepeatAfter, field.name.span);
  if (!near && !is_field && table_->form == ast::Table::Form::kTable)
    diagnostic.add(message::kOtherFields, field.name.span);
}

bool FieldColumns::check_owner(const ast::Token& name, const Field& field) {
  if (field.owner == NameTable::kMissing) return true;
  if (field.owner == NameTable::kAmbiguous) {
    diagnostics_.report(message::kAmbiguousName, name.span, name.text, "machine");
    return false;
  }
  const Lowering::Owner& owner = lowering_.owners[field.owner];
  const std::string& machine = model_.machines[owner.machine].name;
  if (field.kind == FieldKind::kWork && model_.machines[owner.machine].kind == Machine::Kind::kCrew) {
    diagnostics_.report(message::kNotOnARoute, name.span, machine);
    return false;
  }
  if (field.kind == FieldKind::kCost && owner.unit == kNone)
    diagnostics_.report(message::kNotAUnit, name.span, machine);
  if (field.kind != FieldKind::kCost && owner.unit != kNone)
    diagnostics_.report(message::kNotAMachine, name.span, lowering_.owner_names.names()[field.owner], machine);
  if (field.kind == FieldKind::kWork && !name.quoted && job_field_named(name.text) &&
      !std::exchange(warned_of_hiding_, true))
    diagnostics_.report(message::kNameHidesField, name.span, name.text)
        .add(message::kDeclaredHere, owner.span, machine);
  return (field.kind == FieldKind::kCost) == (owner.unit != kNone);
}

void FieldColumns::begin_table(const ast::Table& table) {
  for (const int slot : used_slots_) column_of_[slot] = 0;
  used_slots_.clear();
  link_columns_.clear();
  table_ = &table;
  is_whole_ = !table_->damaged;
  for (int column = 1; column <= size_of(table_->header); ++column) {
    const ast::FieldName& written = table_->header[column - 1];
    const std::optional<Field> field = resolve_model_field(written, lowering_.owner_names);
    if (!field) report_unknown(written);
    if (!field || !check_owner(written.name, *field)) {
      is_whole_ = false;
      continue;
    }
    // Text after a number is often the next field, without its comma.
    if (is_statement() && field->kind != FieldKind::kFamily &&
        (field->kind != FieldKind::kSteps && !is_programme_field(field->kind)))
      is_whole_ &= is_one_value(table_->cells[column].text);
    if (field->kind == FieldKind::kAfter) {
      link_columns_.push_back(column);
      continue;
    }
    const int slot = slot_of(field->kind, field->owner);
    if (column_of_[slot] != 0) {
      lowering_.given_twice(fmt::format("'{}'", name_of(field->kind, field->owner)), written.name.span,
                            table_->header[column_of_[slot] - 1].name.span);
      is_whole_ = false;
      continue;
    }
    column_of_[slot] = column;
    used_slots_.push_back(slot);
  }
}

std::vector<const ast::Token*> FieldColumns::links() const {
  std::vector<const ast::Token*> cells;
  for (const int column : link_columns_)
    if (!row_[column].is_none()) cells.push_back(row_ + column);
  return cells;
}

void FieldColumns::report_missing(FieldKind kind, int owner, std::string_view meaning) {
  const int slot = slot_of(kind, owner);
  if (!is_whole_ || std::ranges::find(used_slots_, slot) != used_slots_.end()) return;
  used_slots_.push_back(slot);
  const Span header = table_->header.empty() ? table_->span : table_->header.back().name.span;
  (is_statement()
       ? diagnostics_.report(message::kMissingField, row_->span, row_->text, name_of(kind, owner), meaning)
       : diagnostics_.report(message::kMissingColumn, {header.end, header.end}, name_of(kind, owner)))
      .add(message::kDeclaredHere, lowering_.owners[owner].span, lowering_.owner_names.names()[owner]);
}

}  // namespace shopc
