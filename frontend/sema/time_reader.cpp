#include "sema/time_reader.hpp"

#include <numeric>
#include <utility>

#include "base/phrases.hpp"
#include "problem/time_text.hpp"
#include "sema/lowering.hpp"

namespace shopc {
namespace {

constexpr std::array<std::int64_t, 4> kSecondsInUnit{1, 60, 3600, 86'400};

bool is_bare_number(const ast::Token& token) {
  const std::optional<WrittenQuantity> quantity = token.quoted ? std::nullopt : parse_quantity(token.text);
  return quantity && quantity->rest.empty();
}

/// For an instant that counts from the start: whether it looks like a time of day, or like a spreadsheet's number
/// for a date of this century.
bool may_be_misread(const ast::Token& token, const Dates& dates, bool repeats) {
  constexpr std::int64_t kFirstSerial = 36'526, kLastSerial = 73'050;
  if (token.text.find(':') != std::string_view::npos) return !repeats || dates.first_midnight();
  const std::int64_t number = parse_millionths(token.text).value_or(Millionths{}).count / kScale;
  return number >= kFirstSerial && number <= kLastSerial;
}

}  // namespace

void TimeReader::set_grain(Grain grain, const ast::Clause* time_unit, const ast::Clause* start) {
  grain_ = grain;
  if (grain.has_thirds) lowering_.model.scale.parts = 3;
  if (grain.has_clock) set_clock(time_unit);
  has_start_ = start != nullptr;
  if (has_start_ && !start->damaged) set_start(start->arguments.front());
}

void TimeReader::set_clock(const ast::Clause* time_unit) {
  Model& model = lowering_.model;
  own_unit_ = time_unit == nullptr ? TimeUnit::kHour : time_unit_named(time_unit->arguments.front().text);
  if (!own_unit_ || own_unit_ > TimeUnit::kDay) {
    lowering_.diagnostics.report(message::kBadTimeUnit, time_unit->arguments.front().span,
                                 time_unit->arguments.front().text);
    own_unit_ = TimeUnit::kHour;
  }
  model.time_unit = "h";
  const std::int64_t seconds = kSecondsInUnit[static_cast<int>(*own_unit_)];
  model.scale.parts *= seconds / std::gcd(seconds, kScale);
  model.scale.second = {model.scale.unit().raw / seconds};
}

void TimeReader::set_start(const ast::Token& token) {
  Model& model = lowering_.model;
  const std::optional<WrittenDate> written = parse_date(token.text);
  if (written && written->exists) {
    model.dates = {Date(written->date) + written->time.value_or(std::chrono::seconds(0)), model.scale.second};
  } else if (written || !refuses_local_date(token)) {
    lowering_.diagnostics.report(written ? message::kNoSuchDate : message::kBadStart, token.span, token.text);
  }
}

void TimeReader::require_clock() const {
  if (!grain_.has_clock) throw Grain{true, grain_.has_thirds};
}

bool TimeReader::require_start(std::string_view what, Span span) {
  if (!has_start_ && !std::exchange(has_missed_start_, true))
    lowering_.diagnostics.report(message::kNeedsStart, span, what);
  return lowering_.model.dates.has_value();
}

bool TimeReader::refuses_local_date(const ast::Token& token) {
  const std::vector<std::string> readings = local_date_readings(token.text);
  if (!readings.empty()) {
    lowering_.diagnostics.report(message::kLocalDate, token.span, token.text, list_text(readings, "or"));
  } else if (looks_like_date(token.text)) {
    lowering_.diagnostics.report(message::kBadDate, token.span, token.text);
  }
  return looks_like_date(token.text);
}

Time TimeReader::length_of(std::optional<TimeUnit> unit, const DayLength& lengths) const {
  const Scale& scale = lowering_.model.scale;
  if (!unit) return scale.unit();
  if (unit < TimeUnit::kDay) return scale.second * kSecondsInUnit[static_cast<int>(*unit)];
  if (unit == TimeUnit::kDay) return lengths.day ? lengths.day : scale.day();
  return (lengths.week ? lengths.week : scale.day() * 7) * (unit == TimeUnit::kMonth ? 4 : 1);
}

Time TimeReader::length_in(const ast::Token& token, std::optional<TimeUnit> unit, const DayLength& lengths) {
  if (unit != TimeUnit::kDay || !lengths.day) return length_of(unit, lengths);
  lowering_.origins.counts_working_days = true;
  if (lengths.days_over_week > 0 && !std::exchange(has_warned_of_long_days_, true))
    lowering_.diagnostics.report(message::kLongDays, token.span, clock_time_text(lowering_.model, lengths.day),
                                 lengths.days_over_week, clock_time_text(lowering_.model, lengths.week),
                                 clock_time_text(lowering_.model, lengths.day));
  return lengths.day;
}

std::optional<Time> TimeReader::within_limit(const ast::Token& token, Int128 raw) {
  if (raw <= kLargestRaw) return Time{static_cast<std::int64_t>(raw)};
  lowering_.diagnostics.report(message::kOverLimit, token.span, fmt::format("the time '{}'", token.text),
                               time_text(lowering_.model, Time{kLargestRaw}));
  return std::nullopt;
}

std::optional<Time> TimeReader::quotient(const ast::Token& token, Int128 raw, Int128 divisor) {
  const std::optional<Time> time = within_limit(token, (raw + divisor / 2) / divisor);
  if (!time || raw % divisor == 0) return time;
  if (!grain_.has_thirds && 3 * raw % divisor == 0) throw Grain{grain_.has_clock, true};
  lowering_.warn_of_rounding(token.span, token.text, time_text(lowering_.model, *time));
  return time;
}

std::optional<Time> TimeReader::times_probability(const ast::Token& token, Time time, Time length,
                                                  const Ratio& probability) {
  if (probability.text.empty()) return time;
  Ratio per_length = probability;
  auto divisor = Int128{probability.divisor.digits} * length.raw;
  for (; divisor > UINT64_MAX; divisor /= 10) ++per_length.divisor.exponent;
  per_length.divisor.digits = static_cast<std::uint64_t>(divisor);
  // Both are shifted alike, to keep the time within the limit on values.
  per_length.divisor.exponent -= 6;
  const std::optional<std::int64_t> millionths =
      lowering_.scale(token, {static_cast<std::uint64_t>(time.raw), -6}, per_length);
  return millionths ? times(token, {{static_cast<std::uint64_t>(*millionths), -6}, {}, {}}, length, {})
                    : std::nullopt;
}

std::optional<Time> TimeReader::times_quantity(const ast::Token& token, Time each, std::int64_t quantity) {
  const Int128 raw = quantity == kScale ? each.raw : (Int128{each.raw} * quantity + kScale / 2) / kScale;
  if (raw <= kLargestRaw) return Time{static_cast<std::int64_t>(raw)};
  lowering_.diagnostics.report(message::kOverLimit, token.span, "this time, times the quantity,", "10^12");
  return std::nullopt;
}

std::optional<Time> TimeReader::times(const ast::Token& token, const Ratio& count, Time length,
                                      const Ratio& probability) {
  if (count.is_fraction()) {
    const auto above = lowering_.scale(token, count.value, {}), below = lowering_.scale(token, count.divisor, {});
    if (below == 0) lowering_.diagnostics.report(message::kBadDivisor, token.span_of(count.text), count.text);
    const std::optional<Time> time =
        above && below > 0 ? quotient(token, Int128{*above} * length.raw, *below) : std::nullopt;
    return time ? times_probability(token, *time, length, probability) : std::nullopt;
  }
  const std::optional<std::int64_t> millionths = lowering_.scale(token, count.value, probability);
  if (!millionths || length.raw == kScale) return millionths ? std::optional(Time{*millionths}) : std::nullopt;
  return within_limit(token, (Int128{*millionths} * length.raw + kScale / 2) / kScale);
}

std::optional<TimeReader::Value> TimeReader::with_units(const ast::Token& token, const WrittenDuration& written,
                                                        const DayLength& lengths,
                                                        const std::optional<Ratio>& apart) {
  require_clock();
  if (written.probability && !lowering_.check_probability(token, *written.probability)) return std::nullopt;
  Value value{{}, written.probability, written.parts.back().unit};
  for (const auto& [count, unit] : written.parts) {
    if (!lowering_.check_amount(token, count)) return std::nullopt;
    const std::optional<Time> part =
        times(token, count, length_in(token, unit, lengths), written.probability.value_or(apart.value_or(Ratio{})));
    if (!part) return std::nullopt;
    value.time = capped(value.time + *part);
  }
  return value;
}

std::optional<TimeReader::Value> TimeReader::single_duration(const ast::Token& token, const DayLength& lengths,
                                                             const std::optional<Ratio>& apart,
                                                             std::optional<TimeUnit> unit) {
  std::optional<WrittenQuantity> quantity = token.quoted ? std::nullopt : parse_quantity(token.text);
  if (quantity && !quantity->rest.empty()) {
    if (const std::optional<WrittenDuration> written = parse_duration(token.text))
      return with_units(token, *written, lengths, apart);
    if (looks_like_date(token.text)) {
      lowering_.diagnostics.report(message::kNotADuration, token.span, token.text);
      return std::nullopt;
    }
  }
  if (!lowering_.check_quantity(token, quantity, Lowering::Meaning::kTime)) return std::nullopt;
  const std::optional<Time> time = times(token, quantity->amount, length_in(token, unit, lengths),
                                         quantity->probability.value_or(apart.value_or(Ratio{})));
  return time ? std::optional(Value{*time, quantity->probability, unit}) : std::nullopt;
}

std::optional<TimeReader::Value> TimeReader::expected_duration(const ast::Token& token, const DayLength& lengths,
                                                               const std::optional<Ratio>& apart,
                                                               std::int64_t quantity) {
  if (begins_estimate(token)) return estimated_duration(token, lengths, apart, quantity);
  std::optional<Value> value = single_duration(token, lengths, apart, own_unit_);
  if (!value || quantity == kScale) return value;
  const std::optional<Time> total = times_quantity(token, value->time, quantity);
  if (!total) return std::nullopt;
  value->time = *total;
  return value;
}

std::optional<TimeReader::Value> TimeReader::period(const ast::Token& token, const DayLength& lengths) {
  if (refuses_estimate(token)) return std::nullopt;
  if (const std::optional<TimeUnit> unit = token.quoted ? std::nullopt : time_unit_named(token.text)) {
    require_clock();
    return Value{length_in(token, *unit, lengths), std::nullopt, unit};
  }
  const std::optional<Value> value = expected_duration(token, lengths);
  if (value && value->probability) lowering_.diagnostics.report(message::kProbabilityNotAllowed, token.span);
  return value && !value->probability ? value : std::nullopt;
}

std::optional<Time> TimeReader::duration(const ast::Token& token, const DayLength& lengths) {
  const std::optional<Value> value = period(token, lengths);
  return value ? std::optional(value->time) : std::nullopt;
}

std::optional<TimeReader::Value> TimeReader::instant(const ast::Token& token, DateMeans means, Place place) {
  const bool allows_probability = place == Place::kJobField || place == Place::kJobDeadline,
             repeats = place == Place::kRepeatingWindow;
  const Model& model = lowering_.model;
  const std::optional<WrittenDate> written =
      token.quoted || is_bare_number(token) ? std::nullopt : parse_date(token.text);
  if (!written) {
    if (!is_bare_number(token) && refuses_local_date(token)) return std::nullopt;
    if (place == Place::kJobDeadline && refuses_estimate(token)) return std::nullopt;
    if (model.dates && is_bare_number(token) && may_be_day_and_month(parse_quantity(token.text)->amount)) {
      lowering_.diagnostics.report(message::kFractionOrDate, token.span, token.text);
      return std::nullopt;
    }
    std::optional<Value> value = allows_probability ? expected_duration(token, {}) : period(token);
    if (value && model.dates && may_be_misread(token, *model.dates, repeats))
      lowering_.diagnostics.report(message::kTimeFromStart, token.span, token.text,
                                   instant_text(model, value->time));
    return value;
  }
  if (!written->exists) lowering_.diagnostics.report(message::kNoSuchDate, token.span, token.text);
  if (!written->exists || !require_start("a date", token.span)) return std::nullopt;
  const std::chrono::seconds whole_day = std::chrono::days(means == DateMeans::kEnd ? 1 : 0);
  return Value{model.dates->instant_of(Date(written->date) + written->time.value_or(whole_day))};
}

}  // namespace shopc
