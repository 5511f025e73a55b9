#include "problem/costs.hpp"

#include <map>

#include "problem/progress.hpp"

namespace shopc {

Amount running_cost(const Model& model, MachineId thing, std::int64_t amount, Time work) {
  const Rent& running = model.machines[thing].running;
  if (!running.rate) return {};
  const Int128 period = (running.period ? running.period : model.scale.unit()).raw, whole = period * kWhole;
  // In two parts, so that no product leaves 128 bits.
  const Int128 for_one = Int128{running.rate.raw} * work.raw;
  const Int128 millionths = for_one / whole * amount + (for_one % whole * amount + whole / 2) / whole;
  return {model.scale.once(Rate{1}).raw * millionths};
}

Amount penalty_for(const Model& model, const Job& job, Time late_by) {
  if (!job.penalty || late_by.raw <= 0) return {};
  return job.penalty_period ? model.scale.once(job.penalty) * ceil_count(late_by, job.penalty_period)
                            : job.penalty * late_by;
}

Amount price_of(const Model& model, std::span<const OvertimeShift> shifts) {
  Amount price;
  for (const OvertimeShift& shift : shifts) price += model.scale.once(model.overtime[shift.offer].price);
  return price;
}

ByMachine<Running> running_in(const Model& model, std::span<const WorkList> lists) {
  // By thing, unit and operation: the amount and the work.
  std::map<std::array<int, 3>, std::pair<std::int64_t, Time>> uses;
  for (const WorkList& list : lists) {
    if (!model.machines[list.machine].running.rate) continue;
    for (const Activity& activity : list.operations) {
      if (activity.role == Activity::Role::kHeldForSetup || activity.joins_load) continue;
      auto& [amount, work] = uses[{list.machine, list.unit, activity.operation}];
      amount += activity.amount;
      work = activity.work;
    }
  }
  ByMachine<Running> all(model.machines.size());
  for (const auto& [key, use] : uses) {
    const MachineId thing{key.front()};
    all[thing].time += Amount{to_amount(use.second).raw * use.first / kWhole};
    all[thing].cost += running_cost(model, thing, use.first, use.second);
  }
  return all;
}

Amount settled_costs(const Model& model) {
  Amount cost;
  if (!model.progress) return cost;
  for (const auto& [key, copy] : model.progress->copies)
    for (const Interval& hire : copy.ended_hires)
      cost += model.machines[MachineId{key.first}].tariff_of(key.second).bill(hire.start, hire.end);
  for (const Running& running : running_in(model, model.progress->past)) cost += running.cost;
  return cost;
}

Bill bill_of(const Model& model, const Schedule& schedule) {
  Bill bill{};
  for (const Hire& hire : schedule.hires) {
    const WorkList& list = schedule.work_lists[hire.work_list];
    const Amount delivery =
        is_free(model, list) ? Amount{} : model.scale.once(model.machines[list.machine].terms.delivery);
    bill.delivery += delivery;
    bill.rent += hire.cost - delivery;
  }
  for (const Running& running : running_in(model, schedule.work_lists)) bill.running += running.cost;
  bill.overtime = price_of(model, schedule.shifts);
  bill.overhead = overhead_until(model, schedule.metrics.makespan);
  for (const JobId job : model.jobs.ids())
    bill.penalties +=
        penalty_for(model, model.jobs[job], schedule.completions[job] - model.jobs[job].due.value_or(kNever));
  return bill;
}

}  // namespace shopc
