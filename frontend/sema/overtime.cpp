#include "sema/overtime.hpp"

#include "diagnostics/cost_messages.hpp"
#include "problem/overtime.hpp"

namespace shopc {
namespace {

/// Closed days are few, so a weekly offer is judged in a week after them all.
bool opens_anything(const Model& model, const OvertimeOffer& offer) {
  const auto opens = [&](const Calendar& calendar) {
    return std::ranges::any_of(offer.windows, [&](const Window& window) {
      const Time later =
          window.period ? window.period * (floor_count(calendar.settled_from(), window.period) + 2) : Time{};
      const Time from = std::max(Time{}, window.from + later), to = window.to + later;
      return to > from && calendar.open_before(to) - calendar.open_before(from) < to - from;
    });
  };
  if (offer.thing == kNoMachine)
    return opens(model.calendars.front().calendar) &&
           std::ranges::any_of(model.machines, &Machine::keeps_shop_hours);
  // A thing that is open then for one job's calendar may be closed for another's.
  const Machine& thing = model.machines[offer.thing];
  return !thing.windows_by_calendar.empty() || opens(thing.calendar);
}

}  // namespace

void lower_overtime(Lowering& lowering, const ast::Clause& clause, MachineId thing) {
  Model& model = lowering.model;
  const ast::Token& text = clause.arguments.front();
  lowering.use_free_word("overtime", clause.span());
  lowering.origins.states_rent = true;
  const std::optional<WrittenHours> written = parse_hours(text.text);
  if (!written || written->count) lowering.diagnostics.report(message::kBadHours, text.span);
  const std::optional<Rate> price = lowering.read_money(clause.arguments.back());
  if (!lowering.times.require_start("'overtime'", clause.keyword.span) || !written || !price) return;
  OvertimeOffer offer{thing, {}, *price, std::string(text.text)};
  for (const Shift& shift : written->shifts) {
    if (!written->date) {
      offer.windows.push_back(window_inside(shift, *model.dates));
    } else if (!written->date->exists) {
      lowering.diagnostics.report(message::kNoSuchDate, text.span, text.text.substr(0, text.text.find(' ')));
    } else if (const Date date(written->date->date); model.dates->instant_of(date + shift.to).raw > 0) {
      offer.windows.push_back({std::max(Time{}, model.dates->instant_of(date + shift.from)),
                               model.dates->instant_of(date + shift.to),
                               {}});
    }
  }
  model.overtime.push_back(std::move(offer));
  lowering.origins.overtime.push_back(clause.span());
}

void check_overtime(const Model& model, const Origins& origins, Diagnostics& diagnostics) {
  if (model.overtime.empty()) return;
  if (!with_all_overtime(model))
    diagnostics.fail(message::kOverLimit, origins.overtime.front(),
                     "the number of times that a calendar with this overtime changes before it repeats",
                     Tally::kMostChanges);
  const Shifts first_shifts = shifts_on_offer(model, kNever, 1);
  for (int index = 0; index < size_of(model.overtime); ++index) {
    const OvertimeOffer& offer = model.overtime[index];
    const bool is_offered =
        std::ranges::any_of(offer.windows, [](const Window& window) { return window.period.raw > 0; }) ||
        std::ranges::count(first_shifts, index, &OvertimeShift::offer) > 0;
    if (!is_offered || !opens_anything(model, offer))
      diagnostics.report(message::kOvertimeOpensNothing, origins.overtime[index]);
  }
}

}  // namespace shopc
