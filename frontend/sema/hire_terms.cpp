#include "sema/hire_terms.hpp"

#include "diagnostics/cost_messages.hpp"
#include "source/unicode.hpp"
#include "syntax/needs.hpp"

namespace shopc {
namespace {

struct WrittenRate {
  const ast::Token *amount, *period;
};

/// Under `charged when_open`, days and weeks are working ones.
DayLength billed_day(const Model& model, const Machine& machine) {
  if (!machine.terms.is_charged_when_open) return {};
  if (!machine.terms.counts_dates) return machine.working_day;
  return {{}, model.scale.day() * working_days_in_week(machine.hours)};
}

/// "week" for `1 week`, and otherwise as it is written.
std::string period_name_of(const ast::Token& token, const TimeReader::Value& value, const Model& model) {
  static constexpr std::array kNames{"second", "minute", "hour", "day", "week", "month"};
  const std::optional<WrittenDuration> written = parse_duration(token.text);
  const bool is_one = written && written->parts.size() == 1 &&
                      to_millionths({}, written->parts.front().count).value_or(Millionths{}).count == kScale;
  if (is_one || time_unit_named(token.text)) return kNames[static_cast<int>(*value.unit)];
  return model.scale.second || model.scale.parts > 1 ? std::string(token.text) : model.text(value.time);
}

bool is_in_days(Lowering& lowering, const WrittenRate& rate) {
  if (rate.period == nullptr) return false;
  if (const std::optional<WrittenDuration> written = parse_duration(rate.period->text))
    return written->parts.back().unit >= TimeUnit::kDay;
  return time_unit_named(rate.period->text)
             .value_or(time_unit_named(lowering.model.time_unit).value_or(TimeUnit::kHour)) >= TimeUnit::kDay;
}

/// Under `time_unit days` and `charged when_open`, a plain rent is for a working day.
void stretch_plain_rent(const Model& model, Machine& machine) {
  const Time working_day = machine.working_day.day;
  if (!machine.terms.is_charged_when_open || !working_day || model.scale.unit() != model.scale.day()) return;
  for (Rent& rent : machine.terms.card) {
    if (rent.period || rent.for_working_day) continue;
    rent.for_working_day = rent.rate;
    const Int128 stretched = (model.scale.once(rent.rate).raw + working_day.raw / 2) / working_day.raw;
    rent.rate.raw = static_cast<std::int64_t>(std::min<Int128>(stretched, INT64_MAX));
  }
}

/// `period` is null for a plain rate.
Rent read_rate(Lowering& lowering, const ast::Token& amount, const ast::Token* period, const DayLength& lengths) {
  Rent rent{lowering.read_money(amount).value_or(Rate{})};
  const std::optional<TimeReader::Value> value =
      period == nullptr ? std::nullopt : lowering.times.period(*period, lengths);
  if (value && !value->time) lowering.diagnostics.report(message::kZeroPeriod, period->span);
  if (!value || !value->time) return rent;
  return {rent.rate, value->time, period_name_of(*period, *value, lowering.model)};
}

Tariff tariff_for(const Model& model, const HireTerms& terms, const Calendar& calendar, Span name,
                  Diagnostics& diagnostics) {
  std::variant<Tariff, Tariff::Fault> built = Tariff::build(terms, calendar, model.scale, model.dates);
  if (const auto* fault = std::get_if<Tariff::Fault>(&built);
      fault != nullptr && *fault == Tariff::Fault::kIntricateCard)
    diagnostics.fail(message::kOverLimit, name,
                     "the table of this rate card, whose periods have too small a common divisor,",
                     fmt::format("{} entries", RateCard::kMostTableEntries));
  if (std::holds_alternative<Tariff::Fault>(built))
    diagnostics.fail(message::kOverLimit, name, "the time that this machine's open dates take to repeat",
                     fmt::format("{} days", Tariff::kMostDates));
  return std::get<Tariff>(std::move(built));
}

}  // namespace

void lower_running(Lowering& lowering, const ast::Clause& clause) {
  Machine& thing = lowering.model.machines.back();
  lowering.use_free_word("running", clause.span());
  lowering.origins.states_rent = true;
  if (clause.arguments.size() > 2) lowering.diagnostics.report(message::kOneRunningRate, clause.arguments[2].span);
  thing.running = read_rate(lowering, clause.arguments.front(),
                            clause.arguments.size() > 1 ? &clause.arguments[1] : nullptr, thing.working_day);
  // Under `time_unit days` too, it is paid for work.
  if (!thing.running.period && lowering.model.scale.second &&
      lowering.model.scale.unit() == lowering.model.scale.day())
    thing.running = {thing.running.rate, thing.working_day.day, "day"};
}

void lower_penalty(Lowering& lowering, const ast::Token& text) {
  Job& job = lowering.model.jobs.back();
  lowering.use_free_word("penalty", text.span);
  lowering.origins.states_rent = true;
  const std::size_t word =
      case_folded(text.text).size() == text.text.size() ? case_folded(text.text).find(" per ") : std::string::npos;
  const std::size_t joint = std::min({word, text.text.find('/'), text.text.size()});
  const ast::Token period =
      part_of(text, trimmed(text.text.substr(std::min(joint + (joint == word ? 5 : 1), text.text.size()))));
  const Rent rent = read_rate(lowering, part_of(text, trimmed(text.text.substr(0, joint))),
                              joint < text.text.size() ? &period : nullptr, {});
  std::tie(job.penalty, job.penalty_period) = std::pair(rent.rate, rent.period);
  job.states_penalty = true;
  if (!job.due) lowering.diagnostics.report(message::kPenaltyWithoutDue, text.span, job.name);
}

void lower_overhead(Lowering& lowering, const ast::Clause& clause) {
  lowering.use_free_word("overhead", clause.span());
  lowering.origins.overhead = clause.span();
  Machine overhead;
  lower_rate_card(lowering, overhead, {&clause}, nullptr);
  if (overhead.terms.has_rent()) lowering.model.overhead = std::move(overhead);
}

void lower_rate_card(Lowering& lowering, Machine& machine, const std::vector<const ast::Clause*>& rents,
                     const ast::Clause* minimum) {
  const Model& model = lowering.model;
  HireTerms& terms = machine.terms;
  std::vector<WrittenRate> rates;
  for (const ast::Clause* rent : rents)
    for (std::size_t at = 0; at < rent->arguments.size(); at += 2)
      rates.push_back({&rent->arguments[at], at + 1 < rent->arguments.size() ? &rent->arguments[at + 1] : nullptr});
  terms.counts_dates = model.dates && !rates.empty() && std::ranges::all_of(rates, [&](const WrittenRate& rate) {
                         return is_in_days(lowering, rate);
                       });
  const DayLength lengths = billed_day(model, machine);

  std::vector<Span> spans;
  for (const auto& [amount, period] : rates) {
    const Rent rent = read_rate(lowering, *amount, period, lengths);
    if (period != nullptr) {
      if (!rent.period) continue;
      if (terms.counts_dates && rent.period.raw % model.scale.day().raw != 0)
        lowering.diagnostics.report(message::kPartOfADate, period->span);
      lowering.origins.has_real_terms |= !parse_millionths(period->text);
    }
    const auto same = std::ranges::find(terms.card, rent.period_name, &Rent::period_name);
    if (same != terms.card.end())
      lowering.given_twice(rent.period ? "the rent per " + rent.period_name : "'rent'", amount->span,
                           spans[same - terms.card.begin()]);
    terms.card.push_back(rent);
    spans.push_back(amount->span);
  }
  lowering.origins.states_rent |= !rates.empty();
  lowering.origins.has_real_terms |= rates.size() > 1;
  if (minimum == nullptr) return;
  terms.minimum = lowering.times.duration(minimum->arguments.front(), lengths).value_or(Time{});
  if (terms.counts_dates) terms.minimum = model.scale.day() * ceil_count(terms.minimum, model.scale.day());
}

void build_tariffs(Model& model, const Origins& origins, Diagnostics& diagnostics) {
  if (model.overhead)
    model.overhead->tariff = tariff_for(model, model.overhead->terms, {}, origins.overhead, diagnostics);
  for (const MachineId index : model.machines.ids()) {
    Machine& machine = model.machines[index];
    if (machine.terms.allows_rehire && model.policy != Policy::kCheapest)
      diagnostics.fail(message::kRehireNeedsCheapest, origins.machines[index].rehire, name_of(model.policy));
    if (machine.owned == machine.count) machine.terms = {};
    stretch_plain_rent(model, machine);
    const Span name = origins.machines[index].name;
    machine.tariff = tariff_for(model, machine.terms, machine.calendar, name, diagnostics);
    for (OddCopy& odd : machine.odd_copies)
      odd.tariff = tariff_for(model, machine.terms, odd.calendar, name, diagnostics);
  }
}

}  // namespace shopc
