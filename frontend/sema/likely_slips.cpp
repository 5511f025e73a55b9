#include "sema/likely_slips.hpp"

#include <utility>

namespace shopc {
namespace {

bool counts_in_unstated_hours(const Lowering& lowering) {
  return lowering.model.dates && lowering.find_setting("time_unit") == nullptr;
}

/// A step of 0 on a machine that costs nothing is how a job waits out its last transport.
bool marks_arrival(const Model& model, const Alternative& visit) {
  const IndexRange<OperationId> earlier = model.operations.of(JobId{model.job_count() - 1});
  return model.machines[visit.machine].terms.is_free() && earlier.size() > 0 &&
         model.operations.alternative(OperationId{earlier.last - 1}).transport;
}

/// Whether they read as a change to the shop's hours: they name a few days only, or a short stretch outside them.
bool looks_like_amendment(const std::vector<Shift>& own, const std::vector<Shift>& shop, const Scale& scale) {
  const auto is_on_own_day = [&](const Shift& shift) {
    return std::ranges::count(own, shift.day, &Shift::day) > 0;
  };
  std::vector<Shift> on_own_days, both = own;
  std::ranges::copy_if(shop, std::back_inserter(on_own_days), is_on_own_day);
  if (on_own_days.empty() || 2 * working_days_in_week(on_own_days) < working_days_in_week(shop)) return true;
  both.insert(both.end(), shop.begin(), shop.end());
  const auto week_of = [&](const std::vector<Shift>& hours) { return working_day_of(hours, scale).week; };
  return week_of(both) == week_of(own) + week_of(shop) && week_of(own) * 2 <= week_of(shop);
}

}  // namespace

bool is_written_as_zero(const ast::Token& token) {
  if (const std::optional<Millionths> number = parse_millionths(token.text)) return number->count == 0;
  return parse_duration(token.text) && token.text.find_first_of("123456789") == std::string_view::npos;
}

void warn_of_lost_hours(Lowering& lowering, Span own_hours) {
  const Machine& machine = lowering.model.machines.back();
  const std::vector<Shift>&own = machine.own_hours.weekly, &shop = lowering.model.calendars.front().hours.weekly;
  // A crew's own hours are its shift.
  if (!own.empty() && !shop.empty() && machine.kind == Machine::Kind::kMachine &&
      looks_like_amendment(own, shop, lowering.model.scale))
    lowering.diagnostics.report(message::kOwnHoursReplace, own_hours, machine.name)
        .add(message::kSettingHere, lowering.hours_span, "hours");
}

void warn_of_plain_rents(Lowering& lowering) {
  const auto& machines = lowering.model.machines;
  const auto by_dates =
      std::ranges::find_if(machines, [](const Machine& machine) { return machine.terms.counts_dates; });
  if (!counts_in_unstated_hours(lowering) || by_dates == machines.end()) return;
  for (const MachineId index : machines.ids()) {
    const std::vector<Rent>& card = machines[index].terms.card;
    if (card.size() == 1 && !card.front().period && card.front().rate)
      lowering.diagnostics.report(message::kPlainRentAmongDays, lowering.origins.machines[index].name,
                                  machines[index].name, by_dates->name);
  }
}

WorkWatcher::WorkWatcher(Lowering& lowering)
    : lowering_(lowering),
      counts_in_unstated_hours_(counts_in_unstated_hours(lowering)),
      first_times_(lowering.model.machines.size()) {}

void WorkWatcher::see(const ast::Token& token, const Alternative& visit) {
  const Model& model = lowering_.model;
  if (!model.dates) return;
  if (!visit.work && !visit.setup && model.machines[visit.machine].has_numbers() && is_written_as_zero(token) &&
      !marks_arrival(model, visit) && !std::exchange(has_warned_of_zero_, true))
    lowering_.diagnostics.report(message::kZeroStillVisits, token.span, model.jobs.back().name,
                                 model.machines[visit.machine].name);
  if (visit.work && checks_units_ && !has_warned_of_unit_) check_unit(token, first_times_[visit.machine]);
}

void WorkWatcher::check_unit(const ast::Token& token, FirstTimes& first) {
  if (parse_number(token.text)) {
    if (!first.bare) first.bare = token;
  } else if (const std::optional<WrittenDuration> written =
                 first.in_days ? std::nullopt : parse_duration(token.text);
             written && written->parts.front().unit >= TimeUnit::kDay) {
    first.in_days = token;
  }
  if (!first.bare || !first.in_days) return;
  has_warned_of_unit_ = true;
  lowering_.diagnostics.report(message::kHoursAmongDays, first.bare->span, first.bare->text, first.in_days->text);
}

}  // namespace shopc
