#include <map>

#include "diagnostics/crew_messages.hpp"
#include "problem/teams.hpp"
#include "sema/calendars.hpp"
#include "sema/free_shops.hpp"
#include "sema/hire_terms.hpp"
#include "sema/holding.hpp"
#include "sema/likely_slips.hpp"
#include "sema/loads.hpp"
#include "sema/lowering.hpp"
#include "sema/overtime.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

/// The properties that may stand once.
void lower_single(Lowering& lowering, const ast::Clause& property) {
  Machine& machine = lowering.model.machines.back();
  Origins::MachineOrigin& origin = lowering.origins.machines.back();
  const std::string_view keyword = property.keyword.text;
  lowering.origins.has_real_terms |= keyword != "no_idle" && keyword != "interruptions" && keyword != "day";
  if (keyword == "no_idle") {
    machine.no_idle = true;
    origin.no_idle = property.keyword.span;
  } else if (keyword == "blocking") {
    machine.blocks = true;
    origin.blocking = property.keyword.span;
    lowering.use_free_word(keyword, property.keyword.span);
  } else if (keyword == "interruptions") {
    machine.forbids_pauses = lowering.forbids_pauses(property);
    origin.interruptions = property.span();
  } else if (keyword == "rehire") {
    machine.terms.allows_rehire = true;
    origin.rehire = property.keyword.span;
  } else if (keyword == "charged") {
    machine.terms.is_charged_when_open = lowering.read_choice(property, "way of charging") == "when_open";
    origin.charged = property.span();
  } else if (keyword == "minimum") {
    origin.minimum = property.span();
  } else if (keyword == "owned") {
    origin.owned = property.span();
  } else if (keyword == "holds") {
    lower_holds(lowering, property);
  } else if (keyword == "calendar") {
    machine.named_calendar = lowering.find_calendar(property.arguments.front());
  } else if (keyword == "delivery") {
    machine.terms.delivery = lowering.read_money(property.arguments.front()).value_or(Rate{});
    lowering.origins.states_rent = true;
  }
}

/// For the machine being lowered, once it has its count.
void add_window(Lowering& lowering, const ast::Clause& clause) {
  constexpr std::size_t kCopyArgument = 3;
  Machine& machine = lowering.model.machines.back();
  int most = machine.count, copy = kNone;
  for (const Shift& shift : machine.own_hours.weekly) raise_to(most, shift.count);
  if (clause.arguments.size() > kCopyArgument)
    copy = read_count(lowering, "copy", clause.arguments[kCopyArgument], 1, most) - 1;
  const std::optional<Window> window = read_window(lowering, clause);
  if (!window) return;
  if (copy == kNone || most == 1) {
    machine.windows.push_back(*window);
    lowering.origins.machines.back().windows.push_back(clause.span());
    return;
  }
  auto odd = std::ranges::lower_bound(machine.odd_copies, copy, {}, &OddCopy::copy);
  if (odd == machine.odd_copies.end() || odd->copy != copy) odd = machine.odd_copies.insert(odd, {copy});
  odd->windows.push_back(*window);
}

/// `windows` are those of the statements that name it.
void lower_properties(Lowering& lowering, const ast::Machine& written, std::vector<const ast::Clause*> windows) {
  Machine& machine = lowering.model.machines.back();
  Origins::MachineOrigin& origin = lowering.origins.machines.back();
  machine.forbids_pauses = lowering.model.interruptions_forbidden;
  origin.interruptions = lowering.origins.interruptions;
  machine.is_pool = written.is_crew && std::ranges::none_of(written.properties, [](const ast::Clause& property) {
                      return property.keyword.text == "rent" || property.keyword.text == "delivery";
                    });
  std::map<std::string_view, const ast::Clause*> singles;
  std::vector<const ast::Clause*> rents;
  Span hours_span = lowering.hours_span;
  machine.has_window_statement = !windows.empty();
  const auto stated = static_cast<std::ptrdiff_t>(windows.size());
  for (const ast::Clause& property : written.properties) {
    const std::string_view keyword = property.keyword.text;
    if (property.damaged) continue;
    if (keyword == "unavailable") {
      windows.insert(windows.end() - stated, &property);
    } else if (keyword == "hours" || keyword == "closed") {
      read_hours(lowering, property, machine.own_hours, machine.is_pool);
      if (keyword == "hours") hours_span = property.span();
      if (keyword == "closed") lowering.use_free_word(keyword, property.span());
    } else if (keyword == "overtime") {
      lower_overtime(lowering, property, MachineId{lowering.model.machine_count() - 1});
    } else if (keyword == "rent") {
      rents.push_back(&property);
    } else if (const auto [first, added] = singles.try_emplace(keyword, &property); !added) {
      lowering.given_twice(fmt::format("'{}'", keyword), property.keyword.span, first->second->keyword.span);
    } else {
      lower_single(lowering, property);
    }
  }
  lower_copies(lowering, singles["count"], singles["owned"]);
  for (const ast::Clause* window : windows) add_window(lowering, *window);
  if (machine.named_calendar != 0 && !machine.own_hours.weekly.empty())
    lowering.diagnostics.report(message::kHoursAndCalendar, singles["calendar"]->span(), machine.name);
  warn_of_lost_hours(lowering, hours_span);
  set_working_day(lowering, singles["day"]);
  build_calendar(lowering, hours_span);
  lower_rate_card(lowering, machine, rents, singles["minimum"]);
  if (const ast::Clause* running = singles["running"]) lower_running(lowering, *running);
  if (machine.no_idle && machine.forbids_pauses && !machine.windows.empty())
    lowering.diagnostics.report(message::kNoIdleConflict, origin.no_idle)
        .add(message::kSettingHere, origin.interruptions, "interruptions forbid");
}

bool declare_owner(Lowering& lowering, const ast::Token& name, MachineId machine, int unit) {
  if (lowering.owners.size() == limits::kMachines)
    lowering.diagnostics.fail(message::kOverLimit, name.span, "the number of machines and units",
                              limits::kMachines);
  if (!lowering.declare(lowering.owner_names, name, "the name",
                        [&](int first) { return lowering.owners[first].span; }))
    return false;
  lowering.owners.push_back({machine, unit, name.span});
  return true;
}

/// The windows of the `unavailable` statements, by the names as they are declared.
std::map<std::string_view, std::vector<const ast::Clause*>> stops_by_name(Lowering& lowering) {
  std::map<std::string_view, std::vector<const ast::Clause*>> stops;
  NameTable names;
  for (const ast::Machine& machine : lowering.file.machines) names.add(machine.name.text);
  for (const ast::Machine& stop : lowering.file.stops) {
    const ast::Clause& window = stop.properties.front();
    lowering.use_free_word("unavailable", window.keyword.span);
    if (const int index = names.find(stop.name.text); index >= 0 && !window.damaged)
      stops[names.names()[index]].push_back(&window);
  }
  return stops;
}

}  // namespace

void lower_machines(Lowering& lowering) {
  Model& model = lowering.model;
  const std::vector<ast::Machine>& all = lowering.file.machines;
  const std::map<std::string_view, std::vector<const ast::Clause*>> stops = stops_by_name(lowering);
  std::vector<const ast::Machine*> declared;
  for (const ast::Machine& written : all) {
    const MachineId index{model.machine_count()};
    if (!declare_owner(lowering, written.name, index, kNone)) continue;
    declared.push_back(&written);
    Machine& machine = model.machines.emplace_back();
    machine.name = written.name.text;
    if (written.is_crew) {
      machine.kind = Machine::Kind::kCrew;
      lowering.allow_overtaking("crew", written.name.span);
    } else {
      model.route.push_back(index);
    }
    lowering.origins.machines.emplace_back().name = written.name.span;
    const auto own_stops = stops.find(written.name.text);
    lower_properties(lowering, written,
                     own_stops == stops.end() ? std::vector<const ast::Clause*>{} : own_stops->second);
    if (!written.units.empty())
      lowering.origins.one_order_words.push_back({"unit", written.units.front().name.span});
    for (const ast::Unit& unit : written.units) {
      if (!declare_owner(lowering, unit.name, index, size_of(machine.units))) continue;
      machine.units.emplace_back().name = unit.name.text;
      lowering.origins.machines.back().units.push_back(unit.name.span);
      if (unit.available.size() > 1)
        lowering.given_twice("'available'", unit.available[1].span, unit.available[0].span);
      if (!unit.available.empty())
        machine.units.back().available =
            lowering.times.duration(unit.available[0], machine.working_day).value_or(Time{});
    }
  }
  for (const ast::Machine& stop : lowering.file.stops)
    if (!stop.properties.front().damaged) lowering.find_thing({stop.name.text, stop.name.span});
  for (const MachineId index : model.machines.ids()) lower_needs(lowering, index, *declared[index]);
  warn_of_plain_rents(lowering);
  // A sheet on its own that could not be read has no machines either, and has said why.
  const bool is_explained = lowering.jobs_are_missing && lowering.diagnostics.error_count() > 0;
  if (has_tasks(lowering)) {
    add_stand_in(lowering);
  } else if (all.empty() && lowering.file.unread.empty() && !is_explained) {
    lowering.diagnostics.report(message::kNoMachine, lowering.file.start);
  }
}

}  // namespace shopc
