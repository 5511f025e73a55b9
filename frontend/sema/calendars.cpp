#include "sema/calendars.hpp"

#include <set>

#include "diagnostics/crew_messages.hpp"
#include "problem/teams.hpp"
#include "problem/time_text.hpp"
#include "sema/free_shops.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

void report_backward(Lowering& lowering, const ast::Clause& clause, const Window& window) {
  const Model& model = lowering.model;
  const Span span{clause.arguments[0].span.begin, clause.arguments[1].span.end};
  Diagnostic& diagnostic = lowering.diagnostics.report(
      message::kBackwardWindow, span, instant_text(model, window.to, Edge::kEnd), instant_text(model, window.from));
  const Time hour = model.scale.second ? model.scale.hour() : model.scale.unit(), day = hour * 24;
  if (looks_like_date(clause.arguments[0].text) || window.from > day || window.to == window.from ||
      hour != model.scale.unit())
    return;
  const auto clock = [&](Time time) { return clock_text(std::chrono::seconds(time.raw * 3600 / hour.raw)); };
  diagnostic.add(message::kOvernight, span, model.text(window.from), model.text(window.to + day), clock(window.to),
                 clock(window.from));
}

/// A number after a date would count from the start, where the day of the month or a time on that date is meant.
bool check_ends(Lowering& lowering, const ast::Clause& clause) {
  const ast::Token& first = clause.arguments.front();
  const ast::Token* last =
      clause.arguments.size() > 1 && !clause.arguments[1].text.empty() ? &clause.arguments[1] : nullptr;
  const bool begins_with_date = looks_like_date(first.text);
  if (const auto pair = parse_estimate(first.text); pair && pair->points.size() == 2 && last == nullptr) {
    lowering.diagnostics.report(message::kWindowInBrackets, first.span, pair->points[0], pair->points[1]);
  } else if (clause.keyword.text == "closed" && !begins_with_date) {
    lowering.diagnostics.report(message::kBadDate, first.span, first.text);
  } else if (last != nullptr && begins_with_date && !looks_like_date(last->text)) {
    lowering.diagnostics.report(message::kBadDate, last->span, last->text);
  } else if (last == nullptr && (!begins_with_date || parse_date(first.text).value_or(WrittenDate{}).time)) {
    lowering.diagnostics.report(message::kWindowNeedsEnd, first.span);
  } else {
    return true;
  }
  return false;
}

/// What `own` leaves unsaid is as in `usual`.
Hours within(const Hours& usual, const Hours& own) {
  Hours hours = own;
  if (own.closed.empty()) hours.closed = usual.closed;
  if (!own.weekly.empty()) return hours;
  hours.weekly = usual.weekly;
  hours.dated.insert(hours.dated.end(), usual.dated.begin(), usual.dated.end());
  return hours;
}

/// The hours of a thing, where those of the shop are the calendar's.
Hours hours_under(const Model& model, const Machine& thing, int calendar) {
  const Hours& shop = model.calendars.front().hours;
  return within(calendar == 0 ? shop : within(shop, model.calendars[calendar].hours), thing.own_hours);
}

template <class Value>
Value listed(Lowering& lowering, std::optional<Value> value, Span span) {
  if (!value)
    lowering.diagnostics.fail(message::kOverLimit, span,
                              "the number of times that this calendar changes before it repeats",
                              Tally::kMostChanges);
  return *std::move(value);
}

DayLength working_day_under(const std::optional<StatedDay>& stated, const std::vector<Shift>& hours,
                            const Scale& scale) {
  const DayLength usual = working_day_of(hours, scale);
  return stated ? DayLength{stated->length ? stated->length : average_day_of(hours, scale), usual.week} : usual;
}

/// Always open after an error.
Calendar calendar_from(Lowering& lowering, const std::vector<Window>& windows, const std::string& name, Span span) {
  auto calendar = Calendar::build(windows);
  if (auto* built = std::get_if<Calendar>(&calendar)) return std::move(*built);
  if (std::get<CalendarFault>(calendar) == CalendarFault::kNeverOpen) {
    lowering.diagnostics.report(message::kNeverAvailable, span, name);
  } else {
    lowering.diagnostics.report(message::kOverLimit, span,
                                "the cycle in which these repeating windows line up again",
                                fmt::format("{} windows and 10^12 time units", Calendar::kMostWindowsInCycle));
  }
  return {};
}

/// A shift's count replaces the pool's, and each member's window lowers it. With nobody left, the pool is closed.
void count_pool(Lowering& lowering, Machine& pool, Span span) {
  const Hours& hours = pool.own_hours;
  const bool has_counts = std::ranges::count(hours.weekly, 0, &Shift::count) < size_of(hours.weekly) ||
                          std::ranges::count(hours.dated, 0, &DatedShift::count) < size_of(hours.dated);
  pool.is_unlimited &= !has_counts;
  if (pool.is_unlimited || (!has_counts && pool.odd_copies.empty())) return;
  std::vector<std::vector<Window>> layers{pool.windows};
  for (const Shift& shift : hours.weekly) layers.push_back({window_inside(shift, *lowering.model.dates)});
  for (const DatedShift& shift : hours.dated) layers.push_back({{shift.from, shift.to, {}}});
  for (const OddCopy& member : pool.odd_copies) layers.push_back(member.windows);
  const auto on_duty = [&](const std::vector<bool>& is_inside) {
    auto layer = is_inside.begin() + 1;
    int weekly = 0, dated = 0;
    for (const Shift& shift : hours.weekly) raise_to(weekly, *layer++ ? shift.count : 0);
    for (const DatedShift& shift : hours.dated)
      raise_to(dated, !*layer++ ? 0 : shift.count > 0 ? shift.count : pool.count);
    const int count = (dated > 0    ? dated
                       : weekly > 0 ? weekly
                                    : pool.count) -
                      static_cast<int>(std::count(layer, is_inside.end(), true));
    return is_inside.front() || count <= 0 ? kClosedPool : count;
  };
  pool.supply = listed(lowering, Tally::of(layers, on_duty), span);
  if (pool.odd_copies.empty()) return;
  const auto has_nobody = [&](std::vector<bool> is_inside) {
    is_inside.front() = false;
    return on_duty(is_inside) == kClosedPool ? 1 : 0;
  };
  layers.front().clear();
  const std::vector<Window> empty = listed(lowering, Tally::of(layers, has_nobody), span).windows_of(1);
  pool.windows.insert(pool.windows.end(), empty.begin(), empty.end());
  for (std::vector<Window>& windows : pool.windows_by_calendar)
    windows.insert(windows.end(), empty.begin(), empty.end());
}

/// The thing has its own windows, and `closed` are the others.
void set_calendar(Lowering& lowering, MachineId index, const std::vector<Window>& closed, Span hours_span) {
  Machine& thing = lowering.model.machines[index];
  std::vector<Span>& spans = lowering.origins.machines[index].windows;
  thing.windows.resize(thing.own_window_count);
  thing.windows.insert(thing.windows.end(), closed.begin(), closed.end());
  // Hours alone are never at fault.
  Span blamed = lowering.origins.machines[index].name;
  for (int window = 0; window < thing.own_window_count; ++window)
    if (thing.windows[window].period) blamed = spans[window];
  if (thing.is_pool) count_pool(lowering, thing, blamed);
  spans.resize(thing.windows.size(), hours_span);
  thing.calendar = calendar_from(lowering, thing.windows, thing.name, blamed);
  for (OddCopy& odd : thing.odd_copies)
    if (!thing.is_pool) odd.calendar = calendar_from(lowering, thing.windows_of(odd.copy), thing.name, blamed);
}

/// By thing: the calendars of the jobs that may use it.
ByMachine<std::set<int>> calendars_in_use(const Model& model) {
  ByMachine<std::set<int>> used(model.machines.size());
  const auto add = [&](const Needs& needs, int calendar, const auto& add_further) -> void {
    for (const std::vector<Holding>& term : needs)
      for (const Holding& holding : term)
        if (used[holding.thing].insert(calendar).second)
          add_further(model.machines[holding.thing].needs, calendar, add_further);
  };
  for (const JobId job : model.jobs.ids()) {
    for (const OperationId operation : model.operations.of(job)) {
      for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
        const Alternative facts = model.operations.alternative(operation, which);
        add({{{facts.machine}}}, model.jobs[job].calendar, add);
        add(model.machines[facts.machine].needs_of_setup(), model.jobs[job].calendar, add);
        if (facts.with != kNone) add(model.needs[facts.with], model.jobs[job].calendar, add);
      }
    }
  }
  return used;
}

}  // namespace

std::optional<Window> read_window(Lowering& lowering, const ast::Clause& clause) {
  if (!check_ends(lowering, clause)) return std::nullopt;
  const std::vector<ast::Token>& arguments = clause.arguments;
  const bool has_end = arguments.size() > 1 && !arguments[1].text.empty(),
             repeats = arguments.size() > 2 && !arguments[2].text.empty();
  const auto place = repeats ? TimeReader::Place::kRepeatingWindow : TimeReader::Place::kOther;
  const auto from = lowering.times.instant(arguments[0], TimeReader::DateMeans::kBeginning, place);
  const auto to = has_end || from
                      ? lowering.times.instant(arguments[has_end ? 1 : 0], TimeReader::DateMeans::kEnd, place)
                      : std::nullopt;
  const std::optional<Time> period = repeats ? lowering.times.duration(arguments[2]) : Time{};
  if (repeats && period == Time{}) lowering.diagnostics.report(message::kZeroPeriod, arguments[2].span);
  if (!from || !to || !period) return std::nullopt;
  Window window{from->time, to->time, *period};
  if (window.to <= window.from) {
    report_backward(lowering, clause, window);
    return std::nullopt;
  }
  if (window.period) return window;
  raise_to(window.from, Time{});
  return window.to > window.from ? std::optional(window) : std::nullopt;
}

void read_hours(Lowering& lowering, const ast::Clause& clause, Hours& hours, bool is_pool) {
  if (clause.keyword.text == "closed") {
    if (!lowering.times.require_start("'closed'", clause.keyword.span)) return;
    if (const std::optional<Window> window = read_window(lowering, clause)) hours.closed.push_back(*window);
    return;
  }
  const ast::Token& token = clause.arguments.front();
  const std::optional<WrittenHours> written = parse_hours(token.text);
  if (!written) lowering.diagnostics.report(message::kBadHours, token.span);
  if (!lowering.times.require_start("'hours'", clause.keyword.span) || !written) return;
  int count = 0;
  if (written->count) {
    count = read_count(lowering, "count", {*written->count, token.span_of(*written->count)}, 1, kMostCopies);
    if (!is_pool) lowering.diagnostics.report(message::kCountForAShift, token.span_of(*written->count));
  }
  if (lowering.lifts_counts) count = 0;
  if (!written->date) {
    for (const Shift& shift : written->shifts) hours.weekly.push_back({shift.day, shift.from, shift.to, count});
    return;
  }
  lowering.use_free_word("hours", clause.span());
  if (!written->date->exists) {
    lowering.diagnostics.report(message::kNoSuchDate, token.span, token.text.substr(0, token.text.find(' ')));
    return;
  }
  const auto instant_at = [&](std::chrono::seconds time) {
    return std::max(Time{}, lowering.model.dates->instant_of(Date(written->date->date) + time));
  };
  if (const Time to = instant_at(written->shifts.front().to))
    hours.dated.push_back({instant_at(written->shifts.front().from), to, count});
}

void lower_calendars(Lowering& lowering) {
  Model& model = lowering.model;
  for (const ast::Clause& setting : lowering.file.settings) {
    if (setting.damaged || (setting.keyword.text != "hours" && setting.keyword.text != "closed")) continue;
    read_hours(lowering, setting, model.calendars.front().hours);
    if (setting.keyword.text == "hours") lowering.hours_span = setting.span();
  }
  std::vector<Span>& spans = lowering.origins.calendars;
  for (const ast::Machine& written : lowering.file.calendars) {
    if (!lowering.declare(lowering.calendar_names, written.name, "calendar",
                          [&](int first) { return spans[first]; }))
      continue;
    spans.push_back(written.name.span);
    lowering.use_free_word("calendar", written.name.span);
    NamedCalendar& calendar = model.calendars.emplace_back(NamedCalendar{std::string(written.name.text)});
    for (const ast::Clause& property : written.properties)
      if (!property.damaged) read_hours(lowering, property, calendar.hours);
  }
  for (int index = 0; index < size_of(model.calendars); ++index) {
    NamedCalendar& calendar = model.calendars[index];
    const Span span = index == 0 ? lowering.hours_span : spans[index - 1];
    const Hours hours = hours_under(model, {}, index);
    calendar.working_day = working_day_under(lowering.day, hours.weekly, model.scale);
    calendar.windows = listed(lowering, closed_time(hours, model.dates), span);
    calendar.calendar = calendar_from(lowering, calendar.windows, calendar.name, span);
  }
}

std::optional<StatedDay> read_day(Lowering& lowering, const ast::Clause& clause) {
  const ast::Token& token = clause.arguments.front();
  lowering.times.require_clock();
  lowering.origins.day = clause.span();
  if (is_keyword(token.text, "average")) return StatedDay{};
  if (is_word(token.text) && !parse_quantity(token.text) && !parse_duration(token.text)) {
    Diagnostic& diagnostic = lowering.diagnostics.report(message::kBadDay, token.span, token.text);
    if (closest(token.text, std::array<std::string_view, 1>{"average"}))
      diagnostic.suggest(token.span, token.span, "average");
    return std::nullopt;
  }
  const std::optional<Time> length = lowering.times.duration(token);
  if (!length) return std::nullopt;
  if (*length && *length <= lowering.model.scale.day()) return StatedDay{*length};
  lowering.diagnostics.report(message::kBadDay, token.span, token.text);
  return std::nullopt;
}

void set_working_day(Lowering& lowering, const ast::Clause* own_day) {
  Machine& machine = lowering.model.machines.back();
  machine.hours = hours_under(lowering.model, machine, machine.named_calendar).weekly;
  machine.working_day = working_day_under(own_day == nullptr ? lowering.day : read_day(lowering, *own_day),
                                          machine.hours, lowering.model.scale);
}

void build_calendar(Lowering& lowering, Span hours_span) {
  Model& model = lowering.model;
  Machine& machine = model.machines.back();
  machine.own_window_count = size_of(machine.windows);
  const Hours hours = hours_under(model, machine, machine.named_calendar);
  set_calendar(lowering, MachineId{model.machine_count() - 1},
               listed(lowering, closed_time(hours, model.dates), hours_span), hours_span);
}

void unite_calendars(Lowering& lowering) {
  Model& model = lowering.model;
  if (model.calendars.size() == 1 || lowering.diagnostics.error_count() > 0) return;
  const ByMachine<std::set<int>> used = calendars_in_use(model);
  for (const MachineId index : model.machines.ids()) {
    Machine& thing = model.machines[index];
    if (thing.is_stand_in() || !thing.keeps_shop_hours() || used[index].empty() || *used[index].rbegin() == 0)
      continue;
    const Span span = lowering.origins.machines[index].name;
    std::vector<std::vector<Window>> layers;
    thing.windows_by_calendar.resize(model.calendars.size());
    for (const int calendar : used[index]) {
      const std::vector<Window>& closed = layers.emplace_back(
          listed(lowering, closed_time(hours_under(model, thing, calendar), model.dates), span));
      std::vector<Window>& windows = thing.windows_by_calendar[calendar];
      windows.assign(thing.windows.begin(), thing.windows.begin() + thing.own_window_count);
      windows.insert(windows.end(), closed.begin(), closed.end());
    }
    const auto is_closed_for_all = [](const std::vector<bool>& is_closed) {
      return std::ranges::count(is_closed, false) == 0 ? 1 : 0;
    };
    set_calendar(lowering, index,
                 layers.size() == 1 ? layers.front()
                                    : listed(lowering, Tally::of(layers, is_closed_for_all), span).windows_of(1),
                 lowering.hours_span);
  }
}

}  // namespace shopc
