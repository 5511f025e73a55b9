#include <fmt/format.h>

#include <algorithm>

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

/// Neighbouring days with the same times share a property.
void add_hours(const std::vector<Shift>& hours, std::vector<std::string>& items) {
  static constexpr std::array kDays{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
  for (auto first = hours.begin(), last = first; first != hours.end(); first = ++last) {
    while (last + 1 != hours.end() && last[1] == Shift{last->day + std::chrono::days(1), last->from, last->to} &&
           last[1].day != first->day)
      ++last;
    const std::chrono::seconds day = std::chrono::days(1);
    items.push_back(fmt::format("hours {}{} {}..{}", kDays[first->day.c_encoding()],
                                first == last ? "" : std::string("..") + kDays[last->day.c_encoding()],
                                clock_text(first->from),
                                clock_text(first->to > day ? first->to - day : first->to)));
  }
}

std::string machine_text(const Model& model, const Machine& machine) {
  std::vector<std::string> items;
  add_terms(model, machine.terms, items);
  add_hours(machine.hours, items);
  // Only a rate card keeps its days; all other times are written in hours.
  if (machine.terms.has_rent() && machine.terms.is_charged_when_open && !machine.terms.counts_dates &&
      machine.working_day.day != working_day_of(machine.hours, model.scale).day)
    items.push_back("day " + duration_text(model, machine.working_day.day));
  for (const Window& window : std::span(machine.windows).first(machine.own_window_count))
    items.push_back("unavailable " + window_text(model, window));
  if (machine.forbids_pauses != model.interruptions_forbidden)
    items.emplace_back(machine.forbids_pauses ? "interruptions forbid" : "interruptions resume");
  if (machine.no_idle) items.emplace_back("no_idle");
  if (machine.blocks) items.emplace_back("blocking");
  if (machine.states_copies) items.push_back(fmt::format("count {}", machine.count));
  if (machine.owned > 0) items.push_back(fmt::format("owned {}", machine.owned));
  for (const Unit& unit : machine.units)
    items.push_back("unit " + name_text(unit.name) +
                    (unit.available ? " { available " + duration_text(model, *unit.available) + " }" : ""));
  return "machine " + name_text(machine.name) +
         (items.empty() ? "\n" : fmt::format(" {{ {} }}\n", fmt::join(items, ", ")));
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

/// Of a job with steps: any of its visits, which differ only in their work.
Alternative visit_of(const Model& model, JobId job, MachineId machine) {
  if (!model.jobs[job].has_steps) return model.visit(job, machine);
  for (const OperationId operation : model.operations.of(job))
    if (const int which = model.operations.alternative_on(operation, machine); which != kNone)
      return model.operations.alternative(operation, which);
  return {machine, kSkipped};
}

std::string steps_text(const Model& model, JobId job) {
  std::string out;
  for (const OperationId operation : model.operations.of(job)) {
    for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
      const Alternative facts = model.operations.alternative(operation, which);
      const std::string& name = model.machines[facts.machine].name;
      out += fmt::format("{}{} {}",
                         out.empty() ? ""
                         : which > 0 ? " or "
                                     : " -> ",
                         is_keyword(name, "or") ? in_quotes(name) : name_text(name),
                         estimate_or(model, {TimeSlot::Kind::kWork, job, facts.machine, operation},
                                     duration_text(model, facts.work)));
    }
  }
  return out;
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
    add(name_text(machine.name), std::ranges::all_of(model.jobs, &Job::has_steps) ? "-" : "", [&](JobId job) {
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
  add("steps", "-", [&](JobId job) { return model.jobs[job].has_steps ? steps_text(model, job) : "-"; });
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
  out +=
      '\n' + joined_names(model.machines, "", [&](const Machine& machine) { return machine_text(model, machine); });
  if (model.dates) out += fmt::format("\nstart {}\n", when_text(model, {}));
  for (const Window& window : model.closed) out += fmt::format("closed {}\n", window_text(model, window));
  out += fmt::format("\nroute {}\nrental {}\nsetups {}\ntransports {}\ninterruptions {}\n", route_words(model),
                     name_of(model.policy), model.setups_after ? "after" : "before",
                     model.transports_on_machines ? "on_machines" : "between_machines",
                     model.interruptions_forbidden ? "forbid" : "resume");
  if (model.allows_overtaking) out += "overtaking allow\n";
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
  for (const auto& [earlier, later] : model.precedences)
    out += fmt::format("precedence {} -> {}\n", name_text(model.jobs[earlier].name),
                       name_text(model.jobs[later].name));
  if (model.deadline) out += fmt::format("deadline {}\n", when_text(model, *model.deadline));
  return out + fmt::format("minimize {}\n", joined_names(listed_objectives(model), ", ",
                                                         [](const Goal& goal) { return goal.name; }));
}

}  // namespace shopc
