// The parts of the bill beside rent and delivery.
#pragma once

#include "problem/schedule.hpp"

namespace shopc {

/// For an amount of a thing in one operation, to a millionth.
Amount running_cost(const Model& model, MachineId thing, std::int64_t amount, Time work);
Amount penalty_for(const Model& model, const Job& job, Time late_by);
inline Amount overhead_until(const Model& model, Time finish) {
  return model.overhead ? model.overhead->tariff.bill({}, finish) : Amount{};
}
Amount price_of(const Model& model, std::span<const OvertimeShift> shifts);

/// What a thing works in a schedule: the time of all its copies together, and what that costs.
struct Running {
  Amount time, cost;
};
/// It leaves out those that run for nothing.
ByMachine<Running> running_in(const Model& model, std::span<const WorkList> lists);

/// What no plan can change: the hires that are stated to be over, and the running of the facts.
Amount settled_costs(const Model& model);

/// They add up to the rental cost.
struct Bill {
  Amount rent, delivery, running, overtime, overhead, penalties;

  [[nodiscard]] Amount beside_hires() const { return running + overtime + overhead + penalties; }
};
/// The schedule needs its hires, completions and makespan.
Bill bill_of(const Model& model, const Schedule& schedule);

}  // namespace shopc
