#include "import/planner/machine_sheet.hpp"

#include <algorithm>

#include "import/evidence.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/known_table.hpp"
#include "import/planner/routing_sheet.hpp"

namespace shopc {
namespace {

/// Whether it heads the counts in MS Project's own export.
bool lists_resources(std::string_view heading) { return is_headed_as(heading, {"max_units", ""}); }

class MachineSheetReader {
 public:
  enum Column {
    kMachine,
    kKind,
    kCount,
    kOwned,
    kHolds,
    kHours,
    kCalendar,
    kNeeds,
    kHourRate,
    kDayRate,
    kWeekRate,
    kMonthRate,
    kRent,
    kDelivery,
    kRunning,
    kMinimum
  };
  // clang-format off
  static constexpr std::array<ColumnKind, 16> kKinds{{
      {"machine", "|work centre|work center|workcentre|workcenter|wc|machine name|resource|resource name|plant|equipment|crew|station|work centre id|work center id|name|item|code|"},
      {"kind", "|type|resource type|"},
      {"count", "|no of machines|number of machines|machine count|machines|copies|number|quantity|qty|available|units|max units|no off|capacity|"},
      {"owned", "|own|"},
      {"holds", "|load size|batch size|"},
      {"hours", "|shift|shifts|working hours|opening hours|shift pattern|open|"},
      {"calendar", "|"},
      {"needs", "|"},
      {"hour_rate", "|hourly rate|rate per hour|rent per hour|hire per hour|rate hour|rent hour|rate h|rent h|hourly|per hour|hour|h|"},
      {"day_rate", "|daily rate|rate per day|rent per day|hire per day|rate day|rent day|daily|per day|day|"},
      {"week_rate", "|weekly rate|rate per week|rent per week|hire per week|rate week|rent week|weekly|per week|week|"},
      {"month_rate", "|monthly rate|rate per month|rent per month|hire per month|rate month|rent month|monthly|per month|month|"},
      {"rent", "|rental|rate|rates|hire|hire rate|"},
      {"delivery", "|delivery charge|delivery cost|haulage|mobilisation|mobilization|"},
      {"running", "|running cost|running rate|running costs|"},
      {"minimum", "|minimum hire|min hire|"}}};
  // clang-format on

  MachineSheetReader(Sheet sheet, const SheetContext& context)
      : context_(context),
        table_(std::move(sheet), kKinds, context),
        cells_(table_.surveyed(), columns_of_numbers(), context) {
    table_.require(kMachine, "the machines' names");
    check_count();
    // So many hours a day do not say when.
    if (const auto hours = table_.column(kHours);
        hours && table_.surveyed().facts[*hours].numbers >
                     table_.surveyed().facts[*hours].words + table_.surveyed().facts[*hours].slips)
      table_.set_column(kHours, std::nullopt);
  }

  void read() {
    table_.report_reading("a machine");
    table_.warn_of_spare_columns();
    std::vector<ast::Machine> machines;
    for (const std::size_t row : table_.rows(kMachine)) machines.push_back(machine_in(row));
    declare_things(std::move(machines), OwnRates::kKeep, context_.file);
  }

 private:
  /// A capacity is as often a time as a number of machines.
  void check_count() {
    const std::optional<std::size_t> column = table_.column(kCount);
    const SurveyedSheet& sheet = table_.surveyed();
    if (!column || !sheet.is_unsaid(*column)) return;
    const auto is_unit = [](const LabelWord& word) { return local_time_unit(word.folded).has_value(); };
    if (std::ranges::any_of(words_in(sheet.heading(*column)), is_unit))
      return table_.set_column(kCount, std::nullopt);
    if (is_headed_as(sheet.heading(*column), {"capacity", "|available|"}))
      warn_of_guess(context_.diagnostics, sheet.span(*column),
                    fmt::format("'{}' is the number of machines", sheet.key(*column)),
                    {"it is a time", context_.use_role(sheet.key(*column), "ignore")});
  }

  /// MS Project counts in per cent.
  std::string_view count_in(Sheet::Cell cell) {
    if (!cell.text.ends_with('%')) return rough_value(cell.text) == 0 ? "unlimited" : cells_.number_text(cell);
    const double count = rough_value(cell.text.substr(0, cell.text.size() - 1)) / 100;
    return count > 0 ? context_.file.keep(number_cell_text(count)) : cell.text;
  }

  /// Only so that their decimal marks are settled together.
  [[nodiscard]] std::vector<UsedColumn> columns_of_numbers() const {
    std::vector<UsedColumn> columns;
    for (const Column kind : {kHolds, kHourRate, kDayRate, kWeekRate, kMonthRate, kRent, kDelivery, kRunning})
      if (const auto column = table_.column(kind)) columns.push_back(table_.used(*column, FieldKind::kWeight));
    return columns;
  }

  [[nodiscard]] std::optional<TimeUnit> unit_in_heading(const Sheet::Cell& cell) const {
    if (const std::optional<TimeUnit> said = table_.surveyed().roles[cell.column].heading.unit) return said;
    for (const LabelWord& word : words_in(table_.surveyed().heading(cell.column)))
      if (const std::optional<TimeUnit> unit = local_time_unit(word.folded); unit && word.folded != "min")
        return unit;
    return std::nullopt;
  }

  /// A sum of money, without any sign of its currency. Other text is left for validation.
  ast::Token money_in(Sheet::Cell cell) {
    const std::size_t begin = cell.text.find_first_of("-0123456789"),
                      end = cell.text.find_last_of("0123456789") + 1;
    const auto is_only_a_sign = [](std::string_view text) {
      return trimmed(text).empty() || (has_currency_sign(text) && trimmed(text).size() <= 3);
    };
    if (begin < end && is_only_a_sign(cell.text.substr(0, begin)) && is_only_a_sign(cell.text.substr(end)))
      cell.text = cell.text.substr(begin, end - begin);
    return {cells_.number_text(cell), cell.span};
  }

  /// "180", or with its own period "180 per day", "180/day", "180 a day" or "180 pd".
  ast::Clause rate_in(std::string_view keyword, Sheet::Cell cell, std::optional<TimeUnit> period) {
    for (const std::string_view joint : {" per ", "/", " a ", " an ", " p"}) {
      const std::size_t at = cell.text.rfind(joint);
      const std::optional<TimeUnit> own = at == std::string_view::npos
                                              ? std::nullopt
                                              : local_time_unit(trimmed(cell.text.substr(at + joint.size())));
      // "pm" is as often a month as a minute.
      if (!own || cell.text.ends_with(" pm")) continue;
      period = own;
      cell.text = trimmed(cell.text.substr(0, at));
      break;
    }
    ast::Clause rate{{keyword, cell.span}, {money_in(cell)}};
    if (period) rate.arguments.push_back({symbol_of(*period), cell.span});
    return rate;
  }

  void add_rates(std::size_t row, std::vector<ast::Clause>& properties) {
    for (const auto& [kind, period] : {std::pair{kHourRate, TimeUnit::kHour},
                                       {kDayRate, TimeUnit::kDay},
                                       {kWeekRate, TimeUnit::kWeek},
                                       {kMonthRate, TimeUnit::kMonth}})
      if (const Sheet::Cell* cell = table_.cell(row, kind);
          cell != nullptr && rough_value(money_in(*cell).text) != 0)
        properties.push_back(rate_in("rent", *cell, period));
    for (const Column kind : {kRent, kRunning})
      if (const Sheet::Cell* cell = table_.cell(row, kind))
        properties.push_back(rate_in(kKinds[kind].word, *cell, unit_in_heading(*cell)));
    if (const Sheet::Cell* cell = table_.cell(row, kDelivery))
      properties.push_back({{"delivery", cell->span}, {money_in(*cell)}});
    if (const Sheet::Cell* cell = table_.cell(row, kMinimum)) {
      const std::optional<TimeUnit> unit =
          kind_of_cell(cell->text) == CellKind::kNumber ? unit_in_heading(*cell) : std::nullopt;
      properties.push_back(clause_of(
          "minimum",
          unit ? fmt::format("{} {}", cells_.number_text(*cell), symbol_of(*unit)) : std::string(cell->text),
          cell->span, context_.file));
    }
  }

  /// Several shifts are set apart by commas or semicolons.
  void add_hours(const Sheet::Cell& cell, std::vector<ast::Clause>& properties) const {
    for (std::string_view rest = cell.text; !rest.empty();) {
      const std::string_view shift = rest.substr(0, rest.find_first_of(",;"));
      rest.remove_prefix(std::min(rest.size(), shift.size() + 1));
      const std::string_view text = trimmed(shift);
      if (!text.empty())
        properties.push_back(clause_of("hours", std::string(text == "24/7" ? "daily 00:00..24:00" : text),
                                       cell.token().span_of(text), context_.file));
    }
  }

  ast::Machine machine_in(std::size_t row) {
    constexpr ColumnKind kCrew{"crew", "|labour|labor|gang|people|staff|operator|operators|"};
    ast::Machine machine{table_.needed_cell(row, kMachine, "the machine's name").token()};
    const Sheet::Cell* kind = table_.cell(row, kKind);
    machine.is_crew =
        lists_resources(table_.surveyed().heading(table_.column(kCount).value_or(0))) ||
        is_headed_as(kind == nullptr ? table_.surveyed().heading(table_.column(kMachine).value()) : kind->text,
                     kCrew);
    for (const Column column : {kCount, kOwned, kHolds}) {
      const Sheet::Cell* cell = table_.cell(row, column);
      if (cell == nullptr) continue;
      const std::string_view number = column == kCount ? count_in(*cell) : cells_.number_text(*cell);
      machine.properties.push_back({{kKinds[column].word, cell->span}, {{number, cell->span}}});
    }
    for (const Column column : {kCalendar, kNeeds})
      if (const Sheet::Cell* cell = table_.cell(row, column))
        machine.properties.push_back({{kKinds[column].word, cell->span}, {cell->token()}});
    if (const Sheet::Cell* cell = table_.cell(row, kHours)) add_hours(*cell, machine.properties);
    add_rates(row, machine.properties);
    return machine;
  }

  const SheetContext& context_;
  KnownTable table_;
  CellReader cells_;
};

}  // namespace

bool is_machine_sheet(const Sheet& sheet) {
  const ColumnPlaces places = find_columns(sheet, MachineSheetReader::kKinds);
  const std::optional<std::uint32_t> names = places.columns[MachineSheetReader::kMachine];
  if (!names || is_routing_sheet(sheet)) return false;
  const auto has_heading = [&](auto fits) {
    return std::ranges::any_of(sheet.row(places.row), fits, &Sheet::Cell::text);
  };
  if (has_heading([](std::string_view text) {
        return is_headed_as(text, {"task", "|task name|activity|activity name|"});
      }))
    return false;
  if (has_heading(lists_resources)) return true;
  const std::string_view heading = sheet.text(places.row, *names);
  const bool says_more =
      std::count(places.columns.begin(), places.columns.end(), std::nullopt) + 1 < std::ssize(places.columns);
  return says_more && (mentions(heading, Topic::kMachineLabel) || is_keyword(heading, "plant"));
}

void import_machines(Sheet sheet, const SheetContext& context) {
  MachineSheetReader(std::move(sheet), context).read();
}

}  // namespace shopc
