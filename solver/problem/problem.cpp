#include "problem/problem.hpp"

#include "problem/costs.hpp"

namespace shopc {

// All steps on a machine that takes loads have the same teams.
void Problem::join_load(Plan& plan, int task, int leader) const {
  plan.placements[task].resource = plan.placements[leader].resource;
  plan.placements[task].turn = plan.placements[leader].turn;
  if (plan.staffing.empty()) return;
  const Mode& first = modes_[plan.staffing[leader].mode];
  plan.staffing[task] = plan.staffing[leader];
  for (int index = tasks_[task].first_mode; index < tasks_[task].end_mode; ++index)
    if (modes_[index].joint == first.joint && modes_[index].demand.first_resource == first.demand.first_resource)
      plan.staffing[task].mode = index;
}

Time Problem::setup_after_past(const Resource& resource, const Mode& next) {
  const CopyProgress& past = *resource.past;
  const bool changes_over = resource.changeovers != nullptr && past.last_job != kNoJob;
  const Time change = changes_over ? resource.changeovers->between_jobs(past.last_job, next.job) : Time{};
  return past.setup_left(next.job, past.trail + change + next.lead);
}

Amount Problem::running_cost(const Mode& mode, Time work) const {
  const MachineId machine = resources_[mode.demand.first_resource].machine;
  if (machine == kNoMachine) return {};
  Amount cost = shopc::running_cost(model_, machine, kWhole, work);
  if (mode.joint == nullptr) return cost;
  // The members of one thing come in a row.
  const std::vector<Team::Member>& members = mode.joint->team->work.members;
  for (auto member = members.begin(); member != members.end();) {
    const MachineId thing = member->thing;
    std::int64_t amount = 0;
    while (member != members.end() && member->thing == thing) amount += member++->amount;
    cost += shopc::running_cost(model_, thing, amount, work);
  }
  return cost;
}

}  // namespace shopc
