#include "import/plan_rows.hpp"

#include <array>

#include "base/phrases.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/sheet.hpp"
#include "syntax/names.hpp"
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
  enum Column { kJob, kMachine, kStart, kEnd, kCopy };
  static constexpr std::array<std::string_view, 5> kWords{"job", "machine", "start", "end", "copy"};

  /// As it is written in a table, unless another name is written so too.
  void add_name(NameTable& table, const std::string& name) {
    if (table.add(kept_text_.keep(std::string(trimmed(printable(name))))) != NameTable::kMissing)
      table.add(kept_text_.keep(name + '\n'));
  }

  void read_header() {
    for (const Sheet::Cell& cell : sheet_.row(0)) {
      const auto* word =
          std::ranges::find_if(kWords, [&](std::string_view known) { return is_keyword(cell.text, known); });
      if (word == kWords.end() || columns_[word - kWords.begin()]) {
        diagnostics_.report(message::kPlanColumnIgnored, cell.span, cell.text);
      } else {
        columns_[word - kWords.begin()] = cell.column;
      }
    }
    for (const Column column : {kJob, kMachine, kStart, kEnd})
      if (!columns_[column]) diagnostics_.fail(message::kBadPlanHeader, sheet_.row_span(0), kWords[column]);
  }

  [[nodiscard]] Sheet::Cell cell(Column column) const {
    const std::optional<std::uint32_t> index = columns_[column];
    const Sheet::Cell* found = index ? sheet_.cell(row_, *index) : nullptr;
    return found != nullptr ? *found
                            : Sheet::Cell{"", index ? sheet_.cell_span(row_, *index) : sheet_.row_span(row_), 0};
  }

  /// A name that begins like a formula is written after an apostrophe.
  int find(const NameTable& table, Column column) {
    const auto [text, span, place, is_typed] = cell(column);
    int index = table.find(text);
    if (index < 0 && text.starts_with('\'')) index = table.find(trimmed(text.substr(1)));
    if (index >= 0) return index;
    Diagnostic& diagnostic = diagnostics_.report(message::kUnknownName, span, kWords[column], text);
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

  std::optional<int> copy_of(const Machine& machine) {
    const auto [text, span, place, is_typed] = cell(kCopy);
    if (text.empty() && machine.count == 1) return 0;
    const std::int64_t number = parse_millionths(text).value_or(Millionths{}).count;
    if (number % kScale == 0 && number >= kScale && number <= machine.count * kScale) return number / kScale - 1;
    diagnostics_.report(message::kBadCopy, span, machine.name, machine.count);
    return std::nullopt;
  }

  std::optional<PlanRow> read_row() {
    const int job = find(jobs_, kJob), owner = find(owner_names_, kMachine);
    const std::optional<Time> start = instant(kStart), end = instant(kEnd);
    if (job == kNone || owner == kNone || !start || !end) return std::nullopt;
    const auto [machine, unit] = owners_[owner];
    const Machine& facts = model_.machines[machine];
    const std::optional<int> copy = copy_of(facts);
    if (unit == kNone && !facts.units.empty())
      diagnostics_.report(message::kInvalidPlan, cell(kMachine).span,
                          fmt::format("'{}' has units, so a row must name one of them", facts.name));
    if (*end < *start)
      diagnostics_.report(message::kInvalidPlan, cell(kEnd).span, "this operation ends before it starts");
    return PlanRow{JobId{job}, machine, unit, copy.value_or(0), *start, *end, sheet_.row_span(row_)};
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
