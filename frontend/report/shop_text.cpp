// A checkpoint knows its model by this text, so what it gives for a released model must never change.
#include <fmt/format.h>

#include <algorithm>

#include "problem/holdings.hpp"
#include "problem/link_text.hpp"
#include "problem/progress.hpp"
#include "report/formats.hpp"
#include "source/unicode.hpp"
#include "syntax/fields.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

using TextColumn = std::vector<std::string>;

/// A word that the language could take for one of its own is quoted, and so is any other text.
std::string name_text(std::string_view name) {
  const bool is_special = job_field_named(name) || is_keyword(name, "any") || !suffix_readings(name).empty();
  return is_word(name) && !is_special && printable(name) == name ? std::string(name) : in_quotes(name);
}

/// For a name in what a step holds.
std::string inner_name_text(std::string_view name) {
  const auto is_it = [&](const char* word) { return is_keyword(name, word); };
  return std::ranges::any_of(std::array{"or", "with", "setup", "none"}, is_it) ? in_quotes(name) : name_text(name);
}

std::string table_body(const std::vector<TextColumn>& columns) {
  constexpr int kWidestPadding = 30;
  std::vector<int> widths;
  for (const TextColumn& column : columns) {
    int width = 0;
    for (const std::string& cell : column) raise_to(width, std::min(kWidestPadding, display_width(cell)));
    widths.push_back(width);
  }
  std::string out = " {\n";
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      out.append(at == 0 ? "  " : " | ").append(columns[at][row]);
      if (at + 1 < columns.size()) out.append(std::max(0, widths[at] - display_width(columns[at][row])), ' ');
    }
    out += '\n';
  }
  return out + "}\n";
}

/// A decimal, or a number of thirds. Nothing if neither is exact.
std::optional<std::string> count_text(Time time, Time unit) {
  for (const int parts : {1, 3}) {
    const Int128 scaled = Int128{time.raw} * kScale * parts;
    if (scaled % unit.raw == 0) return text(Amount{scaled / unit.raw * kScale}, {}) + (parts == 1 ? "" : "/3");
  }
  return std::nullopt;
}

/// With a clock it has a unit, since a bare number of days could mean working ones.
std::string duration_text(const Model& model, Time time) {
  const Scale& scale = model.scale;
  if (!scale.second) return scale.parts == 1 ? model.text(time) : count_text(time, scale.unit()).value();
  if (Int128{time.raw} * kScale % scale.hour().raw == 0) return count_text(time, scale.hour()).value() + " h";
  const Amount roughly{Int128{time.raw} * kScale / scale.second.raw * kScale};
  return count_text(time, scale.second).value_or(text(roughly, {})) + " s";
}

/// The estimate for the slot if it has one, and otherwise `certain`.
std::string estimate_or(const Model& model, const TimeSlot& slot, std::string certain) {
  const int index = model.estimates.index_of(slot);
  if (index == kNone) return certain;
  const Estimate& estimate = model.estimates.all()[index];
  if (estimate.slot.machine != slot.machine) return "-";
  std::vector<std::string> points;
  points.reserve(estimate.points.size());
  for (const Time point : estimate.points) points.push_back(duration_text(model, point));
  return fmt::format("({}){}{}", fmt::join(points, ", "), estimate.probability_text.empty() ? "" : " @ ",
                     estimate.probability_text);
}

std::string when_text(const Model& model, Time instant) {
  const bool is_a_date =
      model.dates && model.dates->can_write(instant) && instant.raw % model.scale.second.raw == 0;
  if (!is_a_date) return duration_text(model, instant);
  const std::string iso = iso_text(model.dates->at(instant), ' ');
  return iso.ends_with(":00") ? iso.substr(0, iso.rfind(':')) : iso;
}

std::string window_text(const Model& model, const Window& window) {
  return fmt::format("{}..{}{}", when_text(model, window.from), when_text(model, window.to),
                     window.period ? " every " + duration_text(model, window.period) : "");
}

void add_terms(const Model& model, const HireTerms& terms, std::vector<std::string>& items) {
  for (const Rent& rent : terms.card)
    if (rent.rate || rent.period || terms.card.size() > 1)
      items.push_back("rent " + text(rent.for_working_day.value_or(rent.rate)) +
                      (rent.period ? " per " + rent.period_name : ""));
  if (terms.delivery) items.push_back("delivery " + text(terms.delivery));
  if (terms.minimum) items.push_back("minimum " + duration_text(model, terms.minimum));
  if (terms.is_charged_when_open) items.emplace_back("charged when_open");
  if (terms.allows_rehire) items.emplace_back("rehire");
}

std::string shift_text(std::chrono::seconds from, std::chrono::seconds to, int count) {
  const std::chrono::seconds day = std::chrono::days(1);
  return fmt::format("{}..{}{}", clock_text(from), clock_text(to > day ? to - day : to),
                     count > 0 ? fmt::format(" count {}", count) : "");
}

/// Neighbouring days with the same times share a property.
void add_hours(const Model& model, const Hours& hours, std::vector<std::string>& items) {
  static constexpr std::array kDays{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
  const std::vector<Shift>& weekly = hours.weekly;
  for (auto first = weekly.begin(), last = first; first != weekly.end(); first = ++last) {
    while (last + 1 != weekly.end() &&
           last[1] == Shift{last->day + std::chrono::days(1), last->from, last->to, last->count} &&
           last[1].day != first->day)
      ++last;
    items.push_back(fmt::format("hours {}{} {}", kDays[first->day.c_encoding()],
                                first == last ? "" : std::string("..") + kDays[last->day.c_encoding()],
                                shift_text(first->from, first->to, first->count)));
  }
  for (const DatedShift& shift : hours.dated) {
    const DateTime from = model.dates->at(shift.from), midnight = std::chrono::floor<std::chrono::days>(from);
    const std::string iso = iso_text(from, ' ');
    items.push_back(fmt::format("hours {} {}", iso.substr(0, iso.find(' ')),
                                shift_text(from - midnight, model.dates->at(shift.to) - midnight, shift.count)));
  }
  for (const Window& window : hours.closed) items.push_back("closed " + window_text(model, window));
}

/// Otherwise only machines keep the shop's weekly hours, and each states them.
bool states_shop_hours(const Model& model) {
  const Features used = features_of(model);
  return used.has(Feature::kCounted) || used.has(Feature::kLinks) || model.calendars.size() > 1 ||
         !model.calendars.front().hours.dated.empty() || !model.overtime.empty();
}

std::string in_braces(const std::vector<std::string>& items) {
  return items.empty() ? "\n" : fmt::format(" {{ {} }}\n", fmt::join(items, ", "));
}

/// Its own, and those of its copies.
std::vector<std::string> window_texts(const Model& model, const Machine& machine) {
  std::vector<std::string> texts;
  for (const Window& window : std::span(machine.windows).first(machine.own_window_count))
    texts.push_back(window_text(model, window));
  for (const OddCopy& odd : machine.odd_copies)
    for (const Window& window : odd.windows)
      texts.push_back(fmt::format("{} copy {}", window_text(model, window), odd.copy + 1));
  return texts;
}

std::vector<std::string> overtime_texts(const Model& model, MachineId thing) {
  std::vector<std::string> texts;
  for (const OvertimeOffer& offer : model.overtime)
    if (offer.thing == thing) texts.push_back(fmt::format("overtime {} at {}", offer.hours, text(offer.price)));
  return texts;
}

std::string rate_text(const Model& model, Rate rate, Time period) {
  return text(rate) + (period ? " per " + duration_text(model, period) : "");
}

std::string costs_text(const Model& model) {
  std::string out;
  for (const std::string& offer : overtime_texts(model, kNoMachine)) out += offer + '\n';
  if (!model.overhead) return out;
  std::vector<std::string> rates;
  for (const Rent& rent : model.overhead->terms.card)
    rates.push_back(text(rent.rate) + (rent.period ? " per " + rent.period_name : ""));
  return out + fmt::format("overhead {}\n", fmt::join(rates, ", "));
}

std::string progress_text(const Model& model) {
  if (!model.progress) return "";
  const Progress& progress = *model.progress;
  std::string out = fmt::format("now {}\n", when_text(model, progress.now));
  if (!progress.file.empty()) out += fmt::format("replan from {}\n", in_quotes(progress.file));
  if (!progress.file.empty() && progress.freeze)
    out += fmt::format("freeze {}\n", when_text(model, progress.freeze));
  for (const auto& [key, copy] : progress.copies) {
    const auto add = [&, thing = MachineId{key.first}, number = key.second + 1](const std::string& times) {
      out += fmt::format("on_hire {} {} copy {}\n", name_text(model.machines[thing].name), times, number);
    };
    for (const auto& [from, to] : copy.ended_hires) add(window_text(model, {from, to, {}}));
    if (copy.hired_since) add(when_text(model, *copy.hired_since));
  }
  return out;
}

std::string machine_text(const Model& model, const Machine& machine, bool keeps_own_hours) {
  std::vector<std::string> items;
  add_terms(model, machine.terms, items);
  if (machine.kind == Machine::Kind::kCrew && !machine.is_pool && items.empty()) items.emplace_back("rent 0");
  Hours hours = machine.own_hours;
  if (!keeps_own_hours) hours.weekly = machine.hours;
  add_hours(model, hours, items);
  if (machine.named_calendar != 0)
    items.push_back("calendar " + name_text(model.calendars[machine.named_calendar].name));
  // Only a rate card keeps its days; all other times are written in hours.
  if (machine.terms.has_rent() && machine.terms.is_charged_when_open && !machine.terms.counts_dates &&
      machine.working_day.day != working_day_of(machine.hours, model.scale).day)
    items.push_back("day " + duration_text(model, machine.working_day.day));
  std::string statements;
  for (const std::string& window : window_texts(model, machine)) {
    if (machine.has_window_statement) {
      statements += fmt::format("unavailable {} {}\n", name_text(machine.name), window);
    } else {
      items.push_back("unavailable " + window);
    }
  }
  if (machine.forbids_pauses != model.interruptions_forbidden)
    items.emplace_back(machine.forbids_pauses ? "interruptions forbid" : "interruptions resume");
  if (machine.no_idle) items.emplace_back("no_idle");
  if (machine.blocks) items.emplace_back("blocking");
  if (machine.states_copies)
    items.push_back(machine.is_unlimited ? "count unlimited" : fmt::format("count {}", machine.count));
  if (machine.running.rate)
    items.push_back("running " + rate_text(model, machine.running.rate, machine.running.period));
  if (machine.holds) items.push_back("holds " + text(machine.holds));
  std::ranges::move(overtime_texts(model, MachineId{static_cast<int>(&machine - model.things().data())}),
                    std::back_inserter(items));
  if (!machine.needs.empty()) items.push_back("needs " + needs_text(model, machine.needs, inner_name_text));
  if (const std::optional<Needs>& needs = machine.setup_needs)
    items.push_back("setup_needs " + (needs->empty() ? "none" : needs_text(model, *needs, inner_name_text)));
  if (machine.owned > 0) items.push_back(fmt::format("owned {}", machine.owned));
  for (const Unit& unit : machine.units)
    items.push_back("unit " + name_text(unit.name) +
                    (unit.available ? " { available " + duration_text(model, *unit.available) + " }" : ""));
  return (machine.kind == Machine::Kind::kCrew ? "crew " : "machine ") + name_text(machine.name) +
         in_braces(items) + statements;
}

std::string calendars_text(const Model& model) {
  std::string out;
  for (const NamedCalendar& calendar : model.calendars) {
    std::vector<std::string> items;
    add_hours(model, states_shop_hours(model) ? calendar.hours : Hours{.closed = calendar.hours.closed}, items);
    if (!calendar.name.empty())
      out += fmt::format("calendar {} {{ {} }}\n", name_text(calendar.name), fmt::join(items, ", "));
    if (calendar.name.empty() && !items.empty()) out += fmt::format("{}\n", fmt::join(items, "\n"));
  }
  return out;
}

/// A machine that is itself called "A.setup" would hide A's field, but not once A is quoted.
std::string header_text(const Model& model, const std::string& word, std::string_view owner) {
  const std::string plain = fmt::format("{}.{}", owner, word);
  const auto hides = [&](const auto& declared) { return case_folded(declared.name) == case_folded(plain); };
  const bool is_hidden = std::ranges::any_of(model.machines, [&](const Machine& machine) {
    return hides(machine) || std::ranges::any_of(machine.units, hides);
  });
  return (is_hidden ? in_quotes(owner) : name_text(owner)) + "." + word;
}

/// Of a job with steps: any of its visits, which differ only in their work and in what they state themselves.
Alternative visit_of(const Model& model, JobId job, MachineId machine) {
  if (!model.jobs[job].has_steps) return model.visit(job, machine);
  Alternative visit{machine, kSkipped};
  for (const OperationId operation : model.operations.of(job)) {
    for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
      const Alternative facts = model.operations.alternative(operation, which);
      if (facts.machine != machine) continue;
      if (!facts.has_own_setup) return facts;
      visit = {machine, facts.work, {}, facts.transport, facts.longest_wait};
    }
  }
  return visit;
}

/// The work of an alternative, or its own setup.
std::string own_time_text(const Model& model, TimeSlot::Kind kind, JobId job, OperationId operation, int which) {
  const Alternative facts = model.operations.alternative(operation, which);
  return estimate_or(model, {kind, job, facts.machine, operation, kNone, kNone, which},
                     duration_text(model, kind == TimeSlot::Kind::kWork ? facts.work : facts.setup));
}

std::string steps_text(const Model& model, JobId job) {
  std::string out;
  for (const OperationId operation : model.operations.of(job)) {
    for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
      const Alternative facts = model.operations.alternative(operation, which);
      if (!out.empty()) out += which > 0 ? " or " : " -> ";
      const std::string& name = model.machines[facts.machine].name;
      out += (is_keyword(name, "or") ? in_quotes(name) : name_text(name)) + " " +
             own_time_text(model, TimeSlot::Kind::kWork, job, operation, which);
      if (facts.has_own_setup)
        out += " setup " + own_time_text(model, TimeSlot::Kind::kSetup, job, operation, which);
      if (facts.transport != visit_of(model, job, facts.machine).transport)
        out += " transport " + duration_text(model, facts.transport);
      if (facts.with != kNone) out += " with " + needs_text(model, model.needs[facts.with], inner_name_text);
    }
  }
  return out;
}

/// Otherwise they are all written as precedences.
bool lists_links_by_job(const Model& model) {
  return features_of(model).has(Feature::kLinks) || features_of(model).has(Feature::kCounted);
}

/// `add` takes a column's header, the cell that says nothing, and the cell for a job.
void add_programme_columns(const Model& model, auto add) {
  add("takes", "-", [&](JobId job) -> std::string {
    if (!model.is_task(job)) return "-";
    return own_time_text(model, TimeSlot::Kind::kWork, job, model.operations.of(job).first, 0) +
           (model.jobs[job].is_elapsed ? " elapsed" : "");
  });
  add("needs", "-", [&](JobId job) {
    const int with = model.operations.alternative(model.operations.of(job).first).with;
    return model.is_task(job) && with != kNone ? needs_text(model, model.needs[with], inner_name_text) : "-";
  });
  ByJob<std::string> links(model.jobs.size());
  for (const Precedence& link :
       std::span(model.precedences).first(lists_links_by_job(model) ? model.precedences.size() : 0))
    links[link.later] += (links[link.later].empty() ? "" : ", ") + name_text(model.jobs[link.earlier].name) +
                         link_terms(link, [&](Time time) { return duration_text(model, time); });
  add("after", "-", [&](JobId job) { return links[job].empty() ? "-" : links[job]; });
  add("calendar", "-", [&](JobId job) {
    return model.jobs[job].calendar == 0 ? "-" : name_text(model.calendars[model.jobs[job].calendar].name);
  });
  add("penalty", "-", [&](JobId job) {
    return model.jobs[job].penalty ? rate_text(model, model.jobs[job].penalty, model.jobs[job].penalty_period)
                                   : "-";
  });
  add("size", "1", [&](JobId job) { return text(model.jobs[job].size); });
  add("part_of", "-", [&](JobId job) {
    return model.jobs[job].heading == kNone ? "-" : in_quotes(model.headings[model.jobs[job].heading]);
  });
}

std::string jobs_text(const Model& model) {
  using Kind = TimeSlot::Kind;
  std::vector<TextColumn> columns;
  const auto add = [&](std::string header, std::string_view fallback, auto cell_of) {
    TextColumn column{std::move(header)};
    for (const JobId job : model.jobs.ids()) column.push_back(cell_of(job));
    if (std::any_of(column.begin() + 1, column.end(), [&](const std::string& cell) { return cell != fallback; }))
      columns.push_back(std::move(column));
  };
  add("job", "", [&](JobId job) { return name_text(model.jobs[job].name); });
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    if (machine.is_stand_in()) continue;
    const bool may_be_left_out = machine.is_counted() || std::ranges::all_of(model.jobs, &Job::has_steps);
    add(name_text(machine.name), may_be_left_out ? "-" : "", [&](JobId job) {
      return !model.jobs[job].has_steps && model.visits(job, index)
                 ? estimate_or(model, {Kind::kWork, job, index, model.operations.find(job, index)},
                               duration_text(model, model.processing(job, index)))
                 : "-";
    });
    add(header_text(model, "setup", machine.name), duration_text(model, {}), [&](JobId job) {
      return estimate_or(model, {Kind::kSetup, job, index},
                         duration_text(model, visit_of(model, job, index).setup));
    });
    add(header_text(model, "transport", machine.name), duration_text(model, {}), [&](JobId job) {
      return estimate_or(model, {Kind::kTransport, job, index},
                         duration_text(model, visit_of(model, job, index).transport));
    });
    add(header_text(model, "max_wait", machine.name), "-", [&](JobId job) {
      const std::optional<Time> longest = visit_of(model, job, index).longest_wait;
      return longest ? duration_text(model, *longest) : "-";
    });
    for (const Unit& unit : machine.units)
      add(header_text(model, "cost", unit.name), "",
          [&](JobId job) { return unit.cost[job] == kBarred ? "-" : text(unit.cost[job]); });
  }
  add("transport", "-", [&](JobId job) { return estimate_or(model, {Kind::kTransport, job}, "-"); });
  add("steps", "-",
      [&](JobId job) { return model.jobs[job].has_steps && !model.is_task(job) ? steps_text(model, job) : "-"; });
  add_programme_columns(model, add);
  add("release", "0", [&](JobId job) {
    return estimate_or(model, {Kind::kRelease, job},
                       model.jobs[job].release ? when_text(model, model.jobs[job].release) : "0");
  });
  add("due", "-", [&](JobId job) {
    return estimate_or(model, {Kind::kDue, job},
                       model.jobs[job].due ? when_text(model, *model.jobs[job].due) : "-");
  });
  add("deadline", "-", [&](JobId job) {
    return model.jobs[job].deadline < kNever ? when_text(model, model.jobs[job].deadline) : "-";
  });
  add("weight", "1", [&](JobId job) { return text(model.jobs[job].weight); });
  add("family", "-",
      [&](JobId job) { return model.jobs[job].family.empty() ? "-" : name_text(model.jobs[job].family); });
  return "\njobs" + table_body(columns);
}

std::string changeover_text(const Model& model, MachineId index) {
  const Machine& machine = model.machines[index];
  const Changeovers& table = machine.changeovers;
  std::vector<TextColumn> columns{{"from"}};
  for (int to = 1; to < size_of(table.families); ++to) {
    columns.front().push_back(name_text(table.families[to]));
    TextColumn& column = columns.emplace_back(1, name_text(table.families[to]));
    for (int from = 1; from < size_of(table.families); ++from)
      column.push_back(estimate_or(model, {TimeSlot::Kind::kChangeover, kNoJob, index, kNoOperation, from, to},
                                   duration_text(model, table.between_families(from, to))));
  }
  return "\nchangeover " + name_text(machine.name) + table_body(columns);
}

template <class Items, class Name>
std::string joined_names(const Items& items, std::string_view joint, Name name_of_item) {
  std::string out;
  for (const auto& item : items) out.append(out.empty() ? "" : joint).append(name_of_item(item));
  return out;
}

std::string route_words(const Model& model) {
  if (model.any_route || model.open_route) return model.any_route ? "any" : "open";
  return joined_names(model.route, " -> ",
                      [&](MachineId machine) { return name_text(model.machines[machine].name); });
}

}  // namespace

std::string shop_text(const Model& model) {
  std::string out = fmt::format("shop {}\n", in_quotes(model.title));
  if (!model.currency.empty()) out += fmt::format("currency {}\n", in_quotes(model.currency));
  if (!model.time_unit.empty()) out += fmt::format("time_unit {}\n", in_quotes(model.time_unit));
  const bool keeps_own_hours = states_shop_hours(model);
  out += '\n' + joined_names(model.things(), "",
                             [&](const Machine& machine) { return machine_text(model, machine, keeps_own_hours); });
  if (model.dates) out += fmt::format("\nstart {}\n", when_text(model, {}));
  out += calendars_text(model) + costs_text(model) + progress_text(model) + '\n';
  if (!model.route.empty()) out += fmt::format("route {}\n", route_words(model));
  out += fmt::format("rental {}\nsetups {}\ntransports {}\ninterruptions {}\n", name_of(model.policy),
                     model.setups_after ? "after" : "before",
                     model.transports_on_machines ? "on_machines" : "between_machines",
                     model.interruptions_forbidden ? "forbid" : "resume");
  if (model.allows_overtaking || model.progress)
    out += model.allows_overtaking ? "overtaking allow\n" : "overtaking forbid\n";
  if (model.grid) out += fmt::format("grid {}\n", duration_text(model, model.grid));
  if (!model.estimates.empty()) out += fmt::format("estimates {}\n", name_of(model.estimates.rule));
  out += jobs_text(model);
  for (const MachineId machine : model.machines.ids())
    if (!model.machines[machine].changeovers.empty()) out += changeover_text(model, machine);
  out += '\n';
  for (const Cluster& cluster : model.clusters)
    out +=
        fmt::format("{} {}\n", cluster.ordered ? "block" : "group",
                    joined_names(cluster.jobs, ", ", [&](JobId job) { return name_text(model.jobs[job].name); }));
  if (!lists_links_by_job(model))
    for (const Precedence& link : model.precedences)
      out += fmt::format("precedence {} -> {}\n", name_text(model.jobs[link.earlier].name),
                         name_text(model.jobs[link.later].name));
  if (model.deadline) out += fmt::format("deadline {}\n", when_text(model, *model.deadline));
  return out + fmt::format("minimize {}\n", joined_names(listed_objectives(model), ", ",
                                                         [](const Goal& goal) { return goal.name; }));
}

}  // namespace shopc
