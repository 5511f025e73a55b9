#include "import/planner/task_list.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "diagnostics/planner_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/known_table.hpp"
#include "import/planner/outline.hpp"
#include "import/planner/task_cells.hpp"
#include "import/planner/task_columns.hpp"
#include "import/planner/task_summaries.hpp"
#include "import/sheet/labels.hpp"

namespace shopc {
namespace {

bool says_nothing(std::string_view text) { return is_headed_as(text, {"none", "|n a|na|nil|tbc|tbd|"}); }

class TaskListReader : TaskColumns {
 public:
  TaskListReader(Sheet sheet, const SheetContext& context)
      : context_(context),
        diagnostics_(context.diagnostics),
        table_(std::move(sheet), kKinds, context),
        cells_(table_.surveyed(), columns_of_values(), context) {
    if (!table_.column(kName)) table_.set_column(kName, table_.column(kId));
    if (const std::vector<std::size_t> spare = table_.spare_columns();
        !table_.column(kName) && !spare.empty() && spare.front() == 0)
      table_.set_column(kName, 0);
    prefer_columns_that_say_more();
    table_.note_reading({});
    table_.require(kName, "the tasks' names");
    table_.require(kDuration, "the tasks' durations");
    // MS Project's Deadline is a date to warn of, and no rule.
    if (const auto deadline = table_.column(kDeadline);
        deadline && !table_.column(kDue) && table_.surveyed().is_unsaid(*deadline)) {
      table_.set_column(kDue, deadline);
      table_.set_column(kDeadline, std::nullopt);
    }
    rows_ = table_.rows(kName);
  }

  void read(ast::Table& table) {
    table_.report_reading("a task");
    warn_of_columns_that_plan();
    choose_unit();
    if (rows_.empty()) diagnostics_.fail(message::kNoJobRow, table_.surveyed().table.header_span);
    for (const std::size_t row : rows_) add_task(row);
    find_summaries(table_, rows_, outline_, diagnostics_);
    for (std::size_t task = 0; task < rows_.size(); ++task) read_links(rows_[task], outline_.tasks[task]);
    add_phases(table_, rows_, outline_);
    make_names_unique(outline_, context_.file);
    std::vector<std::size_t> used;
    for (int kind = 0; kind < size_of(kKinds); ++kind)
      if (const auto column = table_.column(kind); column && kind != kWbs) used.push_back(*column);
    const std::vector<std::size_t> labels = label_columns(table_.surveyed(), used);
    table_.note_reading(labels);
    for (std::size_t task = 0; task < rows_.size(); ++task)
      if (!outline_.tasks[task].is_summary)
        add_labels(table_.surveyed(), labels, outline_.tasks[task].name.text, {&rows_[task], 1}, context_.file);
    write_outline(outline_, context_.file, table, diagnostics_);
  }

 private:
  [[nodiscard]] std::vector<UsedColumn> columns_of_values() const {
    std::vector<UsedColumn> columns;
    for (const auto& [kind, field] : {std::pair{kDuration, FieldKind::kWeight},
                                      {kRelease, FieldKind::kRelease},
                                      {kDue, FieldKind::kDue},
                                      {kDeadline, FieldKind::kDeadline}})
      if (const auto column = table_.column(kind)) columns.push_back(table_.used(*column, field));
    return columns;
  }

  [[nodiscard]] bool has_setting(std::string_view keyword) const {
    return has_clause(context_.file.settings, keyword);
  }

  /// Primavera's details of the predecessors have the links' kinds and lags, and "Type" may be of the task.
  void prefer_columns_that_say_more() {
    const SurveyedSheet& sheet = table_.surveyed();
    const std::optional<std::size_t> links = table_.column(kPredecessors), kinds = table_.column(kLink);
    for (const std::size_t column : table_.spare_columns())
      if (is_headed_as(sheet.heading(column), {"predecessor_details", ""}) && links && sheet.is_unsaid(*links))
        table_.set_column(kPredecessors, column);
    const auto is_kind = [](std::string_view text) { return is_headed_as(text, {"fs", "|ss|ff|sf|"}); };
    if (kinds && sheet.is_unsaid(*kinds) && std::ranges::none_of(sheet.facts[*kinds].texts, is_kind))
      table_.set_column(kLink, std::nullopt);
  }

  void warn_of_columns_that_plan() const {
    constexpr ColumnKind kPlanning{"active",
                                   "|constraint|constraint type|constraint date|primary constraint|% "
                                   "complete|percent complete|complete|activity % complete|actual start|actual "
                                   "finish|remaining duration|calendar|task calendar|successors|"};
    const SurveyedSheet& sheet = table_.surveyed();
    for (const std::size_t column : table_.spare_columns()) {
      const auto warn = [&](std::string_view remedy) {
        diagnostics_.report(message::kOnlyALabel, sheet.span(column), sheet.key(column), remedy);
      };
      if (is_headed_as(sheet.heading(column), kPlanning))
        warn("a project's own file, as XML or XER, is read with all of that");
      if (is_headed_as(sheet.heading(column), {"penalty", "|late penalty|"}))
        warn(fmt::format("give it the role label, and for each task with a due time add {}",
                         context_.statement_option("TASK.penalty 200 per day")));
    }
  }

  /// That of the heading or the title, if the sheet states one.
  [[nodiscard]] std::optional<TimeUnit> stated_unit() const {
    const std::optional<TimeUnit> own = table_.surveyed().roles[table_.column(kDuration).value()].heading.unit;
    return own ? own : table_.surveyed().table.unit;
  }

  /// With no dates, a list counts in its own unit, or in working days if it has any.
  void choose_unit() {
    const Span span = table_.surveyed().span(table_.column(kDuration).value());
    if (has_setting("start") && std::ranges::none_of(context_.file.settings, is_weekly_hours))
      diagnostics_.report(message::kNoHoursForTasks, span,
                          context_.statement_option("hours mon..fri 08:00..16:00"));
    if (has_setting("start") || has_setting("time_unit")) return;
    std::optional<TimeUnit> longest = stated_unit();
    for (const std::size_t row : rows_) {
      for (const Column kind : {kDuration, kLag})
        if (const Sheet::Cell* cell = table_.cell(row, kind))
          raise_to(longest, parse_task_time(cell->text).value_or(TaskTime{}).unit);
      if (const Sheet::Cell* cell = table_.cell(row, kPredecessors); cell != nullptr && !longest)
        if (const std::size_t sign = cell->text.find_last_of("+-");
            sign != std::string_view::npos &&
            parse_task_time(cell->text.substr(sign + 1)).value_or(TaskTime{}).unit)
          longest = TimeUnit::kDay;
    }
    if (!longest) return;
    counts_working_days_ = longest >= TimeUnit::kDay;
    context_.file.settings.push_back(
        clause_of("time_unit", std::string(symbol_of(std::min(*longest, TimeUnit::kDay))), span, context_.file));
  }

  /// For a bare number. A programme counts in days, where a model with dates would take hours.
  std::optional<TimeUnit> usual_unit(Span span) {
    if (stated_unit() || has_setting("time_unit") || !has_setting("start")) return stated_unit();
    if (!std::exchange(has_guessed_days_, true))
      warn_of_guess(diagnostics_, span, "a time with no unit is in days",
                    {"it is in hours",
                     context_.use_role(table_.surveyed().key(table_.column(kDuration).value()), "duration h")});
    return TimeUnit::kDay;
  }

  /// `share` is a lag's percentage of it.
  std::string time_text(const TaskTime& time, const Sheet::Cell& cell, std::optional<double> share = std::nullopt) {
    std::string number(cells_.number_text({time.number, cell.span, cell.column, cell.is_typed}));
    const auto scale = [&](double factor) {
      number = number_cell_text(std::round(rough_value(number) * factor * 1e6) / 1e6);
    };
    if (share) scale(*share / 100);
    std::optional<TimeUnit> unit = time.unit || rough_value(number) == 0 ? time.unit : usual_unit(cell.span);
    if (unit && unit != TimeUnit::kDay && !time.is_elapsed && (counts_working_days_ || unit == TimeUnit::kMonth)) {
      const TimeUnit wanted = counts_working_days_ ? TimeUnit::kDay : TimeUnit::kWeek;
      scale(working_hours_in(*unit) / working_hours_in(wanted));
      unit = wanted;
    }
    return fmt::format("{}{}{}{}", number, unit ? " " : "", unit ? symbol_of(*unit) : "",
                       time.is_elapsed ? " elapsed" : "");
  }

  std::string date_text(std::size_t row, Column kind) {
    const Sheet::Cell* cell = table_.cell(row, kind);
    if (cell == nullptr || is_keyword(cell->text, "na")) return "";
    const ast::Token date =
        cells_.read(row, *std::ranges::find(cells_.columns(), cell->column, &UsedColumn::index));
    return date.is_none() ? "" : std::string(date.text);
  }

  void read_needs(const Sheet::Cell& cell, Outline::Task& task) {
    const bool has_own_form = is_keyword(table_.surveyed().heading(cell.column), "needs");
    if (says_nothing(cell.text)) return;
    for (const ResourceShare& assignment : parse_assignments(cell.text, has_own_form)) {
      const bool is_percentage = assignment.amount.ends_with('%');
      const std::string_view number =
          trimmed(assignment.amount.substr(0, assignment.amount.size() - (is_percentage ? 1 : 0)));
      const double amount = number.empty() ? 1
                            : kind_of_cell(number) == CellKind::kNumber
                                ? rough_value(number) / (is_percentage ? 100 : 1)
                                : 0;
      if (!(amount > 0)) {
        diagnostics_.report(message::kNotHonoured, cell.token().span_of(assignment.name), "task", task.name.text,
                            fmt::format("'{}' is a material or a cost, which is left out", assignment.name));
        continue;
      }
      const auto [entry, is_new] =
          resources_.try_emplace(case_folded(assignment.name), size_of(outline_.resources));
      if (is_new) outline_.resources.push_back({{assignment.name, cell.token().span_of(assignment.name)}});
      task.needs.push_back({entry->second, amount});
    }
  }

  void add_task(std::size_t row) {
    const int index = size_of(outline_.tasks);
    Outline::Task& task =
        outline_.tasks.emplace_back(Outline::Task{table_.needed_cell(row, kName, "the task's name").token()});
    const Sheet::Cell* id = table_.cell(row, kId);
    task.id = id == nullptr ? std::to_string(index + 1) : std::string(id->text);
    if (id != nullptr)
      if (const auto [first, is_new] = ids_.try_emplace(case_folded(id->text), index); !is_new)
        diagnostics_.report(message::kGivenTwice, id->span, fmt::format("the id '{}'", id->text))
            .add(message::kFirstGivenHere, outline_.tasks[first->second].name.span);
    if (task.id.ends_with(".0")) ids_.try_emplace(task.id.substr(0, task.id.size() - 2), index);
    if (const auto [first, is_new] = names_.try_emplace(case_folded(task.name.text), index); !is_new)
      first->second = NameTable::kAmbiguous;
    if (const Sheet::Cell* duration = table_.cell(row, kDuration)) {
      const std::optional<TaskTime> time = parse_task_time(duration->text);
      // Validation reads the language's other forms, and reports the rest.
      task.takes = time && !time->is_percentage ? time_text(*time, *duration) : std::string(duration->text);
    }
    if (const Sheet::Cell* resources = table_.cell(row, kResources)) read_needs(*resources, task);
    task.release = date_text(row, kRelease);
    task.due = date_text(row, kDue);
    task.deadline = date_text(row, kDeadline);
  }

  /// By its id, or else by its name. Without a column of ids, a task's id is the number of its row.
  [[nodiscard]] int task_named(std::string_view text) const {
    const std::string key = case_folded(
        text.size() > 2 && text.starts_with('"') && text.ends_with('"') ? text.substr(1, text.size() - 2) : text);
    for (const std::map<std::string, int>* known : {&ids_, &names_})
      if (const auto found = known->find(key); found != known->end()) return found->second;
    // A spreadsheet may have given the id decimals.
    if (text.ends_with(".0") && whole_number(text.substr(0, text.size() - 2)) >= 0)
      return task_named(text.substr(0, text.size() - 2));
    const std::int64_t number = table_.column(kId) ? 0 : whole_number(text);
    return number >= 1 && number <= size_of(rows_) ? static_cast<int>(number - 1) : NameTable::kMissing;
  }

  /// Columns may give the kind and the lag of the links that state none.
  void add_terms_of_row(std::size_t row, Predecessor& link) const {
    const Sheet::Cell *kind = table_.cell(row, kLink), *lag = table_.cell(row, kLag);
    if (link.lag || link.is_from_start || link.is_to_finish) return;
    if (kind != nullptr && !take_link_kind(kind->text, link))
      diagnostics_.report(message::kExpected, kind->span, "FS, SS, FF or SF", fmt::format("'{}'", kind->text));
    if (lag != nullptr && !take_lag(lag->text, link))
      diagnostics_.report(message::kExpected, lag->span, "a lag, such as 2 days", fmt::format("'{}'", lag->text));
  }

  void read_links(std::size_t row, Outline::Task& task) {
    const Sheet::Cell* cell = table_.cell(row, kPredecessors);
    if (cell == nullptr || ((says_nothing(cell->text) || is_keyword(cell->text, "start")) &&
                            task_named(cell->text) == NameTable::kMissing))
      return;
    const auto is_known = [&](std::string_view text) { return task_named(text) != NameTable::kMissing; };
    for (Predecessor written : parse_predecessors(cell->text, is_known)) {
      add_terms_of_row(row, written);
      const Span span = cell->token().span_of(written.task);
      const int from = task_named(written.task);
      if (from == NameTable::kAmbiguous) diagnostics_.report(message::kAmbiguousName, span, written.task, "task");
      if (from == NameTable::kMissing) diagnostics_.report(message::kUnknownName, span, "task", written.task);
      if (from < 0) continue;
      Outline::Link& link =
          task.links.emplace_back(Outline::Link{from, written.is_from_start, written.is_to_finish});
      if (written.lag) link.lag = (written.is_lead ? "- " : "+ ") + lag_text(*written.lag, *cell, rows_[from]);
    }
  }

  /// A percentage is of the predecessor's duration.
  std::string lag_text(const TaskTime& lag, const Sheet::Cell& cell, std::size_t earlier) {
    if (!lag.is_percentage) return time_text(lag, cell);
    const Sheet::Cell& duration = table_.needed_cell(earlier, kDuration, "the task's duration");
    std::optional<TaskTime> whole = parse_task_time(duration.text);
    if (!whole || whole->is_percentage)
      diagnostics_.fail(message::kExpected, duration.span, "a plain duration, of which a lag is a share",
                        fmt::format("'{}'", duration.text));
    whole->is_elapsed |= lag.is_elapsed;
    return time_text(*whole, duration, rough_value(lag.number));
  }

  const SheetContext& context_;
  Diagnostics& diagnostics_;
  KnownTable table_;
  CellReader cells_;
  std::vector<std::size_t> rows_;
  /// Its first tasks are in the order of the rows.
  Outline outline_;
  /// By their case-folded texts. A name that two tasks have is NameTable::kAmbiguous.
  std::map<std::string, int> ids_, names_, resources_;
  bool has_guessed_days_ = false, counts_working_days_ = false;
};

}  // namespace

void import_task_list(Sheet sheet, const SheetContext& context, ast::Table& table) {
  TaskListReader(std::move(sheet), context).read(table);
}

}  // namespace shopc
