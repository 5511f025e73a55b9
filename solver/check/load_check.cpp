#include "check/load_check.hpp"

#include <fmt/core.h>

#include "problem/progress.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// Returns its setup.
Time check_load(const Model& model, const Machine& machine, std::span<const Activity> load, const JobCheck& jobs) {
  const Activity& first = load.front();
  Time work, setup;
  Rate size;
  for (const Activity& member : load) {
    const Job& job = model.jobs[member.job];
    require(member.start == first.start && member.end == first.end && member.work == first.work,
            "a load does not start and end together");
    raise_to(work, jobs.chosen(member.operation).work);
    raise_to(setup, jobs.chosen(member.operation).setup);
    if (job.family != model.jobs[first.job].family)
      throw CheckFailure(fmt::format("job '{}' is in a load with job '{}', which is of another family", job.name,
                                     model.jobs[first.job].name),
                         member.operation);
    if ((size += job.size) > machine.holds)
      throw CheckFailure(fmt::format("with job '{}' this load has a size of {}, and '{}' holds {}", job.name,
                                     text(size), machine.name, text(machine.holds)),
                         member.operation);
  }
  if (first.work != work)
    throw CheckFailure(fmt::format("the load of {} needs {} of work, and its times hold {}",
                                   jobs.describe(first.job, first.operation), time_text(model, work),
                                   time_text(model, first.work)),
                       first.operation);
  return setup;
}

}  // namespace

ByOperation<Time> check_loads(const Model& model, const Schedule& schedule, const JobCheck& jobs) {
  ByOperation<Time> setups;
  for (const WorkList& list : schedule.work_lists) {
    const Machine& machine = model.machines[list.machine];
    if (machine.holds) setups.resize(model.operations.count());
    for (const Activity& step : list.operations) {
      require(!step.joins_load || (machine.holds && &step != list.operations.data()), "an operation joins no load");
      if (machine.holds && !step.joins_load && !is_fact(model, step.operation))
        setups[step.operation] = check_load(model, machine, load_of(list, step), jobs);
    }
  }
  return setups;
}

}  // namespace shopc
