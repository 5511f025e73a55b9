#include "problem/overtime.hpp"

#include <set>

#include "problem/progress.hpp"

namespace shopc {
namespace {

using Windows = std::vector<Window>;
struct TooIntricate {};

template <class Value, class Fault>
Value built(std::variant<Value, Fault> result) {
  if (std::holds_alternative<Fault>(result)) throw TooIntricate{};
  return std::get<Value>(std::move(result));
}

Tally tally_of(const std::vector<Windows>& layers, const Tally::Rule& rule) {
  std::optional<Tally> tally = Tally::of(layers, rule);
  if (!tally) throw TooIntricate{};
  return *std::move(tally);
}

Windows without(const Windows& windows, const Windows& removed) {
  if (windows.empty() || removed.empty()) return windows;
  return tally_of({windows, removed}, [](const std::vector<bool>& is_in) { return is_in[0] && !is_in[1] ? 1 : 0; })
      .windows_of(1);
}

Windows joined(Windows windows, std::span<const Window> more) {
  windows.insert(windows.end(), more.begin(), more.end());
  return windows;
}

const Windows& closed_days_of(const Model& model, MachineId thing) {
  const Windows& shops = model.calendars.front().hours.closed;
  if (thing == kNoMachine) return shops;
  const Machine& facts = model.machines[thing];
  const Windows& named = model.calendars[facts.named_calendar].hours.closed;
  return !facts.own_hours.closed.empty() ? facts.own_hours.closed : !named.empty() ? named : shops;
}

/// Nothing if it is over by time 0, or begins on a closed day.
std::optional<OvertimeShift> shift_at(const Model& model, int offer, const Window& window, std::int64_t week) {
  const Time from = std::max(Time{}, window.from + window.period * week), to = window.to + window.period * week;
  const auto holds_it = [&](const Window& closed) { return closed.from <= from && from < closed.to; };
  if (to <= from || std::ranges::any_of(closed_days_of(model, model.overtime[offer].thing), holds_it))
    return std::nullopt;
  return OvertimeShift{from, to, offer};
}

/// In `opened`, all of a pool are on duty that are not away. Returns the time in which that leaves any.
Windows staff_pool(Machine& pool, const Windows& opened) {
  std::set<int> counts;
  for (const Tally::Stretch& stretch : pool.supply->stretches()) counts.insert(stretch.value);
  counts.erase(kClosedPool);
  std::vector<Windows> layers{opened};
  for (const int count : counts) layers.push_back(pool.supply->windows_of(count));
  for (const OddCopy& member : pool.odd_copies) layers.push_back(member.windows);
  pool.supply = tally_of(layers, [&](const std::vector<bool>& is_in) {
    auto layer = is_in.begin() + 1;
    for (const int count : counts)
      if (*layer++) return count;
    const int present = pool.count - static_cast<int>(std::count(layer, is_in.end(), true));
    return is_in.front() && present > 0 ? present : kClosedPool;
  });
  return without(opened, pool.supply->windows_of(kClosedPool));
}

void open_thing(Model& model, MachineId index, const Windows& own_shifts, const Windows& shops_shifts) {
  Machine& thing = model.machines[index];
  if (thing.windows.empty() || (own_shifts.empty() && shops_shifts.empty())) return;
  const Windows own_windows(thing.windows.begin(), thing.windows.begin() + thing.own_window_count);
  Windows opened = without(joined(own_shifts, shops_shifts), joined(own_windows, closed_days_of(model, index)));
  if (thing.supply) opened = staff_pool(thing, opened);
  const auto open_in = [&](Windows& windows, const Windows& shifts) {
    if (!windows.empty())
      windows = joined(own_windows, without({windows.begin() + thing.own_window_count, windows.end()}, shifts));
  };
  open_in(thing.windows, opened);
  // The shop's overtime is not for a job that keeps another calendar.
  for (int calendar = 0; calendar < size_of(thing.windows_by_calendar); ++calendar)
    open_in(thing.windows_by_calendar[calendar],
            calendar == 0 ? opened : without(opened, without(opened, own_shifts)));

  const auto settle = [&](int copy, Calendar& calendar, Tariff& tariff) {
    calendar = built(Calendar::build(thing.windows_of(copy)));
    if (thing.terms.has_rent()) tariff = built(Tariff::build(thing.terms, calendar, model.scale, model.dates));
  };
  settle(kNone, thing.calendar, thing.tariff);
  for (OddCopy& odd : thing.odd_copies)
    if (!thing.is_pool) settle(odd.copy, odd.calendar, odd.tariff);
}

/// Lags ignore overtime, so the links get a copy of the shop's calendar as it was.
void open_shop(Model& model, const Windows& shifts) {
  if (shifts.empty()) return;
  model.calendars.push_back(model.calendars.front());
  for (Precedence& link : model.precedences)
    if (link.calendar == 0) link.calendar = size_of(model.calendars) - 1;
  NamedCalendar& shop = model.calendars.front();
  shop.windows = without(shop.windows, without(shifts, shop.hours.closed));
  shop.calendar = built(Calendar::build(shop.windows));
}

/// `windows` is by offer.
std::optional<Model> opened_in(Model model, const std::vector<Windows>& windows) {
  const auto shifts_of = [&](MachineId thing) {
    Windows own;
    for (int offer = 0; offer < size_of(windows); ++offer)
      if (model.overtime[offer].thing == thing) own = joined(std::move(own), windows[offer]);
    return own;
  };
  try {
    const Windows shops = shifts_of(kNoMachine);
    for (const MachineId thing : model.machines.ids())
      open_thing(model, thing, shifts_of(thing), model.machines[thing].keeps_shop_hours() ? shops : Windows{});
    open_shop(model, shops);
  } catch (const TooIntricate&) {
    return std::nullopt;
  }
  // Work under way runs through a shift.
  if (model.progress && !model.progress->steps.empty()) settle_progress(model, *model.progress);
  return model;
}

}  // namespace

Shifts shifts_on_offer(const Model& model, Time until, int most) {
  const auto first_week = [&](const Window& window) -> std::int64_t {
    return window.period && now_of(model)
               ? std::max<std::int64_t>(0, ceil_count(now_of(model) - window.from, window.period))
               : 0;
  };
  Shifts shifts;
  for (int offer = 0; offer < size_of(model.overtime); ++offer)
    for (const Window& window : model.overtime[offer].windows)
      for (std::int64_t week = first_week(window);
           week < first_week(window) + (window.period ? most : 1) && window.from + window.period * week < until;
           ++week)
        if (const auto shift = shift_at(model, offer, window, week); shift && shift->from >= now_of(model))
          shifts.push_back(*shift);
  std::ranges::sort(shifts);
  return shifts;
}

bool are_on_offer(const Model& model, const Shifts& shifts) {
  const auto is_on_offer = [&](const OvertimeShift& shift) {
    return shift.offer >= 0 && shift.offer < size_of(model.overtime) &&
           std::ranges::any_of(model.overtime[shift.offer].windows, [&](const Window& window) {
             const std::int64_t week = window.period ? floor_count(shift.to - window.to, window.period) : 0;
             return week >= 0 && shift_at(model, shift.offer, window, week) == shift;
           });
  };
  const auto is_past = [&](const OvertimeShift& shift) { return shift.from < now_of(model); };
  return std::ranges::equal(std::span(shifts.begin(), std::ranges::find_if_not(shifts, is_past)),
                            std::span(model.shifts.begin(), std::ranges::find_if_not(model.shifts, is_past))) &&
         std::ranges::adjacent_find(shifts, std::greater_equal{}) == shifts.end() &&
         std::ranges::all_of(shifts, is_on_offer);
}

std::optional<Model> with_shifts(const Model& model, const Shifts& shifts) {
  std::vector<Windows> windows(model.overtime.size());
  for (const OvertimeShift& shift : shifts) windows[shift.offer].push_back({shift.from, shift.to, {}});
  std::optional<Model> opened = opened_in(model, windows);
  if (opened) opened->shifts = shifts;
  return opened;
}

std::optional<Model> with_all_overtime(const Model& model) {
  std::vector<Windows> windows;
  windows.reserve(model.overtime.size());
  // None can be bought before now.
  const Windows past = now_of(model) ? Windows{{{}, now_of(model), {}}} : Windows{};
  try {
    for (const OvertimeOffer& offer : model.overtime) windows.push_back(without(offer.windows, past));
  } catch (const TooIntricate&) {
    return std::nullopt;
  }
  return opened_in(model, windows);
}

}  // namespace shopc
