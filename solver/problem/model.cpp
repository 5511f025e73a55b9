#include "problem/model.hpp"

#include "problem/progress.hpp"

namespace shopc {

std::vector<OperationId> Model::way_of(JobId job, const Route& along) const {
  std::vector<OperationId> way;
  if (progress && !progress->jobs.empty()) way = progress->jobs[job].facts;
  const auto add = [&](OperationId operation) {
    if (operation != kNoOperation && !is_fact(*this, operation)) way.push_back(operation);
  };
  if (jobs[job].has_steps) {
    for (const OperationId operation : operations.of(job)) add(operation);
  } else {
    for (const MachineId machine : along) add(operations.find(job, machine));
  }
  return way;
}

Time moment_after(const Model& model, const Precedence& link, Time moment) {
  if (!link.lag || link.calendar == kNone) return moment + link.lag;
  const Calendar& calendar = model.calendars[link.calendar].calendar;
  const Time open = calendar.open_before(moment) + link.lag;
  return open.raw > 0 ? calendar.earliest(open) : Time{};
}

Features features_of(const Model& model) {
  Features used{model.hiring().feature};
  for (const Objective objective : kAllObjectives)
    used.add(kObjectiveFeatures[static_cast<int>(objective)], model.minimizes(objective));
  for (const Goal& goal : model.objectives) used.add(Feature::kMinimizesSum, !goal.plain);
  used.add(Feature::kDeadline, model.deadline.has_value());
  used.add(Feature::kAnyRoute, model.any_route);
  used.add(Feature::kOpenRoute, model.open_route);
  used.add(Feature::kOvertaking, model.allows_overtaking);
  used.add(Feature::kPrecedences, !model.precedences.empty());
  used.add(Feature::kLinks, !std::ranges::all_of(model.precedences, &Precedence::is_plain));
  used.add(Feature::kLinkWaits, std::ranges::any_of(model.precedences, [](const Precedence& link) {
             return link.longest_wait < kNever;
           }));
  used.add(Feature::kChosenFromZero, model.chooses_times() && model.hiring().hires_at_zero);
  used.add(Feature::kSetups, model.operations.has_setups());
  used.add(Feature::kTransport, model.operations.has_transport());
  used.add(Feature::kAlternatives, model.operations.has_alternatives());
  used.add(Feature::kLongestWaits, model.operations.has_longest_waits());
  used.add(Feature::kSkips, model.operations.count() < model.job_count() * model.machine_count());
  for (const Machine& machine : model.machines) {
    used.add(Feature::kChangeovers, !machine.changeovers.empty());
    used.add(Feature::kWindows, !machine.windows.empty());
    used.add(Feature::kNoIdle, machine.no_idle);
    used.add(Feature::kUnits, !machine.units.empty());
    used.add(Feature::kBlocking, machine.blocks);
    used.add(Feature::kCopies, machine.count > 1 && machine.has_numbers());
    used.add(Feature::kRunning, machine.running.rate.raw > 0);
    used.add(Feature::kLoads, machine.holds.raw > 0);
    used.add(Feature::kHolds, machine.is_held);
    used.add(Feature::kCounted, machine.is_counted());
    used.add(Feature::kWindows, !machine.odd_copies.empty() || !machine.windows_by_calendar.empty());
    used.add(Feature::kOwnCalendars, !machine.odd_copies.empty() || !machine.windows_by_calendar.empty());
    const HireTerms& terms = machine.terms;
    used.add(Feature::kRent, !terms.is_free());
    used.add(Feature::kRentPeriods, terms.has_rent() && std::ranges::any_of(terms.card, [](const Rent& rent) {
                                      return rent.period.raw > 0;
                                    }));
    used.add(Feature::kDelivery, terms.delivery.raw > 0);
    used.add(Feature::kRateCards, !terms.is_one_rate());
    used.add(Feature::kRehire, terms.allows_rehire && !terms.is_free());
  }
  for (const Job& job : model.jobs) {
    used.add(Feature::kReleases, job.release.raw > 0);
    used.add(Feature::kDueTimes, job.due.has_value());
    used.add(Feature::kJobDeadlines, job.deadline < kNever);
    used.add(Feature::kSteps, job.has_steps);
    used.add(Feature::kPenalties, job.penalty && job.due);
    used.add(Feature::kWeights, job.weight != kUnitRate);
  }
  used.add(Feature::kProgress, model.progress != nullptr);
  used.add(Feature::kOverhead, model.overhead.has_value());
  used.add(Feature::kOvertime, !model.overtime.empty());
  used.add(Feature::kRent, used.has_any_of(kFurtherCosts));
  for (const Cluster& cluster : model.clusters) used.add(cluster.ordered ? Feature::kBlocks : Feature::kGroups);
  return used;
}

Features scored_features(const Model& model) {
  Features used = features_of(model);
  if (used.has(Feature::kRent) && used.has(Feature::kMinimizesRent)) return used;
  for (const Feature way :
       {Feature::kRent, Feature::kRentPeriods, Feature::kDelivery, Feature::kRateCards, Feature::kRehire})
    used.remove(way);
  // Hiring late moves no return, and so not the makespan either.
  if (model.minimizes_only_rent_or_makespan()) used.remove(Feature::kRentalLatest);
  // Of the other objectives only waiting gains from a later start, so the earliest times are the best.
  if (used.has(Feature::kRentalCheapest) && !used.has(Feature::kMinimizesWaiting)) {
    used.remove(Feature::kRentalCheapest);
    used.add(Feature::kRentalOnDemand);
  }
  return used;
}

std::vector<Goal> default_objectives(const Model& model, bool states_rent) {
  std::vector<Goal> goals;
  if (model.chooses_times() &&
      std::ranges::any_of(model.jobs, [](const Job& job) { return job.due && !job.states_penalty; }))
    goals.emplace_back(Objective::kTardiness);
  if (states_rent) goals.emplace_back(Objective::kRentalCost);
  goals.emplace_back(Objective::kMakespan);
  return goals;
}

void settle_tie_break(Model& model) {
  std::erase_if(model.objectives, [](const Goal& goal) { return goal.is_tie_break; });
  // With no earlier plan nothing changes, and every engine can count nothing.
  for (Goal& goal : model.objectives) {
    if (model.progress || !goal.counts(Objective::kChanges)) continue;
    goal.factor(Objective::kChanges) = {};
    goal.plain.reset();
  }
  if (model.progress && !model.minimizes(Objective::kChanges))
    model.objectives.emplace_back(Objective::kChanges).is_tie_break = true;
  if (model.chooses_times() && std::ranges::count(model.objectives, Objective::kMakespan, &Goal::plain) == 0)
    model.objectives.emplace_back(Objective::kMakespan).is_tie_break = true;
}

std::span<const Goal> listed_objectives(const Model& model) {
  return {model.objectives.begin(), std::ranges::find_if(model.objectives, &Goal::is_tie_break)};
}

}  // namespace shopc
