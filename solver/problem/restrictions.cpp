#include "problem/restrictions.hpp"

namespace shopc {

std::vector<Restriction> restrictions_of(const Model& model) {
  std::vector<Restriction> all;
  if (model.deadline) all.push_back({Restriction::Kind::kShopDeadline});
  for (const JobId job : model.jobs.ids())
    if (model.jobs[job].deadline < kNever) all.push_back({Restriction::Kind::kJobDeadline, job});
  for (int index = 0; index < size_of(model.precedences); ++index)
    all.push_back({Restriction::Kind::kPrecedence, index});
  for (int index = 0; index < size_of(model.precedences); ++index)
    if (model.precedences[index].longest_wait < kNever) all.push_back({Restriction::Kind::kLinkWait, index});
  for (OperationId operation{0}; operation < model.operations.count(); ++operation) {
    bool is_limited = false;
    for (int which = 0; which < model.operations.alternative_count(operation); ++which)
      is_limited |= model.operations.alternative(operation, which).longest_wait.has_value();
    if (is_limited) all.push_back({Restriction::Kind::kLongestWait, operation});
    if (model.is_pinned(operation)) all.push_back({Restriction::Kind::kPin, operation});
  }
  for (const MachineId machine : model.machines.ids()) {
    if (model.machines[machine].no_idle) all.push_back({Restriction::Kind::kNoIdle, machine});
    if (model.machines[machine].blocks) all.push_back({Restriction::Kind::kBlocking, machine});
    if (const Machine& thing = model.machines[machine]; thing.is_counted() && !thing.is_unlimited)
      all.push_back({Restriction::Kind::kCount, machine});
  }
  return all;
}

void drop(const Restriction& restriction, Model& model) {
  switch (restriction.kind) {
    case Restriction::Kind::kShopDeadline:
      return model.deadline.reset();
    case Restriction::Kind::kJobDeadline:
      model.jobs[JobId{restriction.index}].deadline = kNever;
      return;
    case Restriction::Kind::kPrecedence:
      model.precedences.erase(model.precedences.begin() + restriction.index);
      return;
    case Restriction::Kind::kLongestWait:
      return model.operations.drop_longest_waits(OperationId{restriction.index});
    case Restriction::Kind::kNoIdle:
      model.machines[MachineId{restriction.index}].no_idle = false;
      return;
    case Restriction::Kind::kLinkWait:
      model.precedences[restriction.index].longest_wait = kNever;
      return;
    case Restriction::Kind::kCount: {
      Machine& thing = model.machines[MachineId{restriction.index}];
      thing.is_unlimited = true;
      thing.count = kMostCopies;
      return thing.supply.reset();
    }
    case Restriction::Kind::kPin:
      model.pins[OperationId{restriction.index}] = 0;
      return;
    case Restriction::Kind::kBlocking:
      model.machines[MachineId{restriction.index}].blocks = false;
  }
}

Model as_plain_line(Model model) {
  using Kind = Restriction::Kind;
  model.precedences.clear();
  for (const Restriction& restriction : restrictions_of(model))
    if (restriction.kind != Kind::kShopDeadline && restriction.kind != Kind::kNoIdle &&
        restriction.kind != Kind::kCount)
      drop(restriction, model);
  model.progress.reset();
  model.shifts.clear();
  model.overtime.clear();
  model.overhead.reset();
  for (Machine& machine : model.machines) machine.running = {};
  for (Job& job : model.jobs) job.penalty = {};
  model.uses_free_words = false;
  settle_tie_break(model);
  return model;
}

}  // namespace shopc
