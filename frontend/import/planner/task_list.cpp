#include "import/planner/task_list.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "diagnostics/planner_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/known_table.hpp"
#include "import/planner/outline.hpp"
#include "import/planner/task_cells.hpp"
#include "import/sheet/labels.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

/// As MS Project counts them.
double working_hours_in(TimeUnit unit) {
  constexpr std::array kHours{1.0 / 3600, 1.0 / 60, 1.0, 8.0, 40.0, 160.0};
  return kHours[static_cast<int>(unit)];
}

bool says_nothing(std::string_view text) { return is_headed_as(text, {"none", "|n a|na|nil|tbc|tbd|"}); }

class TaskListReader {
 public:
  enum Column {
    kId,
    kName,
    kDuration,
    kPredecessors,
    kResources,
    kLevel,
    kWbs,
    kSummary,
    kPartOf,
    kRelease,
    kDue,
    kDeadline,
    kLink,
    kLag
  };
  // clang-format off
  static constexpr std::array<ColumnKind, 14> kKinds{{
      {"id", "|task id|activity id|no|task no|number|#|nr|ref|code|task code|row|"},
      {"name", "|task name|activity name|task|activity|job|job name|description|task description|activity description|title|item|"},
      {"duration", "|original duration|planned duration|dur|takes|time|processing time|days|working days|hours|weeks|"},
      {"predecessors", "|predecessor|predecessor id|predecessor ids|immediate predecessors|immediate predecessor|preds|pred|depends on|dependencies|dependency|prerequisites|preceded by|follows|predecessor details|after|"},
      {"resources", "|resource names|resource|resource name|needs|crew|trade|plant|machine|assigned to|"},
      {"level", "|outline level|indent|"},
      {"wbs", "|outline number|wbs code|"},
      {"summary", "|is summary|"},
      {"part_of", "|phase|section|"},
      {"release", "|release date|earliest start|start no earlier than|not before|"},
      {"due", "|due date|"},
      {"deadline", "|"},
      {"link", "|link type|relationship|relationship type|dependency type|type|", "kind of link"},
      {"lag", "|lag time|"}}};
  // clang-format on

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
    find_summaries();
    for (std::size_t task = 0; task < rows_.size(); ++task) read_links(rows_[task], outline_.tasks[task]);
    add_headings();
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
    for (const std::size_t column : table_.spare_columns())
      if (is_headed_as(table_.surveyed().heading(column), kPlanning))
        diagnostics_.report(message::kOnlyALabel, table_.surveyed().span(column), table_.surveyed().key(column));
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

  /// Any number that is greater the deeper the row lies: by its level, its WBS code, or the indent of its name.
  [[nodiscard]] double depth_of(std::size_t row) const {
    if (const Sheet::Cell* level = table_.cell(row, kLevel);
        level != nullptr && !std::isnan(rough_value(level->text)))
      return rough_value(level->text);
    for (const auto& [kind, has_codes] : {std::pair{kWbs, has_wbs_codes_}, {kId, has_ids_as_codes_}})
      if (const Sheet::Cell* code = table_.cell(row, kind); code != nullptr && has_codes)
        return static_cast<double>(std::ranges::count(code->text, '.'));
    // A cell's text has lost its indent, which lies just before it or just inside its quotes.
    const Span name = table_.needed_cell(row, kName, "the task's name").span;
    const std::string_view text = context_.source.text, before = text.substr(0, name.begin - context_.source.base),
                           own = context_.source.text_of(name);
    const std::size_t inside = own.starts_with('"') ? own.find_first_not_of(' ', 1) - 1 : 0;
    return static_cast<double>(before.size() - (before.find_last_not_of(' ') + 1) + inside);
  }

  /// Whether some row's code is that of the row before it and a further part, as 1.1 is after 1.
  [[nodiscard]] bool are_outline_codes(Column kind) const {
    return std::ranges::adjacent_find(rows_, [&](std::size_t above, std::size_t below) {
             const Sheet::Cell *outer = table_.cell(above, kind), *inner = table_.cell(below, kind);
             return outer != nullptr && inner != nullptr && inner->text.starts_with(std::string(outer->text) + ".");
           }) != rows_.end();
  }

  /// A summary has deeper rows under it. Where no row is deeper than another, it is marked, or has no duration.
  void find_summaries() {
    std::vector<Outline::Task>& tasks = outline_.tasks;
    has_wbs_codes_ = are_outline_codes(kWbs);
    has_ids_as_codes_ = are_outline_codes(kId);
    std::vector<double> depths(rows_.size());
    std::ranges::transform(rows_, depths.begin(),
                           [&](std::size_t row) { return table_.sheet().delimiter() == ' ' ? 0 : depth_of(row); });
    const bool is_flat = std::ranges::min(depths) == std::ranges::max(depths);
    std::vector<int> open;
    for (int task = 0; task < size_of(tasks); ++task) {
      const Sheet::Cell* mark = table_.cell(rows_[task], kSummary);
      const bool is_marked = mark != nullptr && is_headed_as(mark->text, {"yes", "|y|true|1|x|"});
      const bool is_heading = tasks[task].takes.empty() && tasks[task].needs.empty() &&
                              table_.cell(rows_[task], kPredecessors) == nullptr;
      tasks[task].is_summary = is_marked || is_heading;
      if (is_flat) depths[task] = tasks[task].is_summary ? 0 : 1;
      while (!open.empty() && depths[open.back()] >= depths[task]) open.pop_back();
      if (!open.empty()) tasks[tasks[task].parent = open.back()].is_summary = true;
      open.push_back(task);
      if (size_of(open) > limits::kNesting)
        diagnostics_.fail(message::kOverLimit, tasks[task].name.span, "the depth of the outline", limits::kNesting);
    }
    for (int task = 0; task < size_of(tasks); ++task) {
      const bool has_members =
          task + 1 < size_of(tasks) && (tasks[task + 1].parent == task || tasks[task + 1].is_summary);
      if (tasks[task].takes.empty() && !has_members)
        static_cast<void>(table_.needed_cell(rows_[task], kDuration, "the task's duration"));
    }
    if (!table_.column(kLevel) && !table_.column(kSummary) && !has_wbs_codes_) warn_of_doubtful_summaries(is_flat);
  }

  /// A summary's own duration is dropped, so one that rests on an indent or an empty cell must look like one: it
  /// lasts from as long as its longest task to as long as all of them.
  void warn_of_doubtful_summaries(bool is_flat) const {
    const std::vector<Outline::Task>& tasks = outline_.tasks;
    const auto hours_of = [](const Outline::Task& task) {
      const TaskTime time = parse_task_time(task.takes).value_or(TaskTime{"0", {}});
      return rough_value(time.number) * working_hours_in(time.unit.value_or(TimeUnit::kDay));
    };
    std::vector<double> longest(tasks.size()), total(tasks.size());
    for (const Outline::Task& task : tasks) {
      if (task.parent == kNone) continue;
      if (!task.takes.ends_with("elapsed")) raise_to(longest[task.parent], hours_of(task));
      total[task.parent] += hours_of(task);
    }
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      const Outline::Task& task = tasks[index];
      const bool fits =
          task.takes.empty() ? !is_flat : hours_of(task) >= longest[index] && hours_of(task) <= total[index];
      if (task.is_summary && !fits)
        warn_of_guess(diagnostics_, task.name.span,
                      fmt::format("'{}' is only a summary of the rows under it", task.name.text),
                      {"it is a task", task.takes.empty() ? "give it a duration" : "add a column 'Outline Level'"});
    }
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

  /// A column of phases makes a summary of each.
  void add_headings() {
    std::map<std::string_view, int> headings;
    for (std::size_t task = 0; task < rows_.size(); ++task) {
      const Sheet::Cell* heading = table_.cell(rows_[task], kPartOf);
      if (heading == nullptr || outline_.tasks[task].parent != kNone || outline_.tasks[task].is_summary) continue;
      const auto [entry, is_new] = headings.try_emplace(heading->text, size_of(outline_.tasks));
      if (is_new) outline_.tasks.push_back({.name = heading->token(), .is_summary = true});
      outline_.tasks[task].parent = entry->second;
    }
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
  bool has_wbs_codes_ = false, has_ids_as_codes_ = false;
  bool has_guessed_days_ = false, counts_working_days_ = false;
};

bool has_repeats_in(const Sheet& sheet, const ColumnPlaces& places, std::uint32_t column) {
  std::set<std::string_view> seen;
  for (std::size_t row = places.row + 1; row < sheet.row_count(); ++row)
    if (const std::string_view text = sheet.text(row, column); !text.empty() && !seen.insert(text).second)
      return true;
  return false;
}

bool is_work_on_machines(const Sheet& sheet, const ColumnPlaces& places, const NameTable& machines) {
  const auto names_machine = [&](std::string_view text) { return machines.find(text) >= 0; };
  if (std::ranges::any_of(sheet.row(places.row), [&](const Sheet::Cell& cell) {
        return names_machine(cell.text) || is_keyword(cell.text, "takes");
      }))
    return true;
  const std::optional<std::uint32_t> resources = places.columns[TaskListReader::kResources];
  for (std::size_t row = places.row + 1; row < sheet.row_count(); ++row)
    if (!resources || !names_machine(sheet.text(row, *resources))) return false;
  return true;
}

}  // namespace

bool heads_predecessors(std::string_view heading) {
  return is_headed_as(heading, TaskListReader::kKinds[TaskListReader::kPredecessors]);
}

bool has_task_columns(const Sheet& sheet) {
  const ColumnPlaces places = find_columns(sheet, TaskListReader::kKinds);
  return places.columns[TaskListReader::kPredecessors] && places.columns[TaskListReader::kDuration];
}

bool is_task_list(const Sheet& sheet, const SheetContext& context) {
  using Reader = TaskListReader;
  const std::string said = case_folded(context.choice.columns);
  if (said.find("=predecessors") != std::string::npos || said.find("=duration") != std::string::npos) return true;
  const ColumnPlaces places = find_columns(sheet, Reader::kKinds);
  const auto& columns = places.columns;
  const std::optional<std::uint32_t> links = columns[Reader::kPredecessors], names = columns[Reader::kName],
                                     resources = columns[Reader::kResources];
  if (!links || !columns[Reader::kDuration] || context.choice.rows == InputChoice::Rows::kMachines) return false;
  if (said.find(case_folded(sheet.text(places.row, *links)) + "=") != std::string::npos) return false;
  // Such rows are the steps of jobs.
  const bool has_machines = resources && is_keyword(sheet.text(places.row, *resources), "machine");
  if (names && has_repeats_in(sheet, places, *names) && (has_machines || !columns[Reader::kId])) return false;
  return context.is_alone() || context.is_the_input || !is_work_on_machines(sheet, places, *context.owners);
}

void import_task_list(Sheet sheet, const SheetContext& context, ast::Table& table) {
  TaskListReader(std::move(sheet), context).read(table);
}

}  // namespace shopc
