#include "import/plan_rows.hpp"

#include <array>

#include "base/phrases.hpp"
#include "diagnostics/crew_messages.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/sheet.hpp"
#include "sema/holding.hpp"
#include "syntax/names.hpp"
#include "syntax/needs.hpp"
#include "syntax/times.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

class PlanRowReader {
 public:
  PlanRowReader(const SourceFile& source, const Model& model, Diagnostics& diagnostics)
      : model_(model), diagnostics_(diagnostics), sheet_(read_sheet(source, kept_text_, diagnostics)) {
    if (sheet_.row_count() == 0) diagnostics.fail(message::kBadPlanHeader, source.start(), kWords.front());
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
    for (row_ = 1; row_ < sheet_.row_count(); ++row_)
      if (const std::optional<PlanRow> row = read_row()) rows.push_back(*row);
    return rows;
  }

 private:
  enum Column { kJob, kMachine, kStart, kEnd, kCopy, kWith, kSetupStart, kSetupWith };
  static constexpr std::array<std::string_view, 8> kWords{"job",  "machine", "start",       "end",
                                                          "copy", "with",    "setup_start", "setup_with"};

  /// As it is written in a table, unless another name is written so too.
  void add_name(NameTable& table, const std::string& name) {
    if (table.add(kept_text_.keep(std::string(trimmed(printable(name))))) != NameTable::kMissing)
      table.add(kept_text_.keep(name + '\n'));
  }

  void read_header() {
    for (const Sheet::Cell& cell : sheet_.row(0)) {
      const auto* word =
          std::ranges::find_if(kWords, [&](std::string_view known) { return is_keyword(cell.text, known); });
      const bool is_of_no_use = word - kWords.begin() >= kWith && !features_of(model_).has(Feature::kHolds);
      if (word == kWords.end() || is_of_no_use || columns_[word - kWords.begin()]) {
        diagnostics_.report(message::kPlanColumnIgnored, cell.span, cell.text);
      } else {
        columns_[word - kWords.begin()] = cell.column;
      }
    }
    for (const Column column : {kJob, kMachine, kStart, kEnd})
      if (!columns_[column] && (column != kMachine || !model_.route.empty()))
        diagnostics_.fail(message::kBadPlanHeader, sheet_.row_span(0), kWords[column]);
  }

  [[nodiscard]] Sheet::Cell cell(Column column) const {
    const std::optional<std::uint32_t> index = columns_[column];
    const Sheet::Cell* found = index ? sheet_.cell(row_, *index) : nullptr;
    return found != nullptr ? *found
                            : Sheet::Cell{"", index ? sheet_.cell_span(row_, *index) : sheet_.row_span(row_), 0};
  }

  /// A name that begins like a formula is written after an apostrophe.
  int find(const NameTable& table, Column column) {
    return find(table, cell(column).text, cell(column).span, kWords[column]);
  }
  int find(const NameTable& table, std::string_view text, Span span, std::string_view kind) {
    int index = table.find(text);
    if (index < 0 && text.starts_with('\'')) index = table.find(trimmed(text.substr(1)));
    if (index >= 0) return index;
    Diagnostic& diagnostic = diagnostics_.report(message::kUnknownName, span, kind, text);
    if (const std::optional<int> near = closest(text, table.names()))
      diagnostic.add(message::kDidYouMean, span, table.names()[*near]);
    return kNone;
  }

  std::optional<Time> instant(Column column) {
    const auto [text, span, place, is_typed] = cell(column);
    if (const std::optional<WrittenDate> date = parse_date(text);
        date && date->exists && (date->time || is_typed) && model_.dates) {
      const Time when = model_.dates->instant_of(Date(date->date) + date->time.value_or(std::chrono::seconds(0)));
      if (when.raw >= 0) return when;
      diagnostics_.report(message::kInvalidPlan, span, "this is before the model's start");
      return std::nullopt;
    }
    const std::optional<std::string> number =
        with_decimal_point(text, sheet_.delimiter() == ';' && text.find('.') == std::string_view::npos ? ',' : '.');
    const std::optional<Millionths> count = model_.dates || !number ? std::nullopt : parse_millionths(*number);
    if (count && count->count <= kLargestRaw / model_.scale.parts) return Time{count->count * model_.scale.parts};
    diagnostics_.report(message::kExpected, span,
                        model_.dates ? "a date and time such as 2027-03-12 14:00" : "a number",
                        text.empty() ? "an empty cell" : fmt::format("'{}'", text));
    return std::nullopt;
  }

  int copy_of(const Machine& machine, std::string_view text, Span span) {
    if (text.empty() && (machine.count == 1 || !machine.has_numbers())) return machine.has_numbers() ? 0 : kNone;
    const std::int64_t number = parse_millionths(text).value_or(Millionths{}).count;
    if (!machine.has_numbers()) {
      diagnostics_.report(message::kInvalidPlan, span,
                          machine.is_pool
                              ? fmt::format("'{}' is a pool, whose members have no numbers", machine.name)
                              : "a job that has 'takes' has no copy; name it under 'with'");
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

  std::optional<PlanRow> read_row() {
    const int job = find(jobs_, kJob);
    const bool has_no_machine = (cell(kMachine).text.empty() || cell(kMachine).text == "-") &&
                                (job == kNone ? model_.stand_in() != kNoMachine : model_.is_task(JobId{job}));
    const int owner = has_no_machine ? kNone : find(owner_names_, kMachine);
    const std::optional<Time> start = instant(kStart), end = instant(kEnd);
    if (job == kNone || (owner == kNone && !has_no_machine) || !start || !end) return std::nullopt;
    const auto [machine, unit] = has_no_machine ? std::pair(model_.stand_in(), kNone) : owners_[owner];
    const Machine& facts = model_.machines[machine];
    const int copy = copy_of(facts, cell(kCopy).text, cell(kCopy).span);
    if (unit == kNone && !facts.units.empty())
      diagnostics_.report(message::kInvalidPlan, cell(kMachine).span,
                          fmt::format("'{}' has units, so a row must name one of them", facts.name));
    if (*end < *start)
      diagnostics_.report(message::kInvalidPlan, cell(kEnd).span, "this operation ends before it starts");
    return PlanRow{JobId{job},
                   machine,
                   unit,
                   copy,
                   *start,
                   *end,
                   sheet_.row_span(row_),
                   members_in(kWith),
                   members_in(kSetupWith),
                   cell(kSetupStart).text.empty() ? std::nullopt : instant(kSetupStart)};
  }

  const Model& model_;
  Diagnostics& diagnostics_;
  ast::File kept_text_;
  Sheet sheet_;
  NameTable jobs_, owner_names_;
  /// Machines and their units, as in `owner_names_`.
  std::vector<std::pair<MachineId, int>> owners_;
  std::array<std::optional<std::uint32_t>, kWords.size()> columns_;
  std::size_t row_ = 0;
};

}  // namespace

std::vector<PlanRow> read_plan_rows(const SourceFile& source, const Model& model, Diagnostics& diagnostics) {
  return PlanRowReader(source, model, diagnostics).read();
}

}  // namespace shopc
