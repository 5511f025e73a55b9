#include "import/sheet/sheet_layout.hpp"

#include <algorithm>

#include "diagnostics/table_messages.hpp"
#include "import/planner/task_columns.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/machine_columns.hpp"
#include "import/sheet/name_column.hpp"
#include "import/sheet/routing_column.hpp"

namespace shopc {
namespace {

bool is_of_a_machine(FieldKind kind) {
  return (kind >= FieldKind::kSetup && kind <= FieldKind::kCost) || kind >= FieldKind::kLegLongestWait;
}

/// If it has such a word as its heading in a model's sheet, and nothing else is said of it.
std::optional<FieldKind> programme_field_of(const SurveyedSheet& sheet, std::size_t column,
                                            const SheetContext& context) {
  if (!sheet.is_unsaid(column)) return std::nullopt;
  if (heads_predecessors(sheet.heading(column))) return FieldKind::kAfter;
  if (context.is_alone()) return std::nullopt;
  for (const std::string_view word : {sheet.heading(column), std::string_view(sheet.roles[column].heading.subject)})
    if (const std::optional<Field> field = resolve_model_field({{word, {}}}, *context.owners);
        field && is_programme_field(field->kind))
      return field->kind;
  return std::nullopt;
}

class LayoutFinder {
 public:
  LayoutFinder(const SurveyedSheet& sheet, const SheetContext& context)
      : sheet_(sheet),
        context_(context),
        diagnostics_(context.diagnostics),
        verdicts_(sheet.width()),
        owner_of_(sheet.width(), kNone) {}

  SheetLayout find() {
    layout_.name_column = find_name_column(sheet_, context_);
    if (context_.is_alone()) {
      declare_machines();
    } else {
      match_machines();
    }
    for (std::size_t column = 0; column < sheet_.width(); ++column)
      if (column != layout_.name_column || sheet_.roles[column].heading.field == FieldKind::kRouting) place(column);
    if (context_.is_alone() && context_.file.machines.empty() && !has_kind(FieldKind::kSteps))
      diagnostics_.fail(
          sheet_.table.first_row == sheet_.table.sheet.row_count() ? message::kNoJobRow : message::kNoMachineColumn,
          sheet_.table.header_span);
    return layout_;
  }

 private:
  [[nodiscard]] const NameTable& owners() const { return context_.is_alone() ? own_machines_ : *context_.owners; }
  [[nodiscard]] bool has_kind(FieldKind kind) const {
    return std::ranges::count(layout_.columns, kind, &UsedColumn::kind) > 0;
  }

  /// A machine is called by its whole heading, unless that holds more than its name and a unit that all share.
  [[nodiscard]] bool needs_short_names() const {
    std::optional<Heading> first;
    bool needs = sheet_.table.has_two_header_rows;
    for (std::size_t column = 0; column < sheet_.width(); ++column) {
      const Heading& heading = sheet_.roles[column].heading;
      if (verdicts_[column] == Verdict::kMachine) {
        if (!first) first = heading;
        needs |= heading.is_per_piece || heading.unit != first->unit;
      }
      const auto is_a_heading = [&](const auto& reading) {
        return std::ranges::any_of(sheet_.table.headings, [&](const ast::Token& other) {
          return case_folded(other.text) == case_folded(reading.first);
        });
      };
      needs |= heading.field && is_of_a_machine(*heading.field) && !heading.subject.empty() &&
               std::ranges::none_of(suffix_readings(sheet_.heading(column)), is_a_heading);
    }
    return needs;
  }

  void declare_machines() {
    verdicts_ = find_machine_columns(sheet_, layout_.name_column, context_);
    const bool is_short = needs_short_names();
    for (std::size_t column = 0; column < sheet_.width(); ++column) {
      if (verdicts_[column] != Verdict::kMachine) continue;
      const std::string_view subject = sheet_.roles[column].heading.subject;
      std::string_view name = is_short && !subject.empty() ? subject : sheet_.heading(column);
      if (name.empty()) name = context_.file.keep(fmt::format("M{}", own_machines_.names().size() + 1));
      const int known = own_machines_.add(name);
      if (known == NameTable::kMissing) context_.file.machines.push_back({{name, sheet_.span(column)}});
      owner_of_[column] = known == NameTable::kMissing ? size_of(own_machines_.names()) - 1 : known;
    }
  }

  void match_machines() {
    std::vector<std::size_t> unheaded;
    for (std::size_t column = 0; column < sheet_.width(); ++column) {
      if (column == layout_.name_column) continue;
      const Role& role = sheet_.roles[column];
      if (!sheet_.table.has_header && sheet_.is_unsaid(column) && sheet_.facts[column].holds_times())
        unheaded.push_back(column);
      const std::optional<Field> exact = exact_field(column);
      if (exact) {
        owner_of_[column] = exact->kind == FieldKind::kWork ? exact->owner : kNone;
      } else if (role.heading.field.value_or(FieldKind::kWork) == FieldKind::kWork &&
                 role.kind != Role::Kind::kIgnore &&
                 (sheet_.facts[column].holds_times() || !sheet_.is_unsaid(column))) {
        owner_of_[column] = owner_named(role.heading.subject);
        // "Station 1 (lathe)"
        for (const LabelWord& word : words_in(role.heading.subject))
          if (owner_of_[column] < 0 && word.is_in_brackets) owner_of_[column] = owner_named(word.text);
        // A machine's own column wins over a remark on it.
        if (owner_of_[column] >= 0 && sheet_.is_unsaid(column) &&
            has_exact_column({FieldKind::kWork, owner_of_[column]}))
          owner_of_[column] = kNone;
      }
    }
    if (!unheaded.empty() && unheaded.size() != owners().names().size())
      diagnostics_.fail(message::kNoHeader, sheet_.table.header_span);
    for (int owner = 0; owner < size_of(unheaded); ++owner) owner_of_[unheaded[owner]] = owner;
  }

  /// If it is headed as in a model's own table.
  [[nodiscard]] std::optional<Field> exact_field(std::size_t column) const {
    return sheet_.is_unsaid(column) && !sheet_.heading(column).empty()
               ? resolve_field({sheet_.table.headings[column]}, owners())
               : std::nullopt;
  }
  [[nodiscard]] bool has_exact_column(const Field& wanted) const {
    for (std::size_t column = 0; column < sheet_.width(); ++column)
      if (const std::optional<Field> field = exact_field(column);
          field && field->kind == wanted.kind && field->owner == wanted.owner)
        return true;
    return false;
  }

  [[nodiscard]] int owner_named(std::string_view name) const {
    const std::optional<Field> field = name.empty() ? std::nullopt : resolve_field({{name, {}}}, owners());
    return field && field->kind == FieldKind::kWork && field->owner >= 0 ? field->owner : kNone;
  }

  /// For "Setup M1", "Setup 1", or a bare "Setup" beside each machine.
  [[nodiscard]] int owner_of_field(std::size_t column) const {
    const Heading& heading = sheet_.roles[column].heading;
    if (heading.subject.empty() || verdicts_[column] == Verdict::kProbability) return neighbouring_owner(column);
    if (const int named = owner_named(heading.subject); named != kNone) return named;
    const std::optional<SeriesLabel> wanted = as_series(heading.subject);
    for (std::size_t other = 0; other < sheet_.width(); ++other) {
      if (owner_of_[other] < 0) continue;
      const std::string_view subject = sheet_.roles[other].heading.subject;
      const std::optional<SeriesLabel> series = as_series(subject);
      const bool has_its_number = wanted && series && (wanted->stem.empty() || wanted->stem == "m") &&
                                  wanted->place == series->place && wanted->is_lettered == series->is_lettered;
      if (has_its_number || case_folded(subject) == case_folded(heading.subject)) return owner_of_[other];
    }
    return kNone;
  }

  [[nodiscard]] int neighbouring_owner(std::size_t column) const {
    std::vector<std::size_t> machines, alike;
    for (std::size_t other = 0; other < sheet_.width(); ++other) {
      const Heading& heading = sheet_.roles[other].heading;
      if (owner_of_[other] >= 0) machines.push_back(other);
      if (heading.field == sheet_.roles[column].heading.field && heading.subject.empty() && heading.field)
        alike.push_back(other);
    }
    if (machines.size() == 1) return owner_of_[machines.front()];
    const auto next = std::ranges::upper_bound(machines, column);
    const bool is_probability =
        verdicts_[column] == Verdict::kProbability || sheet_.roles[column].heading.field == FieldKind::kProbability;
    // One such column before or after all the machines could be for any of them.
    const bool is_between = next != machines.begin() && next != machines.end();
    if (machines.empty() || (alike.size() == 1 && !(is_between && (is_probability || !sheet_.is_unsaid(column)))))
      return kNone;
    if (!alike.empty() && alike.front() < machines.front())
      return next == machines.end() ? kNone : owner_of_[*next];
    return next == machines.begin() ? kNone : owner_of_[*std::prev(next)];
  }

  void use(std::size_t column, FieldKind kind, int owner) {
    const std::string_view name = owner < 0 ? std::string_view{} : owners().names()[owner];
    layout_.is_plain = false;
    layout_.columns.push_back(
        {column, kind, field_name(kind, name, sheet_.span(column), context_.file), sheet_.roles[column]});
  }

  void place(std::size_t column) {
    const Role& role = sheet_.roles[column];
    if (role.heading.field == FieldKind::kRouting) return use(column, FieldKind::kRouting, kNone);
    if (role.kind == Role::Kind::kIgnore || verdicts_[column] == Verdict::kLeftOut ||
        (sheet_.facts[column].holds_units && sheet_.is_unsaid(column)))
      return;
    if (const std::optional<Field> exact =
            verdicts_[column] == Verdict::kProbability ? std::nullopt : exact_field(column)) {
      // In a model, the "min" of a machine called "Press min" is no unit.
      const bool is_declared_so = !context_.is_alone() && exact->kind == FieldKind::kWork;
      return layout_.columns.push_back(
          {column, exact->kind, {sheet_.table.headings[column]}, is_declared_so ? Role{} : role});
    }
    if (owner_of_[column] >= 0) return use(column, FieldKind::kWork, owner_of_[column]);
    if (sheet_.heading(column).empty() && sheet_.is_unsaid(column)) return check_unheaded(column);
    const bool has_times = std::ranges::any_of(owner_of_, [](int owner) { return owner >= 0; });
    // Beside times for the machines, a column of steps is a remark.
    if (role.kind == Role::Kind::kSteps ||
        (!context_.is_alone() && !has_times && is_keyword(sheet_.heading(column), "steps")))
      return use(column, FieldKind::kSteps, kNone);
    // A sheet with neither has no other reading, so there these words count unasked.
    const bool has_steps =
        std::ranges::any_of(sheet_.table.headings,
                            [](const ast::Token& heading) { return is_keyword(heading.text, "steps"); }) ||
        std::ranges::count(sheet_.roles, Role::Kind::kSteps, &Role::kind) > 0;
    if (const std::optional<FieldKind> kind = programme_field_of(sheet_, column, context_);
        kind && !has_times && !has_steps)
      return use(column, *kind, kNone);
    if (place_machine_field(column)) return;
    const bool is_doubled =
        role.heading.field && sheet_.is_unsaid(column) && has_exact_column({*role.heading.field});
    const JobField job_field = is_doubled ? JobField::kNoJobField : judge_job_field(sheet_, column, context_);
    if (job_field == JobField::kUsed) use(column, role.heading.field.value_or(FieldKind::kWork), kNone);
    if (job_field == JobField::kNoJobField) refuse_or_ignore(column);
  }

  /// False if it is no such field.
  bool place_machine_field(std::size_t column) {
    const Heading& heading = sheet_.roles[column].heading;
    std::optional<FieldKind> kind =
        verdicts_[column] == Verdict::kProbability ? FieldKind::kProbability : heading.field;
    const auto is_transport = [](const Role& role) { return role.heading.field == FieldKind::kTransport; };
    if (kind == FieldKind::kTransport && std::ranges::count_if(sheet_.roles, is_transport) > 1)
      kind = FieldKind::kLegTransport;
    if (!kind || !is_of_a_machine(*kind) || (sheet_.is_unsaid(column) && !sheet_.facts[column].holds_times()))
      return false;
    const int owner = owner_of_field(column);
    const bool is_by_place = heading.subject.empty() || verdicts_[column] == Verdict::kProbability;
    if (kind == FieldKind::kProbability && is_by_place && !layout_.columns.empty() &&
        layout_.columns.back().kind == FieldKind::kSetup && layout_.columns.back().index + 1 == column)
      kind = FieldKind::kSetupProbability;
    if (owner != kNone && has_exact_column({*kind, owner})) return false;
    if (owner != kNone) {
      use(column, *kind, owner);
      return true;
    }
    if (!context_.is_alone() && sheet_.is_unsaid(column) && (!heading.subject.empty() || kind != FieldKind::kSetup))
      return false;
    if (!heading.subject.empty() && near_miss(column)) return false;
    const std::string_view example = owners().names().empty() ? "MACHINE" : owners().names().front();
    diagnostics_.report(message::kWhoseField, sheet_.span(column), sheet_.key(column),
                        context_.columns_option(sheet_.key(column), field_text(*kind, example)));
    layout_.has_errors = true;
    return true;
  }

  /// A column of text can only be meant as `family`, however close its heading is to another field.
  [[nodiscard]] std::optional<std::string> near_miss(std::size_t column) const {
    const std::optional<FieldSuggestion> near = suggest_field({sheet_.table.headings[column]}, owners());
    const bool holds_numbers = sheet_.facts[column].holds_times() && sheet_.facts[column].numbers > 0;
    return near && (holds_numbers || near->text == "family") ? std::optional(near->text) : std::nullopt;
  }

  void refuse_or_ignore(std::size_t column) {
    const Span span = sheet_.span(column);
    const std::string key = sheet_.key(column);
    if (!sheet_.is_unsaid(column)) {
      diagnostics_.report(message::kRoleDoesNotFit, span, key,
                          context_.is_alone() ? "in a table with a row for each job"
                                              : "here; name the machine whose times it holds");
      layout_.has_errors = true;
    } else if (const std::optional<std::string> meant = near_miss(column)) {
      diagnostics_.report(message::kColumnNearMiss, span, key, context_.columns_option(key, "ignore"))
          .suggest(span, span, *meant, sheet_.table.sheet.spelling(*meant));
      layout_.has_errors = true;
    } else if (sheet_.facts[column].dates > 0) {
      diagnostics_.report(message::kDatesIgnored, span, key, context_.columns_option(key, "due"));
    } else if (sheet_.facts[column].holds_times() || !has_routings(sheet_)) {
      // Text in an order book is no surprise, and stays as a label.
      diagnostics_.report(context_.is_alone() && !sheet_.facts[column].holds_times() ? message::kColumnNotNumbers
                                                                                     : message::kColumnIgnored,
                          span, key);
    }
  }

  /// A number beyond the header may be half of one that a comma has split, which would have shifted the whole row.
  void check_unheaded(std::size_t column) {
    const Sheet& cells = sheet_.table.sheet;
    for (std::size_t row = sheet_.table.first_row; row < cells.row_count() && !sheet_.facts[column].is_empty();
         ++row) {
      const Sheet::Cell* cell = cells.cell(row, column);
      if (cell == nullptr) continue;
      const bool is_value = sheet_.facts[column].holds_times() || is_local_number(cell->text);
      if (column + 1 > layout_.name_column.value_or(0) && (column >= sheet_.table.header_width || is_value)) {
        diagnostics_.report(message::kNoColumnName, cell->span).add(message::kHeaderHere, sheet_.table.header_span);
        layout_.has_errors = true;
      } else {
        diagnostics_.report(message::kColumnIgnored, cell->span, sheet_.key(column));
      }
      return;
    }
  }

  const SurveyedSheet& sheet_;
  const SheetContext& context_;
  Diagnostics& diagnostics_;
  NameTable own_machines_;
  /// By column. A column of times has the index of its machine, and any other a negative one.
  std::vector<Verdict> verdicts_;
  std::vector<int> owner_of_;
  SheetLayout layout_;
};

}  // namespace

SheetLayout find_layout(const SurveyedSheet& sheet, const SheetContext& context) {
  return LayoutFinder(sheet, context).find();
}

JobField judge_job_field(const SurveyedSheet& sheet, std::size_t column, const SheetContext& context) {
  const std::optional<FieldKind> kind = sheet.roles[column].heading.field;
  const ColumnFacts& facts = sheet.facts[column];
  if (const std::optional<FieldKind> unasked = kind ? std::nullopt : programme_field_of(sheet, column, context)) {
    context.diagnostics.report(message::kLimitIgnored, sheet.span(column), sheet.key(column),
                               context.columns_option(sheet.key(column), field_text(*unasked, "")));
    return JobField::kIgnored;
  }
  if (!kind || is_of_a_machine(*kind)) return JobField::kNoJobField;
  if (!sheet.is_unsaid(column) || kind == FieldKind::kFamily) return JobField::kUsed;
  const auto ignore_unasked = [&] {
    context.diagnostics.report(kind == FieldKind::kQuantity ? message::kQuantityIgnored : message::kLimitIgnored,
                               sheet.span(column), sheet.key(column),
                               context.columns_option(sheet.key(column), field_text(*kind, "")));
    return JobField::kIgnored;
  };
  if (sheet.roles[column].heading.is_inferred) {
    const bool has_a_rival = std::ranges::count_if(sheet.roles, [&](const Role& role) {
                               return role.heading.field == kind && role.kind != Role::Kind::kIgnore;
                             }) > 1;
    if (!facts.holds_times() && (facts.dates == 0 || context.setting("start") == nullptr))
      return JobField::kNoJobField;
    // A model's sheet may have any columns, so there it counts only when asked for.
    if (has_a_rival || !context.is_alone()) return ignore_unasked();
  }
  const bool has_times_per_piece = std::ranges::any_of(sheet.roles, [](const Role& role) {
    return (role.heading.is_per_piece && role.kind != Role::Kind::kIgnore) ||
           role.heading.field == FieldKind::kRouting;
  });
  if (kind == FieldKind::kQuantity && has_times_per_piece) return JobField::kUsed;
  // Dates under "Arrival" may be a remark, and do not call for a start as due dates do.
  if (kind == FieldKind::kRelease && facts.dates > 0 && context.setting("start") == nullptr)
    return JobField::kNoJobField;
  if (kind < FieldKind::kQuantity)
    return facts.holds_times() || facts.dates > 0 || facts.is_empty() ? JobField::kUsed : JobField::kNoJobField;
  return ignore_unasked();
}

ast::FieldName field_name(FieldKind kind, std::string_view owner, Span span, ast::File& file) {
  if (kind == FieldKind::kWork) return {{owner, span}};
  const std::string_view word = file.keep(field_text(kind, ""));
  return is_of_a_machine(kind) ? ast::FieldName{{owner, span, true}, word.substr(1)} : ast::FieldName{{word, span}};
}

}  // namespace shopc
