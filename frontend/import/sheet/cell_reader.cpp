#include "import/sheet/cell_reader.hpp"

#include <algorithm>
#include <utility>

#include "diagnostics/table_messages.hpp"
#include "diagnostics/workbook_messages.hpp"
#include "import/sheet/column_facts.hpp"
#include "import/sheet/local_numbers.hpp"
#include "syntax/estimates.hpp"

namespace shopc {
namespace {

/// The one after it, or else that of its first point that has one. Nothing for any other text.
std::optional<TimeUnit> unit_of_estimate(std::string_view text) {
  const WrittenEstimate estimate = parse_estimate(text).value_or(WrittenEstimate{});
  for (const std::string_view point : estimate.points)
    if (const std::optional<WrittenDuration> duration = parse_duration(point)) return duration->parts.back().unit;
  return estimate.unit;
}

bool holds_text(FieldKind kind) {
  return kind == FieldKind::kFamily || kind == FieldKind::kSteps ||
         (is_programme_field(kind) && kind != FieldKind::kTakes && kind != FieldKind::kSize);
}
bool holds_instants(FieldKind kind) {
  return kind == FieldKind::kDue || kind == FieldKind::kRelease || kind == FieldKind::kDeadline;
}
bool holds_durations(FieldKind kind) {
  return kind == FieldKind::kWork || kind == FieldKind::kTakes || kind == FieldKind::kSetup ||
         kind == FieldKind::kTransport || kind == FieldKind::kLegTransport || kind == FieldKind::kLongestWait ||
         kind == FieldKind::kLegLongestWait;
}

bool is_stored_midnight(const Sheet::Cell& cell) { return cell.is_typed && cell.text.ends_with(" 00:00:00"); }

/// "12" of a workbook's "12 pcs" or "12 €", whose words come from its format.
std::string_view without_measure(const Sheet::Cell& cell) {
  const std::string_view number = cell.text.substr(0, cell.text.find(' '));
  return cell.is_typed && is_standard_number(number) && kind_of_cell(cell.text) == CellKind::kText ? number
                                                                                                   : cell.text;
}

/// The date, if a CSV has a day of this century as 20270315, or as a workbook's number for it.
std::optional<std::string> serial_date(std::string_view text, const UsedColumn& column) {
  constexpr double kFirstSerial = 36'526, kLastSerial = 73'050;
  if (!holds_instants(column.kind)) return std::nullopt;
  if (text.size() == 8 && text.starts_with("20") && is_plain_integer(text)) {
    const std::string date = fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6));
    if (const std::optional<WrittenDate> read = parse_date(date); read && read->exists) return date;
  }
  if (!column.role.heading.says_date) return std::nullopt;
  const double serial = static_cast<double>(parse_millionths(text).value_or(Millionths{}).count) / kScale;
  return serial >= kFirstSerial && serial <= kLastSerial ? std::optional(serial_date_text(serial)) : std::nullopt;
}

/// Whether a year of two digits, as in 27/03/15, puts a date years before the start.
bool may_have_year_first(std::string_view written, std::string_view date, std::string_view start) {
  const std::optional<WrittenDate> read = parse_date(date), begins = parse_date(start);
  return read && begins && written.find(date.substr(0, 4)) == std::string_view::npos &&
         read->date.year() + std::chrono::years(1) < begins->date.year();
}

}  // namespace

CellReader::CellReader(const SurveyedSheet& sheet, std::vector<UsedColumn> columns, const SheetContext& context,
                       bool multiplies)
    : table_(sheet.table),
      columns_(std::move(columns)),
      context_(context),
      diagnostics_(context.diagnostics),
      date_evidence_(sheet.width()) {
  for (UsedColumn& column : columns_) {
    if (holds_durations(column.kind) && !column.role.heading.unit) find_units(sheet, column);
    if (!holds_text(column.kind)) survey(column);
  }
  settle_quantity(multiplies);
  settle_unit();
}

// A column of units is for the durations before it, and the last one also for those after it.
void CellReader::find_units(const SurveyedSheet& sheet, UsedColumn& column) const {
  for (std::size_t other = 0; other < sheet.width() && column.unit_column.value_or(0) <= column.index; ++other)
    if (sheet.facts[other].holds_units && sheet.is_unsaid(other)) column.unit_column = other;
  if (!column.unit_column) column.role.heading.unit = table_.unit;
}

std::optional<TimeUnit> CellReader::unit_at(std::size_t row, const UsedColumn& column) const {
  return column.unit_column ? local_time_unit(table_.sheet.text(row, *column.unit_column))
                            : column.role.heading.unit;
}

void CellReader::settle_quantity(bool multiplies) {
  const auto is_per_piece = [](const UsedColumn& column) { return column.role.heading.is_per_piece; };
  const auto per_piece = std::ranges::find_if(columns_, is_per_piece);
  if (per_piece == columns_.end()) return;
  const auto quantity = std::ranges::find(columns_, FieldKind::kQuantity, &UsedColumn::kind);
  const ast::Token& heading = table_.headings[per_piece->index];
  if (quantity == columns_.end()) {
    diagnostics_.report(message::kNoQuantity, heading.span, heading.text,
                        context_.columns_option("NAME", "quantity"));
  } else if (multiplies || std::ranges::any_of(columns_, [&](const UsedColumn& column) {
               return (column.kind == FieldKind::kWork) != is_per_piece(column);
             })) {
    quantity_column_ = quantity->index;
    columns_.erase(quantity);
  }
}

void CellReader::survey_number(std::string_view text) {
  if (is_plain_integer(text) || (shows_point_ && is_standard_number(text))) return;
  const bool by_point = with_decimal_point(text, '.').has_value(),
             by_comma = with_decimal_point(text, ',').has_value();
  shows_point_ |= by_point && !by_comma;
  shows_comma_ |= by_comma && !by_point;
}

Sheet::Cell CellReader::plain_time(const Sheet::Cell& cell) {
  std::optional<std::string> plain = timedelta_text(cell.text);
  return plain ? Sheet::Cell{context_.file.keep(*std::move(plain)), cell.span, cell.column, cell.is_typed} : cell;
}

void CellReader::survey(UsedColumn& column) {
  const bool is_instant = holds_instants(column.kind), is_time = is_instant || holds_durations(column.kind);
  const auto note_unit = [&](TimeUnit unit, const ast::Token& token) {
    mixes_units_ |= only_unit_.value_or(unit) != unit;
    only_unit_ = unit;
    if (!with_unit_) with_unit_ = token;
  };
  if (is_time && column.role.heading.unit)
    note_unit(*column.role.heading.unit, table_.headings[column.index].text.empty()
                                             ? ast::Token{"the title", table_.header_span}
                                             : table_.headings[column.index]);
  std::optional<ast::Token>& bare = is_instant ? bare_instant_ : bare_duration_;
  for (std::size_t row = table_.first_row; row < table_.sheet.row_count(); ++row) {
    const Sheet::Cell* stored = table_.sheet.cell(row, column.index);
    if (stored == nullptr) continue;
    const Sheet::Cell cell = is_time ? plain_time(*stored) : *stored;
    const CellKind kind = is_time ? kind_of_cell(cell.text) : CellKind::kNumber;
    const std::optional<TimeUnit> estimates_unit =
        kind == CellKind::kDuration ? unit_of_estimate(cell.text) : std::nullopt;
    if (estimates_unit) {
      note_unit(*estimates_unit, cell.token());
    } else if (kind == CellKind::kNumber || points_length(cell.text) > 0) {
      if (!cell.is_typed && kind == CellKind::kNumber) survey_number(cell.text);
      const std::optional<TimeUnit> unit = unit_at(row, column);
      if (unit && column.unit_column)
        note_unit(*unit,
                  {table_.sheet.text(row, *column.unit_column), table_.sheet.cell_span(row, *column.unit_column)});
      if (!bare && is_time && !unit && cell.text.find_first_of("123456789") != std::string_view::npos &&
          !is_rent_label(table_.sheet.row(row).front().text) && !serial_date(cell.text, column))
        bare = cell.token();
    } else if (const std::optional<NumberWithUnit> split = split_unit(cell.text)) {
      if (!cell.is_typed) survey_number(split->number);
      note_unit(split->unit, cell.token());
    } else if (const std::optional<WrittenDuration> duration = parse_duration(cell.text)) {
      for (const WrittenDuration::Part& part : duration->parts) note_unit(part.unit, cell.token());
      if (cell.text.find(':') != std::string_view::npos && !std::exchange(has_clock_times_, true))
        with_unit_ = cell.token();
    } else if (const std::optional<DateReadings> readings = date_readings(cell.text)) {
      column.has_times_of_day |= cell.text.find(':') != std::string_view::npos && !is_stored_midnight(cell);
      for (DateEvidence* evidence : {&date_evidence_[column.index], &all_date_evidence_}) {
        evidence->day_first |= readings->month_first.empty();
        evidence->month_first |= readings->day_first.empty();
      }
    }
  }
}

void CellReader::settle_unit() {
  if (const ast::Clause* stated = context_.setting("time_unit")) {
    unit_ = time_unit_named(stated->arguments.front().text);
    return;
  }
  const bool has_start = context_.setting("start") != nullptr;
  if (has_start) unit_ = TimeUnit::kHour;
  if (!with_unit_) return;
  const bool has_one_unit = !mixes_units_ && !has_clock_times_ && only_unit_ <= TimeUnit::kDay;
  unit_ = has_one_unit && !has_start ? only_unit_ : TimeUnit::kHour;
  if (!has_start)
    context_.file.settings.push_back(
        {{"time_unit", with_unit_->span}, {{symbol_of(unit_.value_or(TimeUnit::kHour)), with_unit_->span}}});
  const auto is_headed_otherwise = [](const UsedColumn& column) {
    return column.role.heading.unit.value_or(TimeUnit::kHour) != TimeUnit::kHour;
  };
  if (!has_start && !has_one_unit && !bare_duration_ && !bare_instant_ &&
      std::ranges::any_of(columns_, is_headed_otherwise))
    diagnostics_.report(message::kCountsInHours, table_.header_span,
                        context_.statement_option("time_unit \"min\""));
  const bool is_plain = has_one_unit && only_unit_ == unit_;
  const std::optional<ast::Token>& bare = bare_duration_ || is_plain ? bare_duration_ : bare_instant_;
  if (!bare || (is_plain && unit_ == TimeUnit::kHour)) return;
  const std::string remedy = context_.statement_option("time_unit \"min\"");
  diagnostics_
      .report(has_start && !has_clock_times_ ? message::kHoursAssumed : message::kBareNumber, bare->span,
              bare->text, with_unit_->text, remedy)
      .add(message::kUnitHere, with_unit_->span);
}

std::string_view CellReader::number_text(const Sheet::Cell& cell) {
  if (is_plain_integer(cell.text) ||
      ((cell.is_typed || (shows_point_ && !shows_comma_)) && is_standard_number(cell.text)))
    return cell.text;
  if (const std::string_view number = without_measure(cell); number != cell.text) return number;
  const std::optional<std::string> by_point = with_decimal_point(cell.text, '.'),
                                   by_comma = with_decimal_point(cell.text, ',');
  const auto keep = [&](const std::string& text) {
    return text == cell.text ? cell.text : context_.file.keep(text);
  };
  if (by_point && !by_comma && shows_comma_ && !std::exchange(warned_of_point_, true))
    diagnostics_.report(message::kMixedMarks, cell.span, cell.text);
  if (!by_point || !by_comma || by_point == by_comma)
    return by_point ? keep(*by_point) : by_comma ? keep(*by_comma) : cell.text;
  if (shows_point_ != shows_comma_) return keep(shows_point_ ? *by_point : *by_comma);
  // A point is the language's own mark, unless semicolons suggest a country that writes thousands with it.
  const char delimiter = table_.sheet.delimiter();
  if (shows_point_ || cell.text.find(',') != std::string_view::npos || delimiter == ';') {
    diagnostics_.report(message::kAmbiguousNumber, cell.span, cell.text, *by_point, *by_comma);
  } else if (delimiter != ',' && delimiter != ' ' && !std::exchange(warned_of_point_, true)) {
    diagnostics_.report(message::kPointAssumed, cell.span, cell.text);
  }
  return keep(*by_point);
}

std::string_view CellReader::date_text(const Sheet::Cell& cell, const UsedColumn& column,
                                       const DateReadings& readings) {
  DateEvidence evidence = date_evidence_[column.index];
  if (!evidence.day_first && !evidence.month_first) evidence = all_date_evidence_;
  if (const DateOrder said = column.role.date_order; said != DateOrder::kUnsaid)
    evidence = {said == DateOrder::kDayFirst, said == DateOrder::kMonthFirst};
  const std::string& date = evidence.month_first && !(evidence.day_first && readings.month_first.empty())
                                ? readings.month_first
                                : readings.day_first;
  const bool is_unclear = evidence.day_first == evidence.month_first &&
                          readings.day_first != readings.month_first && !readings.day_first.empty() &&
                          !readings.month_first.empty();
  if (is_unclear && !std::exchange(asked_about_dates_, true))
    diagnostics_.report(
        message::kAmbiguousDate, cell.span, cell.text, readings.day_first, readings.month_first,
        context_.columns_option(column_key(table_, column.index), field_text(column.kind, "") + " day-first"));
  if (date.empty()) diagnostics_.report(message::kNoSuchDate, cell.span, cell.text);
  if (const ast::Clause* start = context_.setting("start");
      start != nullptr && !date.empty() && may_have_year_first(cell.text, date, start->arguments.front().text))
    diagnostics_.report(message::kShortYear, cell.span, cell.text, date);
  if (context_.setting("start") != nullptr) return date.empty() ? "-" : context_.file.keep(date);
  if (!std::exchange(asked_for_start_, true))
    diagnostics_.report(message::kDatesNeedStart, cell.span, context_.statement_option("start 2027-03-01"),
                        context_.columns_option(column_key(table_, column.index), "ignore"));
  return "-";
}

void CellReader::check_fraction(const Sheet::Cell& cell, std::string_view number, bool is_instant) {
  if (number.find('/') == std::string_view::npos) return;
  const std::optional<WrittenQuantity> quantity = parse_quantity(number);
  if (!quantity || !may_be_day_and_month(quantity->amount)) return;
  if (is_instant) diagnostics_.fail(message::kFractionOrDate, cell.span, cell.text);
  if (!std::exchange(warned_of_fraction_, true))
    diagnostics_.report(message::kFractionAssumed, cell.span, cell.text);
}

std::string_view CellReader::time_text(const Sheet::Cell& cell, const UsedColumn& column,
                                       std::optional<TimeUnit> headed) {
  const auto with_unit = [&](std::string_view number, TimeUnit unit) {
    const std::size_t end = trimmed(number.substr(0, number.find('@'))).size();
    return context_.file.keep(fmt::format("{} {}{}", number.substr(0, end), symbol_of(unit), number.substr(end)));
  };
  const CellKind kind = kind_of_cell(cell.text);
  if (holds_instants(column.kind)) {
    if (const std::optional<std::string> date = serial_date(cell.text, column))
      return date_text(cell, column, {*date, *date});
    // Libraries and databases keep a day as its midnight.
    if (kind == CellKind::kDate && is_stored_midnight(cell) && !column.has_times_of_day) {
      const std::string day(cell.text.substr(0, cell.text.find(' ')));
      if (column.kind != FieldKind::kRelease && !std::exchange(warned_of_midnight_, true))
        diagnostics_.report(message::kMidnightAsDay, cell.span, day);
      return date_text(cell, column, {day, day});
    }
    if (const auto readings = kind == CellKind::kDate ? date_readings(cell.text) : std::nullopt)
      return date_text(cell, column, *readings);
  }
  if (points_length(cell.text) > 0)
    return headed && headed != unit_ && !unit_of_estimate(cell.text) ? with_unit(cell.text, *headed) : cell.text;
  if (kind == CellKind::kNumber) {
    const std::string_view number = number_text(cell);
    check_fraction(cell, number, holds_instants(column.kind));
    return headed && headed != unit_ && !cell.token().is_none() ? with_unit(number, *headed) : number;
  }
  if (const std::optional<NumberWithUnit> split = split_unit(cell.text))
    return with_unit(number_text({split->number, cell.span, cell.column, cell.is_typed}), split->unit);
  // Under "min", 1:30 is a minute and a half.
  const bool counts_minutes =
      headed == TimeUnit::kMinute && kind == CellKind::kDuration && std::ranges::count(cell.text, ':') == 1;
  const std::size_t colon = cell.text.find(':');
  return counts_minutes ? context_.file.keep(
                              fmt::format("{} min {} s", cell.text.substr(0, colon), cell.text.substr(colon + 1)))
                        : cell.text;
}

std::string_view CellReader::times_quantity(std::string_view time, std::size_t row) {
  const Sheet::Cell* cell = table_.sheet.cell(row, quantity_column_.value_or(0));
  if (cell == nullptr)
    diagnostics_.fail(message::kExpected, table_.sheet.cell_span(row, quantity_column_.value_or(0)),
                      "the number of pieces", "an empty cell");
  const std::optional<WrittenQuantity> pieces = parse_quantity(number_text(*cell));
  if (!pieces || !pieces->rest.empty() || pieces->amount.value.negative)
    diagnostics_.fail(message::kNotANumber, cell->span, cell->text);
  const auto product = [&](const Ratio& count) {
    const std::optional<Millionths> millionths = to_millionths(count.value, pieces->amount);
    if (!millionths) diagnostics_.fail(message::kOverLimit, cell->span, "a time, times this quantity,", "10^12");
    return text(Rate{millionths->count}) +
           std::string(count.is_fraction() ? count.text.substr(count.text.find('/')) : "");
  };
  const std::optional<WrittenQuantity> each = parse_quantity(time);
  std::string total;
  if (const std::optional<WrittenEstimate> estimate = parse_estimate(time)) {
    for (const std::string_view point : estimate->points)
      total.append(total.empty() ? "(" : ", ").append(times_quantity(point, row));
    return context_.file.keep(total.append(time.substr(time.find(')'))));
  }
  if (const std::optional<WrittenDuration> duration = parse_duration(time)) {
    for (const auto& [count, unit] : duration->parts)
      total += fmt::format("{} {} ", product(count), symbol_of(unit));
  } else if (each && each->rest.empty() && !each->amount.is_percentage() && !each->amount.value.negative) {
    total = product(each->amount) + " ";
  } else {
    return time;
  }
  return trimmed(context_.file.keep(total + std::string(time.substr(std::min(time.find('@'), time.size())))));
}

ast::Token CellReader::read(std::size_t row, const UsedColumn& column) {
  const Sheet::Cell* cell = table_.sheet.cell(row, column.index);
  if (cell == nullptr) return {"-", table_.sheet.cell_span(row, column.index)};
  if (cell->is_typed && is_failed_formula(cell->text)) {
    diagnostics_.report(cell->text.starts_with('=') ? message::kFormulaWithoutValue : message::kFormulaError,
                        cell->span, cell->text,
                        context_.columns_option(column_key(table_, column.index), "ignore"));
    return {"0", cell->span};
  }
  if (holds_text(column.kind)) return cell->token();
  if (!holds_instants(column.kind) && !holds_durations(column.kind)) return {number_text(*cell), cell->span};
  const std::optional<TimeUnit> headed = unit_at(row, column);
  const std::string_view time = time_text(plain_time(*cell), column, headed);
  return {quantity_column_ && column.role.heading.is_per_piece ? times_quantity(time, row) : time, cell->span};
}

void refuse_failed_names(const ast::Table& table, const SheetContext& context) {
  const SourceFile& source = context.source;
  if (!source.is_grid) return;
  const auto check = [&](const ast::Token& name) {
    if (name.span.begin < source.base || name.span.end - source.base > source.text.size()) return;
    // Text that only looks like a formula has quotes there.
    const std::string_view stored =
        std::string_view(source.text).substr(name.span.begin - source.base, name.span.end - name.span.begin);
    // The reader takes the quotes off ="007", which is right only if there are no more.
    const bool is_pieced = stored.starts_with("=\"") && name.text.find('"') != std::string_view::npos;
    if (is_pieced || (is_failed_formula(stored) && name.text.ends_with(stored)))
      context.diagnostics.fail(message::kNameWithoutValue, name.span, stored);
  };
  for (const ast::Machine& machine : context.file.machines) check(machine.name);
  for (std::size_t row = 0; row < table.row_count(); ++row) check(table.cells[row * table.width()]);
}

}  // namespace shopc
