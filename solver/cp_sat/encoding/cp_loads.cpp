#include "cp_sat/encoding/cp_loads.hpp"

#include <set>

namespace shopc {
namespace {

std::pair<Time, Time> setup_of(const Problem::Mode& mode) { return {mode.lead, mode.trail}; }

/// Setups are left aside.
bool may_join(const Problem& problem, const Problem::Mode& joiner, const Problem::Mode& leader) {
  const Model& model = problem.model();
  return joiner.demand.first_resource == leader.demand.first_resource && joiner.joint == leader.joint &&
         problem.may_share_load(joiner.job, leader.job) &&
         model.jobs[joiner.job].size + model.jobs[leader.job].size <=
             problem.resource(leader.demand.first_resource).holds &&
         (joiner.work < leader.work || (joiner.work == leader.work && joiner.job > leader.job));
}

}  // namespace

void add_choices_for_loads(const Problem& problem, std::vector<CpTasks::Choice>& choices) {
  for (std::size_t at = choices.size(); at-- > 0;) {
    const CpTasks::Choice own = choices[at];
    if (!problem.takes_loads(own.facts)) continue;
    std::set<std::pair<Time, Time>> longer_setups;
    bool has_leader = false;
    for (int index = 0; index < problem.mode_count(); ++index) {
      const Problem::Mode& other = problem.mode(index);
      has_leader |= may_join(problem, own.facts, other);
      if (may_join(problem, other, own.facts) && setup_of(other) > setup_of(own.facts))
        longer_setups.insert(setup_of(other));
    }
    if (has_leader) choices.emplace_back(own).joins_load = true;
    for (const auto& [lead, trail] : longer_setups) {
      Problem::Mode& facts = choices.emplace_back(own).facts;
      std::tie(facts.lead, facts.trail) = std::pair(lead, trail);
    }
  }
}

CpLoads::CpLoads(const Problem& problem, const CpTasks& tasks, CpModel& cp) : problem_(problem) {
  std::vector<const CpTasks::Choice*> leaders, joiners;
  for (int task = 0; task < problem.task_count(); ++task)
    for (const CpTasks::Choice& choice : tasks.run(task).choices)
      if (problem.takes_loads(choice.facts)) (choice.joins_load ? joiners : leaders).push_back(&choice);
  const auto size_in = [&](const CpTasks::Choice* choice) {
    return problem.model().jobs[choice->facts.job].size.raw;
  };
  std::vector<Linear> homes(joiners.size());
  for (const CpTasks::Choice* leader : leaders) {
    Linear filled;
    Literals with_its_setup;
    for (std::size_t at = 0; at < joiners.size(); ++at) {
      const CpTasks::Choice* joiner = joiners[at];
      if (!may_join(problem, joiner->facts, leader->facts) || setup_of(joiner->facts) > setup_of(leader->facts))
        continue;
      const Literal is_made = cp.boolean();
      joins_.push_back({joiner->task, leader->task, is_made});
      homes[at] += is_made;
      filled += Linear(is_made) * size_in(joiner);
      cp.any_of({leader->is_chosen}, {is_made});
      cp.equal(tasks.run(joiner->task).start, tasks.run(leader->task).start, {is_made});
      cp.equal(tasks.run(joiner->task).end, tasks.run(leader->task).end, {is_made});
      if (setup_of(joiner->facts) == setup_of(leader->facts)) with_its_setup.push_back(is_made);
    }
    cp.at_most(filled, problem.resource(leader->facts.demand.first_resource).holds.raw - size_in(leader));
    if (setup_of(leader->facts) != setup_of(problem.mode(leader->mode)))
      cp.any_of(with_its_setup, {leader->is_chosen});
  }
  for (std::size_t at = 0; at < joiners.size(); ++at) cp.equal(homes[at], joiners[at]->is_chosen);
}

void CpLoads::read(std::span<const std::int64_t> solution, Plan& plan) const {
  for (const auto& [task, leader, is_made] : joins_)
    if (Linear(is_made).value(solution) == 1) problem_.join_load(plan, task, leader);
}

}  // namespace shopc
