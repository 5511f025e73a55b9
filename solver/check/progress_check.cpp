#include "check/progress_check.hpp"

#include <fmt/format.h>

#include <tuple>

#include "check/bill_check.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// The lanes of a pool or of the stand-in mean nothing.
auto facts_in(const Model& model, std::span<const WorkList> lists) {
  std::vector<std::tuple<int, int, int, Activity::Role, Time, Time, int>> facts;
  for (const WorkList& list : lists)
    for (const Activity& step : list.operations)
      if (is_fact(model, step.operation))
        facts.emplace_back(step.operation, list.machine,
                           model.machines[list.machine].has_numbers() ? list.copy : kNone, step.role, step.start,
                           step.end, step.amount);
  std::ranges::sort(facts);
  return facts;
}

/// In order of their beginnings.
std::vector<Interval> times_needed(const Model& model, const WorkList& open, const JobCheck& jobs) {
  const Machine& machine = model.machines[open.machine];
  const CopyProgress* past = past_of(model, open.machine, open.copy);
  std::vector<Interval> needed;
  if (past != nullptr) needed = past->uses;
  if (past != nullptr && past->blocker != kNoOperation)
    raise_to(needed.back().end, jobs.cleared(machine, {past->last_job, past->blocker, {}, {}, {}}));
  for (auto setup = open.setups.begin(); const Activity& step : open.operations) {
    const bool has_setup = setup != open.setups.end() && setup->operation == step.operation;
    needed.push_back({has_setup ? setup++->start : step.start, jobs.cleared(machine, step)});
  }
  return needed;
}

}  // namespace

WorkList without_facts(const Model& model, WorkList list) {
  for (std::vector<Activity>* activities : {&list.operations, &list.setups, &list.holds})
    std::erase_if(*activities, [&](const Activity& activity) { return is_fact(model, activity.operation); });
  return list;
}

Amount check_progress(const Model& model, const Schedule& schedule) {
  require(facts_in(model, schedule.work_lists) == facts_in(model, model.progress->past), "a fact has changed");
  Amount changes;
  std::ptrdiff_t billed_pasts = 0;
  const auto is_billed = [&](MachineId thing, int copy) {
    const CopyProgress* past = past_of(model, thing, copy);
    return past != nullptr && !model.machines[thing].is_free(copy) &&
           (!past->uses.empty() || !past->ended_hires.empty());
  };
  for (const WorkList& list : schedule.work_lists) {
    billed_pasts += is_billed(list.machine, list.copy) ? 1 : 0;
    for (const Activity& step : list.operations) {
      const StepProgress& planned = model.progress->steps[step.operation];
      if (!step.is_own() || planned.state != StepProgress::State::kPlanned || is_as_planned(planned, list, step))
        continue;
      if (model.is_pinned(step.operation))
        throw CheckFailure(fmt::format("job '{}' is pinned to {}", model.jobs[step.job].name,
                                       moment_text(model, planned.start, Edge::kStart)),
                           step.operation);
      changes += model.scale.once(kUnitRate);
    }
  }
  for (const auto& [key, copy] : model.progress->copies)
    billed_pasts -= is_billed(MachineId{key.first}, key.second) ? 1 : 0;
  require(billed_pasts == 0, "a hire of the past is left out");
  return changes;
}

Amount check_hires_since(const Model& model, const WorkList& open, std::span<const Hire> hires,
                         const JobCheck& jobs, std::int64_t& window_allowance) {
  const Machine& machine = model.machines[open.machine];
  WindowList windows(machine.windows_of(open.copy), window_allowance);
  Amount cost;
  for (const Hire& hire : hires) {
    const Amount due = is_free(model, open)
                           ? Amount{}
                           : price_of(model, machine.terms, hire.hired, hire.returned, windows).value_or(hire.cost);
    require(hire.cost == due, "a rent is misstated");
    cost += due;
  }
  if (is_free(model, open)) return cost;
  if (const CopyProgress* past = past_of(model, open.machine, open.copy)) {
    for (const Interval& stated : past->ended_hires) {
      require(!hires.empty() && stated == Interval{hires.front().hired, hires.front().returned},
              "a stated hire is missing");
      hires = hires.subspan(1);
    }
  }
  require(hires.size() <= 1 || machine.terms.allows_rehire, "a machine is hired too often");
  const std::vector<Interval> needed = times_needed(model, open, jobs);
  auto next = needed.begin();
  for (const Hire& hire : hires) {
    require(next != needed.end() && hire.hired == (model.hiring().hires_at_zero ? Time{} : next->start),
            "a hire does not begin with its work");
    while (++next != needed.end() && (&hire == &hires.back() || next->end <= hire.returned)) continue;
    require(hire.returned == (model.hiring().returns_together ? jobs.metrics.makespan : next[-1].end),
            "a hire does not end with its work");
  }
  require(next == needed.end(), "work lies outside the hires");
  return cost;
}

}  // namespace shopc
