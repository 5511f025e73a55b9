#include "import/sheet/operation_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/evidence.hpp"
#include "import/sheet/column_notes.hpp"
#include "import/sheet/labels.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/step_names.hpp"
#include "source/limits.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

std::vector<UsedColumn> used_columns(const SurveyedSheet& sheet, const OperationColumns& main,
                                     const SheetContext& context) {
  std::vector<UsedColumn> used{{main.time, FieldKind::kWork, {}, sheet.roles[main.time]}};
  for (std::size_t column = 0; column < sheet.width(); ++column) {
    const Role& role = sheet.roles[column];
    if (column == main.job || column == main.machine || column == main.time || column == main.step ||
        column == main.step_name || column == main.part ||
        (sheet.facts[column].holds_units && sheet.is_unsaid(column)) || role.kind == Role::Kind::kIgnore ||
        sheet.facts[column].is_empty())
      continue;
    const FieldKind kind = role.heading.field == FieldKind::kTransport
                               ? FieldKind::kLegTransport
                               : role.heading.field.value_or(FieldKind::kWork);
    const bool is_of_the_operation = kind >= FieldKind::kSetup && kind <= FieldKind::kLegTransport &&
                                     role.heading.subject.empty() && sheet.facts[column].holds_times();
    const JobField job_field = is_of_the_operation ? JobField::kUsed : judge_job_field(sheet, column, context);
    const std::string key = sheet.key(column);
    if (job_field == JobField::kUsed) used.push_back({column, kind, {}, role});
    if (job_field != JobField::kNoJobField) continue;
    if (!sheet.is_unsaid(column))
      context.diagnostics.fail(message::kRoleDoesNotFit, sheet.span(column), key,
                               "in a table with a row for each operation");
    if (role.heading.says_time && sheet.facts[column].holds_times() && !names_no_times(sheet.heading(column)))
      context.diagnostics.fail(message::kMoreTimes, sheet.span(column), key, context.columns_option(key, "ignore"));
    // It may be the decimals of the time, which a comma has split off.
    if (column >= sheet.table.header_width && column == main.time + 1 && sheet.facts[column].holds_times() &&
        sheet.table.sheet.delimiter() == ',') {
      std::size_t row = sheet.table.first_row;
      while (sheet.table.sheet.cell(row, column) == nullptr) ++row;
      context.diagnostics.fail(message::kNoColumnName, sheet.table.sheet.cell_span(row, column));
    }
    if (sheet.facts[column].dates > 0) {
      context.diagnostics.report(message::kDatesIgnored, sheet.span(column), key,
                                 context.columns_option(key, "due"));
    } else {
      context.diagnostics.report(message::kColumnIgnored, sheet.span(column), key);
    }
  }
  return used;
}

/// It may then differ from step to step, as scrap makes it do.
bool has_a_quantity_in_each_row(const SurveyedSheet& sheet) {
  for (std::size_t column = 0; column < sheet.width(); ++column)
    if (sheet.roles[column].heading.field == FieldKind::kQuantity)
      return std::ranges::count(sheet.facts[column].texts, "") == 0;
  return false;
}

class OperationRowReader {
 public:
  OperationRowReader(const SurveyedSheet& sheet, const OperationColumns& main, const SheetContext& context)
      : surveyed_(sheet),
        sheet_(sheet.table.sheet),
        main_(main),
        context_(context),
        diagnostics_(context.diagnostics),
        cells_(sheet, used_columns(sheet, main, context), context, has_a_quantity_in_each_row(sheet)) {}

  void read(ast::Table& table) {
    for (std::size_t row = surveyed_.table.first_row; row < sheet_.row_count(); ++row) read_row(row);
    if (jobs_.empty()) diagnostics_.fail(message::kNoJobRow, surveyed_.table.header_span);
    for (JobRows& job : jobs_) sort_steps(job);
    names_show_alternatives_ = judge_step_names();
    for (JobRows& job : jobs_) find_alternatives(job);
    const bool is_line = has_one_route();
    // A line's machines are declared in the order of its route.
    for (int place = 0; place < size_of(machines_) && context_.is_alone(); ++place)
      context_.file.machines.push_back({machines_[is_line ? jobs_.front().operations[place].machine : place]});
    write_header(is_line, table);
    if (jobs_.size() * table.width() > limits::kCells)
      diagnostics_.fail(message::kOverLimit, surveyed_.table.header_span, "the number of cells", limits::kCells);
    for (const JobRows& job : jobs_) write_job(job, is_line, table);
    write_labels();
    report_reading(is_line);
  }

 private:
  struct OperationRow {
    std::size_t row;
    int machine;
    double step;
    /// To the one before it.
    bool is_alternative = false;
  };
  struct JobRows {
    ast::Token name;
    std::vector<OperationRow> operations{};
  };

  struct LastUse {
    const JobRows* job = nullptr;
    const OperationRow* operation = nullptr;
  };

  /// A setup, a probability or a transport, which a job has one of for each machine.
  static bool is_of_the_visit(const UsedColumn& column) {
    return column.kind >= FieldKind::kSetup && column.kind <= FieldKind::kLegTransport;
  }

  void add_machine(const ast::Token& name) {
    std::string letters;
    for (const LabelWord& word : words_in(name.text)) letters += word.folded;
    const auto [like, is_new] = machines_by_letters_.try_emplace(letters, name.text);
    if (!is_new && context_.is_alone())
      diagnostics_.report(message::kLikeAnotherMachine, name.span, name.text, like->second);
    machines_.push_back(name);
  }

  int machine_index(const Sheet::Cell& cell) {
    if (const auto known = machines_by_text_.find(cell.text); known != machines_by_text_.end())
      return known->second;
    std::string_view name = cell.text;
    if (const std::optional<Field> field =
            context_.is_alone() ? std::nullopt : resolve_field({cell.token()}, *context_.owners);
        field && field->kind == FieldKind::kWork && field->owner >= 0)
      name = context_.owners->names()[field->owner];
    // A program writes machine 2 as 2.0 in a column that has empty cells.
    const bool has_point_zero = name.ends_with(".0") && is_plain_integer(name.substr(0, name.size() - 2));
    const auto [entry, added] = machine_indexes_.try_emplace(
        context_.is_alone() ? case_folded(name.substr(0, name.size() - (has_point_zero ? 2 : 0)))
                            : std::string(name),
        size_of(machines_));
    if (added) add_machine({name, cell.span});
    if (size_of(machines_) > limits::kMachines)
      diagnostics_.fail(message::kOverLimit, cell.span, "the number of machines", limits::kMachines);
    return machines_by_text_[cell.text] = entry->second;
  }

  void read_row(std::size_t row) {
    const Sheet::Cell *job = sheet_.cell(row, main_.job), *machine = sheet_.cell(row, main_.machine),
                      *time = sheet_.cell(row, main_.time);
    const bool is_total =
        machine == nullptr
            ? std::ranges::any_of(sheet_.row(row),
                                  [](const Sheet::Cell& cell) { return is_total_label(cell.text, false); })
            : is_total_label(machine->text, true) || (job != nullptr && is_total_label(job->text, true));
    const Role::Kind said = role_of_row(sheet_.text(row, main_.job), context_);
    if (said == Role::Kind::kIgnore) return;
    if (is_total && said != Role::Kind::kJob) {
      diagnostics_.report(message::kTotalsLeftOut, sheet_.row_span(row));
      return;
    }
    if (job == nullptr && machine == nullptr && time == nullptr) return;
    // An export of merged cells names each job once.
    const Sheet::Cell* part = main_.part ? sheet_.cell(row, *main_.part) : nullptr;
    if (job != nullptr) order_ = job->token();
    if ((job != nullptr || part != nullptr) && !order_.text.empty()) {
      const std::string_view name =
          part == nullptr ? order_.text : context_.file.keep(fmt::format("{} {}", order_.text, part->text));
      const auto [entry, added] = job_indexes_.try_emplace(name, jobs_.size());
      if (added) jobs_.push_back({{name, part == nullptr ? order_.span : part->span}});
      current_ = entry->second;
    }
    if (jobs_.empty()) diagnostics_.fail(message::kNoJobName, sheet_.cell_span(row, main_.job));
    const auto refuse_empty = [&](std::size_t column, std::string_view what) {
      diagnostics_.fail(message::kExpected, sheet_.cell_span(row, column), what, "an empty cell");
    };
    if (machine == nullptr) refuse_empty(main_.machine, "the operation's machine");
    if (time == nullptr) refuse_empty(main_.time, "the operation's time");
    if (main_.step && sheet_.cell(row, *main_.step) == nullptr) refuse_empty(*main_.step, "the step's number");
    const double step = main_.step ? rough_value(sheet_.text(row, *main_.step)) : 0;
    if (std::isnan(step))
      diagnostics_.fail(message::kNotANumber, sheet_.cell_span(row, *main_.step), sheet_.text(row, *main_.step));
    if (!time->token().is_none()) jobs_[current_].operations.push_back({row, machine_index(*machine), step});
  }

  void sort_steps(JobRows& job) const {
    if (job.operations.empty()) diagnostics_.fail(message::kSkipsAll, job.name.span, job.name.text);
    if (main_.step) std::ranges::stable_sort(job.operations, {}, &OperationRow::step);
  }

  [[nodiscard]] std::string_view step_name_of(const OperationRow& operation) const {
    return main_.step_name ? sheet_.text(operation.row, *main_.step_name) : "";
  }

  /// Whether rows with one name are one step. They follow one another unless there is evidence.
  [[nodiscard]] bool judge_step_names() const {
    if (!main_.step_name) return false;
    if (!surveyed_.is_unsaid(*main_.step_name)) return true;
    if (!context_.is_alone()) return false;
    std::vector<NamedRows> repeats;
    bool has_several_names = false;
    for (const JobRows& job : jobs_) {
      std::vector<NamedRows> runs;
      for (const OperationRow& operation : job.operations) {
        if (runs.empty() || runs.back().name != step_name_of(operation))
          runs.push_back({step_name_of(operation), {}});
        runs.back().machines.push_back(machines_[operation.machine].text);
      }
      has_several_names |= runs.size() > 1;
      for (NamedRows& run : runs) {
        std::ranges::sort(run.machines);
        if (!run.name.empty() && run.machines.front() != run.machines.back()) repeats.push_back(std::move(run));
      }
    }
    std::vector<std::string_view> machines(machines_.size());
    std::ranges::transform(machines_, machines.begin(), &ast::Token::text);
    return has_several_names && are_alternatives(repeats, surveyed_.heading(*main_.step_name), machines);
  }

  /// Rows of one step on different machines are alternatives. A step is known by its number, or else by its name.
  void find_alternatives(JobRows& job) {
    const HeadedSheet& table = surveyed_.table;
    if (!main_.step && !main_.step_name && !table.is_unfolded()) return;
    // The machines of the step in hand are those marked with its number.
    steps_by_machine_.resize(machines_.size());
    const OperationRow* before = nullptr;
    for (OperationRow& operation : job.operations) {
      const bool is_offered =
          before != nullptr && table.is_unfolded() && table.step_ids[operation.row] == table.step_ids[before->row];
      const bool has_its_number = before != nullptr && main_.step && operation.step == before->step;
      const bool has_its_name =
          before != nullptr && !step_name_of(operation).empty() && step_name_of(operation) == step_name_of(*before);
      const bool is_repeated = steps_by_machine_[operation.machine] == step_count_;
      if (has_its_number && is_repeated) refuse_repeat(job, *before, operation);
      const bool shares_a_name = has_its_name && !is_repeated;
      operation.is_alternative = is_offered || has_its_number || (shares_a_name && names_show_alternatives_);
      if ((has_its_number || shares_a_name) && !is_offered) warn_of_alternatives(operation);
      has_alternatives_ |= operation.is_alternative;
      if (!operation.is_alternative) ++step_count_;
      steps_by_machine_[operation.machine] = step_count_;
      before = &operation;
    }
    if (main_.step_name && !has_warned_of_return_) check_returns(job);
  }

  [[noreturn]] void refuse_repeat(const JobRows& job, const OperationRow& first, const OperationRow& again) const {
    diagnostics_
        .report(message::kGivenTwice, sheet_.cell_span(again.row, main_.step.value_or(0)),
                fmt::format("this step of job '{}'", job.name.text))
        .add(message::kFirstGivenHere, sheet_.cell_span(first.row, main_.step.value_or(0)));
    throw Diagnostics::GiveUp{};
  }

  void warn_of_alternatives(const OperationRow& operation) {
    const std::size_t column = main_.step.value_or(main_.step_name.value_or(0));
    if (std::exchange(has_warned_of_alternatives_, true) || !surveyed_.is_unsaid(column)) return;
    const std::string key = surveyed_.key(column);
    const Span span = sheet_.cell_span(operation.row, column);
    if (operation.is_alternative) {
      warn_of_guess(diagnostics_, span,
                    fmt::format("a job's rows with the same '{}' are alternatives, of which it needs one", key),
                    {"they follow one another", context_.use_role(key, "ignore")});
    } else {
      warn_of_guess(diagnostics_, span, fmt::format("a job's rows with the same '{}' follow one another", key),
                    {"they are alternatives", context_.use_role(key, "step")});
    }
  }

  /// A name that comes back on another machine, after other steps, may also be an alternative out of its place.
  void check_returns(const JobRows& job) {
    for (const OperationRow& operation : job.operations) {
      const std::string_view name = step_name_of(operation);
      LastUse& last = uses_by_step_name_[name];
      const bool has_returned =
          last.job == &job && last.operation + 1 != &operation && last.operation->machine != operation.machine;
      last = {&job, &operation};
      if (!has_returned || name.empty()) continue;
      has_warned_of_return_ = true;
      return warn_of_guess(diagnostics_, sheet_.cell_span(operation.row, main_.step_name.value_or(0)),
                           fmt::format("job '{}' has the step '{}' twice", job.name.text, name),
                           {"the two are alternatives", "put their rows together"});
    }
  }

  [[nodiscard]] bool has_one_route() const {
    if (has_alternatives_) return false;
    const std::vector<OperationRow>& first = jobs_.front().operations;
    const auto is_like_first = [&](const JobRows& job) {
      return std::ranges::equal(job.operations, first, {}, &OperationRow::machine, &OperationRow::machine);
    };
    if (first.size() != machines_.size() || !std::ranges::all_of(jobs_, is_like_first)) return false;
    if (context_.is_alone()) return true;
    const ast::Clause* stated = context_.setting("route");
    if (machines_.size() != context_.file.machines.size()) return false;
    // With "route any" or "route open", the model sets the order of the rows aside.
    if (stated != nullptr && stated->arguments.size() != machines_.size()) return true;
    for (std::size_t place = 0; place < first.size(); ++place) {
      const ast::Token& wanted = stated != nullptr ? stated->arguments[place] : context_.file.machines[place].name;
      if (context_.owners->find(wanted.text) != context_.owners->find(machines_[first[place].machine].text))
        return false;
    }
    return true;
  }

  void write_header(bool is_line, ast::Table& table) {
    for (const UsedColumn& column : cells_.columns()) {
      const Span span = surveyed_.span(column.index);
      if (is_of_the_visit(column) || (column.kind == FieldKind::kWork && is_line)) {
        for (const ast::Token& machine : machines_)
          table.header.push_back(field_name(column.kind, machine.text, machine.span, context_.file));
      } else {
        table.header.push_back(
            field_name(column.kind == FieldKind::kWork ? FieldKind::kSteps : column.kind, {}, span, context_.file));
      }
    }
    for (const ast::Token& machine : machines_) {
      if (is_line || context_.is_alone() || context_.owners->find(machine.text) != NameTable::kMissing) continue;
      Diagnostic& diagnostic = diagnostics_.report(message::kUnknownName, machine.span, "machine", machine.text);
      if (const std::optional<int> near = closest(machine.text, context_.owners->names()))
        diagnostic.add(message::kDidYouMean, machine.span, context_.owners->names()[*near]);
      throw Diagnostics::GiveUp{};
    }
  }

  ast::Token steps_of(const JobRows& job, const UsedColumn& times) {
    std::string text;
    for (const OperationRow& operation : job.operations) {
      const ast::Token time = cells_.read(operation.row, times);
      // The steps are new text, so a later error could not point at the cell.
      const CellKind kind = kind_of_cell(time.text);
      if (kind == CellKind::kText || kind == CellKind::kDate)
        diagnostics_.fail(message::kNotANumber, time.span, time.text);
      if (time.text.starts_with('-')) diagnostics_.fail(message::kNegative, time.span, time.text);
      text += fmt::format("{}{} {}",
                          text.empty()               ? ""
                          : operation.is_alternative ? " or "
                                                     : " -> ",
                          in_quotes(machines_[operation.machine].text), time.text);
    }
    return {context_.file.keep(std::move(text)), sheet_.row_span(job.operations.front().row)};
  }

  /// A value may stand in any of the rows that it holds for, and must be the same in all.
  void merge(ast::Token& kept, const ast::Token& cell, const UsedColumn& column, const JobRows& job) const {
    if (kept.is_none()) kept = cell;
    if (cell.is_none() || cell.text == kept.text || rough_value(cell.text) == rough_value(kept.text)) return;
    diagnostics_
        .report(message::kRowsDisagree, cell.span, job.name.text, surveyed_.key(column.index),
                is_of_the_visit(column) ? " on one machine" : "",
                context_.columns_option(surveyed_.key(column.index), "ignore"))
        .add(message::kFirstGivenHere, kept.span);
  }

  void write_job(const JobRows& job, bool is_line, ast::Table& table) {
    table.cells.push_back(job.name);
    for (const UsedColumn& column : cells_.columns()) {
      if (column.kind == FieldKind::kWork && !is_line) {
        table.cells.push_back(steps_of(job, column));
        continue;
      }
      const bool is_by_machine = is_of_the_visit(column) || column.kind == FieldKind::kWork;
      const std::size_t first = table.cells.size();
      table.cells.resize(first + (is_by_machine ? machines_.size() : 1), {"-", job.name.span});
      for (const OperationRow& operation : job.operations)
        merge(table.cells[first + (is_by_machine ? operation.machine : 0)], cells_.read(operation.row, column),
              column, job);
    }
  }

  static std::string role_of(const UsedColumn& column) {
    const std::string field = column.kind == FieldKind::kWork ? "time" : field_text(column.kind, "");
    return field.substr(field.starts_with('.') ? 1 : 0);
  }

  [[nodiscard]] std::map<std::size_t, std::string> roles() const {
    std::map<std::size_t, std::string> all{{main_.job, "job"}, {main_.machine, "machine"}};
    for (const UsedColumn& column : cells_.columns()) all[column.index] = role_of(column);
    for (const auto& [column, role] : {std::pair{main_.step, "step"},
                                       {main_.step_name, "step"},
                                       {main_.part, "job"},
                                       {cells_.quantity_column(), "quantity"}})
      if (column) all[*column] = role;
    return all;
  }

  void write_labels() const {
    std::vector<std::size_t> used{main_.job, main_.machine}, rows;
    for (const std::optional<std::size_t>& column : {main_.step, main_.step_name, main_.part})
      used.push_back(column.value_or(main_.job));
    for (const UsedColumn& column : cells_.columns()) used.push_back(column.index);
    std::vector<std::size_t> columns = label_columns(surveyed_, used);
    // The jobs' times have the quantity in them, so it shows only as a label.
    if (const std::optional<std::size_t> quantity = cells_.quantity_column();
        quantity && std::ranges::count(columns, *quantity) == 0)
      columns.push_back(*quantity);
    add_naming_columns(cells_.columns(), columns);
    note_roles(surveyed_, roles(), columns, context_);
    for (const JobRows& job : jobs_) {
      rows.clear();
      for (const OperationRow& operation : job.operations) rows.push_back(operation.row);
      add_labels(surveyed_, columns, job.name.text, rows, context_.file);
    }
  }

  void report_reading(bool is_line) const {
    std::vector<std::string> taken{
        fmt::format("'{}'{} as its job", surveyed_.key(main_.job),
                    main_.part ? fmt::format(" with '{}'", surveyed_.key(*main_.part)) : ""),
        fmt::format("'{}' as its machine", surveyed_.key(main_.machine))};
    for (const UsedColumn& column : cells_.columns()) {
      taken.push_back(fmt::format("'{}' as its {}", surveyed_.key(column.index), role_of(column)));
    }
    if (main_.step_name) taken.push_back(fmt::format("'{}' as its name", surveyed_.key(*main_.step_name)));
    if (const std::optional<std::size_t> quantity = cells_.quantity_column())
      taken.push_back(fmt::format("'{}' as its quantity", surveyed_.key(*quantity)));
    diagnostics_.report(
        message::kColumnsTaken, surveyed_.table.header_span,
        fmt::format("took each row as an operation, with {}; in the order of {}, {}", list_text(taken),
                    main_.step ? fmt::format("'{}'", surveyed_.key(*main_.step)) : "the rows",
                    is_line ? "all jobs take one route" : "each job has its own steps"));
  }

  const SurveyedSheet& surveyed_;
  const Sheet& sheet_;
  OperationColumns main_;
  const SheetContext& context_;
  Diagnostics& diagnostics_;
  CellReader cells_;
  std::vector<JobRows> jobs_;
  /// The last job to be named, and the name in its column.
  std::size_t current_ = 0;
  ast::Token order_;
  std::unordered_map<std::string_view, std::size_t> job_indexes_;
  /// As each is first named.
  std::vector<ast::Token> machines_;
  std::map<std::string, int> machine_indexes_;
  std::unordered_map<std::string_view, int> machines_by_text_;
  std::unordered_map<std::string_view, LastUse> uses_by_step_name_;
  std::vector<std::size_t> steps_by_machine_;
  std::size_t step_count_ = 1;
  bool names_show_alternatives_ = false;
  bool has_alternatives_ = false, has_warned_of_alternatives_ = false, has_warned_of_return_ = false;
  std::map<std::string, std::string_view> machines_by_letters_;
};

}  // namespace

void read_operation_rows(const SurveyedSheet& sheet, const OperationColumns& columns, const SheetContext& context,
                         ast::Table& table) {
  OperationRowReader(sheet, columns, context).read(table);
}

}  // namespace shopc
