#include "import/planner/routing_sheet.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "diagnostics/planner_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/evidence.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/known_table.hpp"

namespace shopc {
namespace {

/// What the heading of a run time says of it, as "h/100", "pcs/h" and "min per lot" do.
struct RunBasis {
  enum class Kind { kUnsaid, kForSoMany, kPiecesInAUnit, kForTheLot };
  Kind kind = Kind::kUnsaid;
  TimeUnit unit = TimeUnit::kHour;
  std::int64_t pieces = 1;
};

RunBasis basis_of(std::string_view heading) {
  const std::vector<LabelWord> words = words_in(heading);
  std::optional<TimeUnit> unit;
  bool has_pieces = false;
  for (const LabelWord& word : words) {
    const std::string_view before = heading.substr(0, word.text.data() - heading.data());
    const bool divides = trimmed(before).ends_with('/') || case_folded(trimmed(before)).ends_with("per");
    const std::optional<TimeUnit> own = local_time_unit(word.folded);
    if (divides && (word.folded == "lot" || word.folded == "batch" || word.folded == "order"))
      return {RunBasis::Kind::kForTheLot};
    if (divides && unit && whole_number(word.folded) > 1)
      return {RunBasis::Kind::kForSoMany, *unit, whole_number(word.folded)};
    if (divides && own && has_pieces && !unit) return {RunBasis::Kind::kPiecesInAUnit, *own};
    if (own) unit = own;
    has_pieces |= is_about(word.folded, Topic::kPiece) || word.folded == "parts" || word.folded == "units" ||
                  word.folded == "qty";
  }
  return {};
}

class RoutingSheetReader {
 public:
  enum Column { kRouting, kStep, kMachine, kSetup, kEach, kFixed, kLead };
  // clang-format off
  static constexpr std::array<ColumnKind, 7> kKinds{{
      {"routing", "|route|routing id|routing no|part|part no|part number|item|item no|item number|item code|product|article|material|sku|order|order no|work order|job|"},
      {"step", "|op|op no|op number|operation no|operation number|oper no|seq|sequence|op seq|step no|operation|oper|position|pos|"},
      {"machine", "|work centre|work center|workcentre|workcenter|wc|work centre id|work center id|machine name|resource|station|"},
      {"setup", "|setup time|setting|setting time|changeover|"},
      {"each", "|run|run time|runtime|cycle|cycle time|piece time|unit time|time each|run each|machine time|processing time|process time|standard time|time|duration|hours|minutes|min|", "time for each piece"},
      {"fixed", "|fixed time|fixed run|batch time|lot time|time per batch|time per lot|time per order|per batch|per lot|", "fixed time"},
      {"lead", "|lead time|leadtime|subcontract lead time|transport|transport time|move|move time|wait|wait time|", "lead time"}}};
  // clang-format on

  RoutingSheetReader(Sheet sheet, std::optional<std::string_view> shared, const SheetContext& context)
      : context_(context), diagnostics_(context.diagnostics), table_(std::move(sheet), kKinds, context) {
    const SurveyedSheet& surveyed = table_.surveyed();
    const std::optional<std::size_t> named = table_.column(kRouting);
    for (std::size_t column = 0; column < surveyed.width() && (!named || surveyed.is_unsaid(*named)); ++column)
      if (surveyed.heading(column) == shared && surveyed.is_unsaid(column)) table_.set_column(kRouting, column);
    // Under "Operation", names say nothing of the order.
    if (const auto step = table_.column(kStep); step && surveyed.facts[*step].numbers == 0)
      table_.set_column(kStep, std::nullopt);
    table_.require(kRouting, "the routings' names");
  }

  std::string_view read() {
    const bool has_step_rows = table_.column(kMachine) || context_.choice.rows == InputChoice::Rows::kMachines;
    if (has_step_rows) read_step_rows();
    if (!has_step_rows) read_machine_columns();
    if (context_.file.machines.empty()) declare_machines();
    return table_.surveyed().heading(table_.column(kRouting).value());
  }

 private:
  struct StepRow {
    double number;
    ast::Alternative way;
  };

  /// Nothing for an empty cell, or 0.
  std::optional<ast::Token> time_in(CellReader& cells, std::size_t row, std::optional<std::size_t> column) {
    if (!column) return std::nullopt;
    const ast::Token time = cells.read(row, *std::ranges::find(cells.columns(), *column, &UsedColumn::index));
    return time.is_none() || rough_value(time.text) == 0 ? std::nullopt : std::optional(time);
  }

  std::optional<ast::Token> time_for_each(CellReader& cells, std::size_t row) {
    if (basis_.kind == RunBasis::Kind::kUnsaid) return time_in(cells, row, table_.column(kEach));
    const Sheet::Cell* cell = table_.cell(row, kEach);
    if (cell == nullptr || rough_value(cell->text) == 0) return std::nullopt;
    const std::string_view number = cells.number_text(*cell), unit = symbol_of(basis_.unit);
    return ast::Token{context_.file.keep(basis_.kind == RunBasis::Kind::kForSoMany
                                             ? fmt::format("{}/{} {}", number, basis_.pieces, unit)
                                             : fmt::format("1/{} {}", number, unit)),
                      cell->span};
  }

  /// A time for the lot is a fixed one.
  void read_basis(std::size_t column) {
    basis_ = basis_of(table_.surveyed().heading(column));
    if (basis_.kind == RunBasis::Kind::kUnsaid) warn_if_not_per_piece(column);
    if (basis_.kind != RunBasis::Kind::kForTheLot) return;
    basis_ = {};
    if (!table_.surveyed().is_unsaid(column)) return;
    if (table_.column(kFixed)) return table_.set_column(kEach, std::nullopt);
    table_.set_column(kFixed, column);
    table_.set_column(kEach, std::nullopt);
  }

  void warn_if_not_per_piece(std::size_t column) const {
    const SurveyedSheet& sheet = table_.surveyed();
    if (sheet.is_unsaid(column) && !sheet.roles[column].heading.is_per_piece &&
        !is_headed_as(sheet.heading(column), {"each", "|cycle|cycle time|piece time|unit time|"}))
      warn_of_guess(diagnostics_, sheet.span(column),
                    fmt::format("'{}' is the time for each piece", sheet.key(column)),
                    {"it is for the whole order", context_.use_role(sheet.key(column), "fixed")});
  }

  ast::Alternative way_in(CellReader& cells, std::size_t row) {
    const Sheet::Cell& machine = table_.needed_cell(row, kMachine, "the step's machine");
    ast::Alternative way{machine.token(),
                         time_in(cells, row, table_.column(kFixed)).value_or(ast::Token{{}, machine.span})};
    way.each = time_for_each(cells, row);
    way.setup = time_in(cells, row, table_.column(kSetup));
    way.transport = time_in(cells, row, table_.column(kLead));
    if (way.each || !way.time.text.empty()) return way;
    if (std::ranges::none_of(cells.columns(), [&](const UsedColumn& column) {
          return table_.sheet().cell(row, column.index) != nullptr;
        }))
      diagnostics_.fail(message::kExpected, table_.sheet().cell_span(row, cells.columns().back().index),
                        "the step's time", "an empty cell");
    way.time = {"0", machine.span};
    return way;
  }

  /// Rows with one number are the alternatives of a step.
  void add_routing(const ast::Token& name, std::vector<StepRow> rows) {
    std::ranges::stable_sort(rows, {}, &StepRow::number);
    std::vector<ast::Step>& steps = context_.file.routings.emplace_back(ast::Routing{name}).steps;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (at == 0 || rows[at].number != rows[at - 1].number) steps.emplace_back();
      steps.back().push_back(rows[at].way);
    }
    // A job is not done before it is back, so a last lead time needs a step to end at.
    const auto away =
        std::ranges::find_if(steps.back(), [](const ast::Alternative& way) { return way.transport.has_value(); });
    if (away != steps.back().end()) steps.push_back({{away->machine, {"0", away->transport->span}}});
  }

  void read_step_rows() {
    table_.require(kMachine, "the steps' machines");
    if (!table_.column(kFixed) && !table_.column(kLead)) table_.require(kEach, "the steps' times");
    if (const std::optional<std::size_t> each = table_.column(kEach)) read_basis(*each);
    table_.report_reading("a step of a routing");
    table_.warn_of_spare_columns();
    std::vector<UsedColumn> times;
    for (const Column kind : {kSetup, kLead, kFixed, kEach})
      if (const auto column = table_.column(kind)) times.push_back(table_.used(*column, FieldKind::kWork));
    CellReader cells(table_.surveyed(), std::move(times), context_);
    std::vector<std::pair<ast::Token, std::vector<StepRow>>> routings;
    std::map<std::string, std::size_t> places;
    std::size_t current = 0;
    for (const std::size_t row : table_.rows(kRouting)) {
      // An export of merged cells names each routing once.
      if (table_.cell(row, kRouting) != nullptr || routings.empty()) {
        const Sheet::Cell& name = table_.needed_cell(row, kRouting, "the routing's name");
        current = places.try_emplace(case_folded(name.text), routings.size()).first->second;
        if (current == routings.size()) routings.push_back({name.token(), {}});
      }
      auto number = static_cast<double>(row);
      if (table_.column(kStep)) {
        const Sheet::Cell& step = table_.needed_cell(row, kStep, "the step's number");
        number = rough_value(step.text);
        if (std::isnan(number)) diagnostics_.fail(message::kNotANumber, step.span, step.text);
      }
      routings[current].second.push_back({number, way_in(cells, row)});
    }
    for (auto& [name, rows] : routings) add_routing(name, std::move(rows));
  }

  /// Each routing takes the machines from left to right.
  void read_machine_columns() {
    const SurveyedSheet& sheet = table_.surveyed();
    std::vector<UsedColumn> times;
    std::vector<ast::Token> machines;
    for (const std::size_t column : table_.spare_columns()) {
      const std::string_view name = context_.owners->find(sheet.heading(column)) >= 0
                                        ? sheet.heading(column)
                                        : sheet.roles[column].heading.subject;
      if (context_.owners->find(name) < 0) {
        diagnostics_.report(message::kColumnIgnored, sheet.span(column), sheet.key(column));
        continue;
      }
      times.push_back(table_.used(column, FieldKind::kWork));
      machines.push_back({name, sheet.span(column)});
    }
    if (times.empty()) table_.require(kMachine, "the steps' machines");
    diagnostics_.report(
        message::kColumnsTaken, sheet.table.header_span,
        "took each row as a routing, with its time for each piece under each machine, from left to right");
    CellReader cells(sheet, times, context_);
    for (const std::size_t row : table_.rows(kRouting)) {
      ast::Routing& routing = context_.file.routings.emplace_back(
          ast::Routing{table_.needed_cell(row, kRouting, "the routing's name").token()});
      for (std::size_t place = 0; place < times.size(); ++place)
        if (const std::optional<ast::Token> each = time_in(cells, row, times[place].index))
          routing.steps.push_back({{.machine = machines[place], .time = {{}, each->span}, .each = each}});
    }
  }

  void declare_machines() const {
    std::set<std::string> known;
    for (const ast::Routing& routing : context_.file.routings)
      for (const ast::Step& step : routing.steps)
        for (const ast::Alternative& way : step)
          if (!way.machine.quoted && known.insert(case_folded(way.machine.text)).second)
            context_.file.machines.push_back({way.machine});
  }

  const SheetContext& context_;
  Diagnostics& diagnostics_;
  KnownTable table_;
  RunBasis basis_;
};

}  // namespace

bool is_routing_sheet(const Sheet& sheet) {
  using Reader = RoutingSheetReader;
  const ColumnPlaces places = find_columns(sheet, Reader::kKinds);
  const auto has = [&](Reader::Column kind) { return places.columns[kind].has_value(); };
  return has(Reader::kMachine) && (has(Reader::kRouting) || has(Reader::kStep)) &&
         (has(Reader::kEach) || has(Reader::kFixed));
}

std::optional<std::string_view> shared_heading(const Sheet& routings, const Sheet& orders) {
  std::set<std::string> headings;
  for (std::size_t row = 0; row < std::min(orders.row_count(), Sheet::kHeaderRows); ++row)
    for (const Sheet::Cell& cell : orders.row(row)) headings.insert(case_folded(cell.text));
  const ColumnPlaces places = find_columns(routings, RoutingSheetReader::kKinds);
  std::optional<std::string_view> shared;
  for (const Sheet::Cell& cell :
       routings.row_count() == 0 ? std::span<const Sheet::Cell>{} : routings.row(places.row)) {
    const bool is_usual = places.columns[RoutingSheetReader::kRouting] == cell.column;
    const bool may_name = std::ranges::count(places.columns, cell.column) == 0 &&
                          !is_keyword(cell.text, "description") && !parse_heading(cell.text).field;
    if (!headings.contains(case_folded(cell.text))) continue;
    // Each order then has a routing of its own, even for the same part.
    if (is_headed_as(cell.text, {"order", "|order no|order number|work order|works order|wo|job|job no|"}))
      return cell.text;
    if (is_usual || (may_name && !shared)) shared = cell.text;
  }
  return shared;
}

std::string_view import_routings(Sheet sheet, const Sheet* orders, const SheetContext& context) {
  const std::optional<std::string_view> shared = orders == nullptr ? std::nullopt : shared_heading(sheet, *orders);
  return RoutingSheetReader(std::move(sheet), shared, context).read();
}

}  // namespace shopc
