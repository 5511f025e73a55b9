#include "solve/promise.hpp"

#include "problem/progress.hpp"
#include "solve/conflict.hpp"

namespace shopc {
namespace tuning::promising {
/// Each of what is left.
inline constexpr double kShareToAsk = 0.2, kShareToReplan = 0.3, kShareForEnd = 0.6;
}  // namespace tuning::promising

namespace {

/// `ends` is by job.
Model sparing_others(Model model, JobId promised, const ByJob<Time>& ends) {
  for (const JobId index : model.jobs.ids())
    if (Job& job = model.jobs[index]; index != promised && job.due && !model.progress->jobs[index].is_finished)
      lower_to(job.deadline, std::max(*job.due, ends[index]));
  return model;
}

Model counting_only(Model model, JobId promised) {
  for (Job& job : model.jobs) job.weight = {};
  model.jobs[promised].weight = kUnitRate;
  model.objectives = {Goal(Objective::kFlowTime)};
  return model;
}

}  // namespace

std::pair<Solution, std::optional<Promise>> make_promise(Model& model, JobId job, const SearchOptions& options,
                                                         Budget& budget, const Driver& driver) {
  using namespace tuning::promising;
  std::optional<Plan> last;
  const auto search = [&](const Model& variant, double share) {
    Budget part(budget, share);
    Solution solution = solve(variant, options, part, driver, [&](Search& running) {
      running.start();
      if (last) running.offer(*last);
    });
    if (solution.schedule) last = solution.plan;
    return solution;
  };
  ByJob<Time> ends;
  for (const JobProgress& planned : model.progress->jobs) ends.push_back(planned.planned_end);
  Model unhurried = model;
  unhurried.jobs[job].due.reset();
  unhurried.jobs[job].weight = {};
  unhurried.jobs[job].deadline = kNever;
  Budget to_ask(budget, kShareToAsk);
  const bool needs_replan =
      !has_feasible_plan(sparing_others(unhurried, job, ends), options.seed, to_ask).value_or(false);
  if (needs_replan) {
    Solution replan = search(unhurried, kShareToReplan);
    if (!replan.schedule) return {std::move(replan), std::nullopt};
    for (const JobId other : ends.ids()) raise_to(ends[other], replan.schedule->completions[other]);
  }
  Model sparing = sparing_others(model, job, ends);
  const Solution soonest = search(counting_only(sparing, job), kShareForEnd);
  // The job's own deadline cannot be met without harm, and the conflict says to whom.
  if (soonest.status == Status::kInfeasible) {
    model = std::move(sparing);
    return {search(model, 1), std::nullopt};
  }
  if (!soonest.schedule) return {search(model, 1), std::nullopt};
  const Promise promise{job, soonest.schedule->completions[job],
                        model.jobs[job].release + to_time(soonest.bound.values.front()), needs_replan};
  sparing.jobs[job].deadline = promise.end;
  model = std::move(sparing);
  Solution solution = search(model, 1);
  // The last search may have come upon a sooner end.
  const Time end = solution.schedule.value().completions[job];
  return {std::move(solution), Promise{job, end, std::min(end, promise.least), needs_replan}};
}

}  // namespace shopc
