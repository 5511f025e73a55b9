#include "report/conventions.hpp"

#include <fmt/format.h>

#include <map>

#include "problem/progress.hpp"
#include "report/risk_sections.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

/// Adds each sentence once, with "{}" replaced by the machines that `sentence_of` gives it for.
template <class SentenceOf>
void add_by_machines(const Model& model, std::vector<std::string>& lines, SentenceOf sentence_of) {
  std::map<std::string, std::vector<std::string>> names;
  for (const Machine& machine : model.things())
    if (const std::string sentence = sentence_of(machine); !sentence.empty())
      names[sentence].push_back(machine.name);
  const std::string all = model.route.size() == model.things().size() ? "all machines" : "all machines and crews";
  for (const auto& [sentence, machines] : names)
    lines.push_back(
        fmt::format(fmt::runtime(sentence),
                    machines.size() == model.things().size() && machines.size() > 1 ? all : list_text(machines)));
}

void add_calendar_lines(const Model& model, std::vector<std::string>& lines) {
  if (model.dates)
    lines.push_back(
        fmt::format("Time runs from {}, by a wall clock whose days all have 24 hours.", instant_text(model, {})));
  add_by_machines(model, lines, [&](const Machine& machine) -> std::string {
    const DayLength& working = machine.working_day;
    if (!working.day) return "";
    const auto hours = [&](Time time) {
      return text(Rate{static_cast<std::int64_t>(Int128{time.raw} * kScale / model.scale.hour().raw)});
    };
    return fmt::format("On {{}}, a day of work is {} h and a week {} h. Transport goes on through the night.",
                       hours(working.day), hours(working.week ? working.week : model.scale.day() * 7));
  });
  const bool is_ever_free = std::ranges::any_of(
      model.machines, [](const Machine& machine) { return machine.terms.is_charged_when_open; });
  const std::string rent = is_ever_free ? "" : " Rent runs on through windows.";
  const std::string forbid = "an operation waits for a gap that holds it whole.",
                    resume = "work pauses while a machine is unavailable.";
  const auto forbids = [](const Machine& machine) { return machine.forbids_pauses; };
  if (!features_of(model).has(Feature::kWindows)) return;
  if (std::ranges::all_of(model.things(), forbids)) {
    lines.push_back("Interruptions forbid: " + forbid + rent);
    return;
  }
  lines.push_back("Interruptions resume: " + resume + rent);
  add_by_machines(model, lines, [&](const Machine& machine) { return forbids(machine) ? "On {}, " + forbid : ""; });
}

void add_hire_lines(const Model& model, std::vector<std::string>& lines) {
  if (features_of(model).has(Feature::kRentPeriods))
    lines.emplace_back("Rent per period is due in full for every period that has started.");
  const auto add_where = [&](auto applies, const char* sentence) {
    add_by_machines(model, lines, [&](const Machine& machine) {
      return machine.terms.has_rent() && applies(machine.terms) ? sentence : "";
    });
  };
  add_where([](const HireTerms& terms) { return terms.card.size() > 1; },
            "For {}, a hire pays the cheapest mix of the rates that covers it.");
  add_where(std::mem_fn(&HireTerms::counts_dates),
            "For {}, every date on which a hire is billed counts as a whole day.");
  add_where(std::mem_fn(&HireTerms::is_charged_when_open), "For {}, closed time is not billed.");
  add_where(std::mem_fn(&HireTerms::allows_rehire),
            "For {}, a hire may end between two jobs, and the next one pays the full terms again.");
}

void add_free_shop_lines(const Model& model, std::vector<std::string>& lines) {
  const Features used = features_of(model);
  add_by_machines(model, lines, [](const Machine& machine) {
    if (machine.is_pool) return std::string("Of {}, only the total that is held at once is counted.");
    if (machine.is_unlimited)
      return std::string("Of {} there are as many copies as help, and one is hired only if it is used.");
    if (machine.count == 1) return std::string(machine.owned > 0 ? "No rent is due for {}: owned." : "");
    return fmt::format(
        "Of {{}} there are {} copies{}. An operation runs whole on one, and a copy is hired only if it is used.",
        machine.count, machine.owned > 0 ? fmt::format(", {} of them owned", machine.owned) : "");
  });
  add_by_machines(model, lines, [](const Machine& machine) {
    return machine.blocks ? "On {}, a finished job blocks the machine until it leaves for its next operation." : "";
  });
  if (model.open_route) lines.emplace_back("Route open: each job visits its machines in any order, one at a time.");
  if (used.has(Feature::kLongestWaits))
    lines.emplace_back("A longest wait runs from a job's arrival at a machine to its start there.");
  if (used.has(Feature::kHolds))
    lines.emplace_back(
        "A step holds what it needs from its start to its end, and works only while all of that is open.");
  if (used.has(Feature::kLinks))
    lines.push_back(counted(size_of(model.precedences), "link") +
                    ": a lag counts working time unless it is elapsed, and a longest wait counts by the clock.");
  else if (used.has(Feature::kPrecedences))
    lines.push_back(fmt::format("{}: a job begins only when those before it have ended.",
                                counted(size_of(model.precedences), "precedence")));
  if (used.has(Feature::kJobDeadlines)) lines.emplace_back("A job with a deadline of its own must end by it.");
}

}  // namespace

std::vector<std::string> conventions(const Model& model) {
  const Features used = features_of(model);
  std::vector<std::string> lines{fmt::format("Rental {}: {}", name_of(model.policy), model.hiring().meaning)};
  const auto add_if = [&](bool applies, std::string_view line) {
    if (applies) lines.emplace_back(line);
  };
  if (model.progress)
    lines.push_back(
        fmt::format("Now is {}. What is done or under way stands, nothing else starts sooner, and the bill is for "
                    "the whole job.",
                    moment_text(model, model.progress->now, Edge::kStart)));
  add_hire_lines(model, lines);
  add_if(used.has(Feature::kRunning),
         "Running is paid for the time that each copy works; pauses and setups are free.");
  add_if(used.has(Feature::kOvertime), "A shift of overtime is bought whole, and is open time for all but lags.");
  add_if(used.has(Feature::kOverhead), "The overhead runs from the start to the finish.");
  add_if(used.has(Feature::kPenalties),
         "A penalty is due for each started period from a job's due time to its end.");
  add_if(used.has(Feature::kLoads),
         "The jobs of a load are of one family, and take the longest of their times and setups.");
  add_if(used.has(Feature::kSetups) && model.setups_after,
         "Setups after: a job's setup follows it on the machine and does not hold the job; the last job's is never "
         "done.");
  add_if(used.has(Feature::kSetups) && !model.setups_after,
         "Setups before: a job's setup comes before it on the machine, and may be done before the job arrives.");
  add_if(used.has(Feature::kChangeovers),
         "A changeover adds to the setup between two jobs; the first job has none.");
  add_if(used.has(Feature::kTransport) && model.transports_on_machines,
         "Transports on_machines: a leg's time adds to the job's work on the machines at both ends.");
  add_if(used.has(Feature::kTransport) && !model.transports_on_machines,
         "Transports between_machines: carrying delays the job and ties up no machine.");
  if (!model.estimates.empty()) lines.push_back(estimate_rule_text(model));
  add_calendar_lines(model, lines);
  for (const Machine& machine : model.machines)
    add_if(machine.no_idle, fmt::format("{} is no_idle: once started, it works without a gap.", machine.name));
  for (const Cluster& cluster : model.clusters)
    lines.push_back(fmt::format("{} {}: back to back, in {} order.", cluster.ordered ? "Block" : "Group",
                                order_text(model, cluster.jobs), cluster.ordered ? "this" : "any"));
  add_if(model.any_route, "Route any: the order of the machines was chosen too, the same for all jobs.");
  add_free_shop_lines(model, lines);
  if (model.deadline)
    lines.push_back(fmt::format("Deadline: all work must end by {}.", moment_text(model, *model.deadline)));
  lines.push_back(fmt::format("The aim is the least {}. {}", objectives_text(model),
                              model.allows_overtaking ? "Each machine has its own order of the jobs."
                                                      : "Every machine runs the jobs in the same order."));
  return lines;
}

}  // namespace shopc
