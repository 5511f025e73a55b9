#include "import/plan_times.hpp"

#include "diagnostics/replan_messages.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/local_numbers.hpp"
#include "problem/progress.hpp"

namespace shopc {
namespace {

/// Without what programs add to a time of day and nobody means: ".000", or the "Z" of a clock that has no zone.
std::string_view without_trimmings(std::string_view text) {
  if (text.find(':') == std::string_view::npos) return text;
  if (text.ends_with('Z')) text.remove_suffix(1);
  const std::size_t point = text.find_last_not_of('0');
  return point > text.rfind(':') && text[point] == '.' ? text.substr(0, point) : text;
}

Time instant_of(const Model& model, const WrittenDate& date) {
  return model.dates->instant_of(Date(date.date) + date.time.value_or(std::chrono::seconds(0)));
}

Time length_of(const Model& model, TimeUnit unit, const DayLength& lengths) {
  constexpr int kDaysInMonth = 28;
  const Scale& scale = model.scale;
  const Time day = lengths.day ? lengths.day : scale.day(), week = lengths.week ? lengths.week : scale.day() * 7;
  return std::array{
      scale.second, scale.second * 60, scale.hour(), day, week, week * (kDaysInMonth / 7)}[static_cast<int>(unit)];
}

}  // namespace

PlanTimes::PlanTimes(const Sheet& sheet, const PlanHeader& header, const Model& model, Diagnostics& diagnostics)
    : model_(model), diagnostics_(diagnostics), has_decimal_commas_(sheet.delimiter() != ',') {
  std::vector<Sheet::Cell> dates;
  for (std::size_t row = header.row + 1; row < sheet.row_count() && model.dates; ++row)
    for (const PlanHeader::Column column : {PlanHeader::kStart, PlanHeader::kEnd, PlanHeader::kSetupStart,
                                            PlanHeader::kActualStart, PlanHeader::kActualEnd})
      if (const Sheet::Cell* cell = header.columns[column] ? sheet.cell(row, *header.columns[column]) : nullptr)
        dates.push_back(*cell);
  settle_order(dates);
}

// An order is ruled out by a date that does not exist in it, or is before the start.
void PlanTimes::settle_order(std::span<const Sheet::Cell> dates) {
  constexpr int kFarNearer = 4;
  std::array<int, 2> faults{};
  std::array<Time, 2> farthest{};
  std::optional<std::pair<Sheet::Cell, DateReadings>> doubtful;
  for (const Sheet::Cell& cell : dates) {
    const std::optional<DateReadings> readings = date_readings(without_trimmings(cell.text));
    if (!readings || readings->day_first == readings->month_first) continue;
    if (!doubtful) doubtful = {cell, *readings};
    for (const int order : {0, 1}) {
      const std::optional<WrittenDate> date = parse_date(order == 0 ? readings->day_first : readings->month_first);
      const Time distance = date ? instant_of(model_, *date) - now_of(model_) : Time{};
      faults[order] += !date || distance + now_of(model_) < model_.dates->first_midnight() ? 1 : 0;
      raise_to(farthest[order], std::max(distance, -distance));
    }
  }
  is_month_first_ = faults[0] != faults[1] ? faults[1] < faults[0] : farthest[1] < farthest[0];
  if (!doubtful || faults[0] != faults[1] || faults[0] > 0) return;
  const auto& [cell, readings] = *doubtful;
  if (std::ranges::min(farthest) * kFarNearer <= std::ranges::max(farthest)) {
    diagnostics_.report(message::kDatesTakenAs, cell.span, cell.text,
                        is_month_first_ ? readings.month_first : readings.day_first);
  } else {
    diagnostics_.fail(
        message::kExpected, cell.span,
        fmt::format("a date that has one reading, such as {} or {}", readings.day_first, readings.month_first),
        fmt::format("'{}'", cell.text));
  }
}

std::optional<std::string> PlanTimes::number_in(std::string_view text) const {
  return with_decimal_point(text, has_decimal_commas_ && text.find('.') == std::string_view::npos ? ',' : '.');
}

std::optional<Time> PlanTimes::time_of_number(std::string_view number) const {
  const std::optional<Millionths> count = parse_millionths(number);
  return count && count->count <= kLargestRaw / model_.scale.parts
             ? std::optional(Time{count->count * model_.scale.parts})
             : std::nullopt;
}

std::optional<WrittenDate> PlanTimes::date_in(const Sheet::Cell& cell) const {
  // A spreadsheet that has lost a cell's format shows its number for the day: these are for this century.
  constexpr double kFirstSerial = 36'526, kLastSerial = 73'050;
  if (const std::optional<std::string> number = number_in(cell.text); number && is_standard_number(*number)) {
    const double serial = static_cast<double>(parse_millionths(*number).value_or(Millionths{}).count) / kScale;
    return serial >= kFirstSerial && serial <= kLastSerial ? parse_date(serial_date_text(serial, true))
                                                           : std::nullopt;
  }
  const std::optional<DateReadings> readings = date_readings(without_trimmings(cell.text));
  return readings ? parse_date(is_month_first_ ? readings->month_first : readings->day_first) : std::nullopt;
}

std::optional<PlanTimes::Instant> PlanTimes::instant(const Sheet::Cell& cell, bool takes_date_alone) {
  if (!model_.dates) {
    if (const std::optional<Time> time = time_of_number(number_in(cell.text).value_or(""))) return Instant{*time};
  } else if (const std::optional<WrittenDate> date = date_in(cell);
             date && date->exists && (date->time || cell.is_typed || takes_date_alone)) {
    const Time when = instant_of(model_, *date);
    const bool is_date_alone = !date->time && takes_date_alone;
    if (when >= (is_date_alone ? model_.dates->first_midnight() : Time{})) return Instant{when, is_date_alone};
    diagnostics_.report(message::kInvalidPlan, cell.span, "this is before the model's start");
    return std::nullopt;
  }
  diagnostics_.report(message::kExpected, cell.span,
                      model_.dates ? "a date and time such as 2027-03-12 14:00" : "a number",
                      cell.text.empty() ? "an empty cell" : fmt::format("'{}'", cell.text));
  return std::nullopt;
}

std::optional<Time> PlanTimes::duration(const Sheet::Cell& cell, const DayLength& lengths) {
  const Scale& scale = model_.scale;
  const std::optional<NumberWithUnit> split = split_unit(cell.text);
  const std::string text =
      split ? fmt::format("{} {}", number_in(split->number).value_or("?"), symbol_of(split->unit))
            : std::string(cell.text);
  Int128 sum = -1;
  if (const std::optional<Time> bare = time_of_number(number_in(text).value_or(""))) {
    sum = scale.second && scale.unit() == scale.day()
              ? Int128{bare->raw} * length_of(model_, TimeUnit::kDay, lengths).raw / scale.unit().raw
              : bare->raw;
  } else if (const std::optional<WrittenDuration> written = parse_duration(text);
             written && !written->probability && scale.second) {
    sum = 0;
    for (const auto& [count, unit] : written->parts)
      sum += Int128{to_millionths({}, count).value_or(Millionths{kLargestRaw}).count} *
             length_of(model_, unit, lengths).raw / kScale;
  }
  if (sum >= 0 && sum <= kLargestRaw) return Time{static_cast<std::int64_t>(sum)};
  diagnostics_.report(message::kExpected, cell.span, scale.second ? "a length of work, such as 3 h" : "a number",
                      fmt::format("'{}'", cell.text));
  return std::nullopt;
}

}  // namespace shopc
