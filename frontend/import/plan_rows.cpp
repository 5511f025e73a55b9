#include "import/plan_rows.hpp"

#include <array>
#include <set>

#include "base/phrases.hpp"
#include "diagnostics/crew_messages.hpp"
#include "diagnostics/replan_messages.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "evaluate/unrounding.hpp"
#include "import/plan_times.hpp"
#include "import/sheet/sheet.hpp"
#include "sema/holding.hpp"
#include "syntax/names.hpp"
#include "syntax/needs.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

class PlanRowReader {
 public:
  PlanRowReader(const SourceFile& source, const Model& model, PlanReading reading, Diagnostics& diagnostics)
      : model_(model),
        diagnostics_(diagnostics),
        is_loose_(reading == PlanReading::kLoose),
        sheet_(read_sheet(source, kept_text_, diagnostics)) {
    if (sheet_.row_count() == 0) diagnostics.fail(message::kBadPlanHeader, source.start(), kKinds.front().word);
    for (const Job& job : model.jobs) add_name(jobs_, job.name);
    for (const MachineId machine : model.machines.ids()) {
      if (model.machines[machine].is_stand_in()) continue;
      for (int unit = kNone; unit < size_of(model.machines[machine].units); ++unit) {
        add_name(owner_names_, model.name_of(machine, unit));
        owners_.emplace_back(machine, unit);
      }
    }
  }

  std::vector<PlanRow> read() {
    read_header();
    std::vector<PlanRow> rows;
    times_.emplace(sheet_, header_, model_, diagnostics_);
    for (row_ = header_.row + 1; row_ < sheet_.row_count(); ++row_)
      if (const std::optional<PlanRow> row = sheet_.repeats(row_, header_.row) ? std::nullopt : read_row())
        rows.push_back(*row);
    return rows;
  }

 private:
  using Column = PlanHeader::Column;
  using enum PlanHeader::Column;
  static constexpr const auto& kKinds = PlanHeader::kKinds;

  /// As it is written in a table, unless another name is written so too.
  void add_name(NameTable& table, const std::string& name) {
    if (table.add(kept_text_.keep(std::string(trimmed(printable(name))))) != NameTable::kMissing)
      table.add(kept_text_.keep(name + '\n'));
  }

  [[nodiscard]] bool is_empty_column(std::uint32_t column) const {
    for (std::size_t row = header_.row + 1; row < sheet_.row_count(); ++row)
      if (sheet_.cell(row, column) != nullptr) return false;
    return true;
  }

  void read_header() {
    header_ = find_plan_header(sheet_);
    auto& columns = header_.columns;
    for (const Column column : {kWith, kSetupStart, kSetupWith})
      if (!features_of(model_).has(Feature::kHolds)) columns[column].reset();
    for (const Column column : {kLeft, kPin, kStatus, kStep, kActualStart, kActualEnd})
      if (!is_loose_ && columns[column] && !is_empty_column(*columns[column])) columns[column].reset();
    for (const Sheet::Cell& cell : sheet_.row(header_.row))
      if (std::ranges::count(columns, cell.column) == 0)
        diagnostics_.report(message::kPlanColumnIgnored, cell.span, cell.text);
    const bool has_only_tasks =
        std::ranges::all_of(model_.jobs.ids().list(), [&](JobId job) { return model_.is_task(job); });
    for (const Column column : {kJob, kMachine, kStart, kEnd})
      if (!columns[column] && (column != kMachine || !has_only_tasks) && (column != kEnd || !is_loose_))
        diagnostics_.fail(message::kBadPlanHeader, sheet_.row_span(header_.row), kKinds[column].word);
  }

  /// A step that has an actual start has ended only if it has an actual end.
  [[nodiscard]] Sheet::Cell cell(Column column) const {
    if (column == kStart && !is_blank(kActualStart)) column = kActualStart;
    if (column == kEnd && (!is_blank(kActualEnd) || (!is_blank(kActualStart) && header_.columns[kActualEnd])))
      column = kActualEnd;
    const std::optional<std::uint32_t> index = header_.columns[column];
    const Sheet::Cell* found = index ? sheet_.cell(row_, *index) : nullptr;
    return found != nullptr ? *found
                            : Sheet::Cell{"", index ? sheet_.cell_span(row_, *index) : sheet_.row_span(row_), 0};
  }

  /// A name that begins like a formula is written after an apostrophe, and a spreadsheet makes 7 of 007.
  [[nodiscard]] int index_of(const NameTable& table, std::string_view text) const {
    int index = table.find(text);
    if (index < 0 && text.starts_with('\'')) index = table.find(trimmed(text.substr(1)));
    const std::optional<Millionths> number = index < 0 && is_loose_ ? parse_millionths(text) : std::nullopt;
    if (!number) return index;
    const auto is_same = [&](std::string_view name) {
      return parse_millionths(name).value_or(Millionths{-1}).count == number->count;
    };
    const std::vector<std::string_view>& names = table.names();
    return std::ranges::count_if(names, is_same) == 1
               ? static_cast<int>(std::ranges::find_if(names, is_same) - names.begin())
               : index;
  }

  int find(const NameTable& table, std::string_view text, Span span, std::string_view kind) {
    const int index = index_of(table, text);
    if (index >= 0) return index;
    if (is_loose_ && &table == &jobs_ && index == NameTable::kMissing && !text.empty()) {
      if (gone_jobs_.insert(text).second) warn_of_gone_job(text, span);
      return kNone;
    }
    Diagnostic& diagnostic = diagnostics_.report(message::kUnknownName, span, kind, text);
    if (const std::optional<int> near = closest(text, table.names()))
      diagnostic.add(message::kDidYouMean, span, table.names()[*near]);
    return kNone;
  }

  /// WO-101 looks like a slip for WO-102, so only a job that has no rows of its own is suggested.
  void warn_of_gone_job(std::string_view name, Span span) {
    Diagnostic& diagnostic = diagnostics_.report(message::kJobIsGone, span, name);
    if (const std::optional<int> near = closest(name, jobs_without_rows()))
      diagnostic.add(message::kDidYouMean, span, jobs_without_rows()[*near]);
  }

  const std::vector<std::string_view>& jobs_without_rows() {
    if (jobs_without_rows_) return *jobs_without_rows_;
    std::vector<char> has_row(jobs_.names().size());
    for (std::size_t row = header_.row + 1; row < sheet_.row_count(); ++row)
      if (const int job = index_of(jobs_, sheet_.text(row, header_.columns[kJob].value_or(0))); job >= 0)
        has_row[job] = 1;
    std::vector<std::string_view>& names = jobs_without_rows_.emplace();
    for (std::size_t job = 0; job < has_row.size(); ++job)
      if (has_row[job] == 0) names.push_back(jobs_.names()[job]);
    return names;
  }

  [[nodiscard]] bool is_blank(Column column) const { return cell(column).text.empty() || cell(column).text == "-"; }

  /// A table rounds thirds, and a time that is as near as that to the grid stands for a time on it.
  [[nodiscard]] Time on_grid(Time time) const {
    const Time nearest = grid_ * floor_count(time + Time{grid_.raw / 2}, grid_);
    return is_loose_ && std::max(nearest - time, time - nearest) * 2 <= table_resolution(model_) ? nearest : time;
  }

  /// kNever if it may be missing and is. A date alone stands for the first or the last open moment of that day.
  std::optional<Time> instant(Column column, const Calendar& calendar) {
    if (is_loose_ && is_blank(column)) return kNever;
    const std::optional<PlanTimes::Instant> read = times_->instant(cell(column), is_loose_);
    if (!read || !read->is_date_alone) return read ? std::optional(on_grid(read->time)) : std::nullopt;
    const Time midnight = std::max(Time{}, read->time), next = read->time + model_.dates->day();
    const Time before = calendar.open_before(midnight), through = calendar.open_before(next);
    if (column != kEnd) return before == through ? midnight : calendar.next_open(midnight);
    const bool works_until_midnight = cell(column).is_typed && midnight && calendar.earliest(before) == midnight;
    return works_until_midnight ? midnight : before == through ? next : calendar.earliest(through);
  }

  [[nodiscard]] bool says_any_of(Column column, std::string_view words) const {
    return words.find("|" + case_folded(cell(column).text) + "|") != std::string_view::npos;
  }

  PlanRow::Status status() {
    using Status = PlanRow::Status;
    if (says_any_of(
            kStatus,
            "|not started|not_started|notstarted|not begun|unstarted|to do|todo|pending|planned|waiting|queued|"))
      return Status::kNotStarted;
    if (says_any_of(kStatus, "|under way|underway|in progress|started|running|wip|")) return Status::kUnderWay;
    if (says_any_of(kStatus, "|done|complete|completed|finished|")) return Status::kDone;
    if (!is_blank(kStatus))
      diagnostics_.report(message::kCellIgnored, cell(kStatus).span,
                          "a status is 'not started', 'under way' or 'done'");
    return Status::kUnsaid;
  }

  void read_progress(PlanRow& row, const DayLength& lengths) {
    row.status = status();
    row.status_span = cell(kStatus).span;
    row.left_span = cell(kLeft).span;
    if (!is_blank(kLeft)) row.left = times_->duration(cell(kLeft), lengths);
    if (row.left) row.left = on_grid(*row.left);
    row.is_pinned = says_any_of(kPin, "|yes|y|true|1|x|pin|pinned|ja|oui|sí|si|sim|wahr|vrai|✓|");
    if (!row.is_pinned && !says_any_of(kPin, "||-|no|n|false|0|nein|non|não|falsch|faux|"))
      diagnostics_.report(message::kExpected, cell(kPin).span, "yes or no", fmt::format("'{}'", cell(kPin).text));
    if (is_blank(kStep)) return;
    const std::int64_t number = parse_millionths(cell(kStep).text).value_or(Millionths{}).count;
    const int steps = model_.operations.of(row.job).size();
    if (number % kScale == 0 && number >= kScale && number <= steps * kScale) {
      row.step = static_cast<int>(number / kScale) - 1;
    } else {
      diagnostics_.report(message::kExpected, cell(kStep).span,
                          fmt::format("the number of a step, from 1 to {}", steps),
                          fmt::format("'{}'", cell(kStep).text));
    }
  }

  int copy_of(const Machine& machine, std::string_view text, Span span) {
    if ((text.empty() || is_loose_) && !machine.has_numbers()) return kNone;
    if (text.empty() && (machine.count == 1 || is_loose_)) return machine.count == 1 ? 0 : kNone;
    const std::int64_t number = parse_millionths(text).value_or(Millionths{}).count;
    if (!machine.has_numbers()) {
      diagnostics_.report(message::kInvalidPlan, span,
                          machine.is_pool
                              ? fmt::format("'{}' is a pool, whose members have no numbers", machine.name)
                              : "a job that has 'takes' has no copy; name it under 'with'");
    } else if (is_loose_ && number % kScale == 0 && number > machine.count * kScale) {
      diagnostics_.report(message::kCellIgnored, span,
                          fmt::format("the count of '{}' is {}", machine.name, machine.count));
      return machine.count == 1 ? 0 : kNone;
    } else if (number % kScale != 0 || number < kScale || number > machine.count * kScale) {
      if (span.begin == cell(kCopy).span.begin) {
        diagnostics_.report(message::kBadCopy, span, machine.name, machine.count);
      } else {
        diagnostics_.report(message::kExpected, span,
                            fmt::format("a copy of '{}' from 1 to {}", machine.name, machine.count),
                            fmt::format("'{}'", text));
      }
    }
    return static_cast<int>(std::clamp<std::int64_t>(number / kScale, 1, machine.count)) - 1;
  }

  std::optional<Team::Member> member_of(const WrittenHolding& written) {
    const int owner = find(owner_names_, Lowering::name_in(written.name), written.name.span, "machine or crew");
    if (owner == kNone) return std::nullopt;
    const Machine& thing = model_.machines[owners_[owner].first];
    const std::optional<int> amount = read_amount(written.amount, thing, diagnostics_);
    const int copy = written.copy.text.empty() ? kNone : copy_of(thing, written.copy.text, written.copy.span);
    if (thing.is_counted()) return Team::Member{owners_[owner].first, copy, amount.value_or(kWhole)};
    diagnostics_.report(message::kInvalidPlan, written.name.span,
                        fmt::format("no step of the model holds '{}'", thing.name));
    return std::nullopt;
  }

  std::optional<std::vector<Team::Member>> members_in(Column column) {
    auto [text, span, place, is_typed] = cell(column);
    if (text.starts_with('\'')) text.remove_prefix(1);
    if (text.empty() || text == "-") return std::nullopt;
    const std::variant<WrittenNeeds, Unexpected> parsed = parse_needs({text, span}, owner_names_);
    if (const auto* fault = std::get_if<Unexpected>(&parsed)) {
      report_unexpected(*fault, message::kWriteHeld, diagnostics_);
      return std::nullopt;
    }
    std::vector<Team::Member> members;
    for (const std::vector<WrittenHolding>& term : std::get<WrittenNeeds>(parsed)) {
      if (term.size() > 1) report_unexpected({term[1].name, "no choice"}, message::kWriteHeld, diagnostics_);
      if (const std::optional<Team::Member> member = member_of(term.front())) members.push_back(*member);
    }
    return members;
  }

  /// Sets the machine, the unit and the copy, which may also be written as in "cnc #2". False after an error.
  bool read_machine(PlanRow& row) {
    const bool is_task = row.job == kNoJob ? model_.stand_in() != kNoMachine : model_.is_task(row.job);
    if (is_blank(kMachine) && (is_task || is_loose_) && index_of(owner_names_, cell(kMachine).text) < 0) {
      row.machine = is_task ? model_.stand_in() : kNoMachine;
      row.copy = is_task ? copy_of(model_.machines[row.machine], cell(kCopy).text, cell(kCopy).span) : kNone;
      return true;
    }
    Sheet::Cell name = cell(kMachine), copy = cell(kCopy);
    if (const std::size_t mark = name.text.rfind('#');
        mark != std::string_view::npos && copy.text.empty() && index_of(owner_names_, name.text) < 0) {
      copy = {trimmed(name.text.substr(mark + 1)), name.span};
      name.text = trimmed(name.text.substr(0, mark));
    }
    const int owner = find(owner_names_, name.text, name.span, kKinds[kMachine].word);
    if (owner == kNone) return false;
    std::tie(row.machine, row.unit) = owners_[owner];
    const Machine& facts = model_.machines[row.machine];
    row.copy = copy_of(facts, copy.text, copy.span);
    if (row.unit == kNone && !facts.units.empty())
      diagnostics_.report(message::kInvalidPlan, name.span,
                          fmt::format("'{}' has units, so a row must name one of them", facts.name));
    return true;
  }

  std::optional<PlanRow> read_row() {
    PlanRow row{.job = JobId{find(jobs_, cell(kJob).text, cell(kJob).span, kKinds[kJob].word)},
                .machine = {},
                .span = sheet_.row_span(row_)};
    if (row.job == kNoJob && is_loose_) return std::nullopt;
    const bool has_machine = read_machine(row);
    const NamedCalendar& usual = model_.calendars[row.job == kNoJob ? 0 : model_.jobs[row.job].calendar];
    const Machine* own = has_machine && row.machine != kNoMachine && row.machine != model_.stand_in()
                             ? &model_.machines[row.machine]
                             : nullptr;
    const Calendar& calendar = own == nullptr ? usual.calendar : own->calendar;
    const std::optional<Time> start = instant(kStart, calendar), end = instant(kEnd, calendar);
    if (row.job == kNoJob || !has_machine || !start || !end) return std::nullopt;
    std::tie(row.start, row.end) = std::pair(*start, *end);
    if (*end < *start && *start < kNever)
      diagnostics_.report(message::kInvalidPlan, cell(kEnd).span, "this operation ends before it starts");
    row.with = members_in(kWith);
    row.setup_with = members_in(kSetupWith);
    if (!is_blank(kSetupStart)) row.setup_start = instant(kSetupStart, calendar);
    if (is_loose_)
      read_progress(row, model_.jobs[row.job].is_elapsed ? DayLength{}
                         : own == nullptr                ? usual.working_day
                                                         : own->working_day);
    return row;
  }

  const Model& model_;
  Diagnostics& diagnostics_;
  bool is_loose_;
  Time grid_ = grid_of(model_).step();
  ast::File kept_text_;
  Sheet sheet_;
  NameTable jobs_, owner_names_;
  /// Machines and their units, as in `owner_names_`.
  std::vector<std::pair<MachineId, int>> owners_;
  PlanHeader header_;
  std::optional<PlanTimes> times_;
  std::size_t row_ = 0;
  std::set<std::string_view> gone_jobs_;
  std::optional<std::vector<std::string_view>> jobs_without_rows_;
};

}  // namespace

std::vector<PlanRow> read_plan_rows(const SourceFile& source, const Model& model, PlanReading reading,
                                    Diagnostics& diagnostics) {
  return PlanRowReader(source, model, reading, diagnostics).read();
}

}  // namespace shopc
