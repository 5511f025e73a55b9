#include <map>

#include "sema/calendars.hpp"
#include "sema/free_shops.hpp"
#include "sema/hire_terms.hpp"
#include "sema/likely_slips.hpp"
#include "sema/lowering.hpp"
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
  } else if (keyword == "delivery") {
    machine.terms.delivery = lowering.read_money(property.arguments.front()).value_or(Rate{});
    lowering.origins.states_rent = true;
  }
}

void lower_properties(Lowering& lowering, const ast::Machine& written) {
  Machine& machine = lowering.model.machines.back();
  Origins::MachineOrigin& origin = lowering.origins.machines.back();
  machine.forbids_pauses = lowering.model.interruptions_forbidden;
  origin.interruptions = lowering.origins.interruptions;
  std::map<std::string_view, const ast::Clause*> singles;
  std::vector<const ast::Clause*> rents;
  Span hours_span = lowering.hours_span;
  for (const ast::Clause& property : written.properties) {
    const std::string_view keyword = property.keyword.text;
    if (property.damaged) continue;
    if (keyword == "unavailable") {
      const std::optional<Window> window = read_window(lowering, property);
      if (!window) continue;
      machine.windows.push_back(*window);
      origin.windows.push_back(property.span());
    } else if (keyword == "hours") {
      read_hours(lowering, property, machine.hours);
      hours_span = property.span();
    } else if (keyword == "rent") {
      rents.push_back(&property);
    } else if (const auto [first, added] = singles.try_emplace(keyword, &property); !added) {
      lowering.given_twice(fmt::format("'{}'", keyword), property.keyword.span, first->second->keyword.span);
    } else {
      lower_single(lowering, property);
    }
  }
  lower_copies(lowering, singles["count"], singles["owned"]);
  warn_of_lost_hours(lowering, hours_span);
  if (machine.hours.empty()) machine.hours = lowering.hours;
  set_working_day(lowering, singles["day"]);
  build_calendar(lowering, hours_span);
  lower_rate_card(lowering, rents, singles["minimum"]);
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

}  // namespace

void lower_machines(Lowering& lowering) {
  Model& model = lowering.model;
  for (const ast::Machine& written : lowering.file.machines) {
    const MachineId index{model.machine_count()};
    if (!declare_owner(lowering, written.name, index, kNone)) continue;
    Machine& machine = model.machines.emplace_back();
    machine.name = written.name.text;
    model.route.push_back(index);
    lowering.origins.machines.emplace_back().name = written.name.span;
    lower_properties(lowering, written);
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
  warn_of_plain_rents(lowering);
  // A sheet on its own that could not be read has no machines either, and has said why.
  const bool is_explained = lowering.jobs_are_missing && lowering.diagnostics.error_count() > 0;
  if (lowering.file.machines.empty() && lowering.file.unread.empty() && !is_explained)
    lowering.diagnostics.report(message::kNoMachine, lowering.file.start);
}

}  // namespace shopc
