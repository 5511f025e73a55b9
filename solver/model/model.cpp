#include "model/model.hpp"

namespace shopc {

Features features_of(const Model& model) {
  const auto any_positive = [](const std::vector<Time>& times) {
    return std::ranges::any_of(times, [](Time time) { return time.raw > 0; });
  };
  Features has;
  for (const Machine& machine : model.machines) {
    has.setups |= any_positive(machine.setup);
    has.transport |= any_positive(machine.transport);
    has.changeovers |= any_positive(machine.changeovers.times);
    has.skips |= std::ranges::find(machine.work, kSkipped) != machine.work.end();
    has.windows |= !machine.windows.empty();
    has.no_idle |= machine.no_idle;
    has.units |= !machine.units.empty();
    has.rent |= machine.rent.rate.raw > 0;
    has.rent_periods |= machine.rent.rate && machine.rent.period;
  }
  for (const Job& job : model.jobs) {
    has.releases |= job.release.raw > 0;
    has.due_times |= job.due.has_value();
    has.weights |= job.weight != kUnitRate;
  }
  for (const Cluster& cluster : model.clusters) (cluster.ordered ? has.blocks : has.groups) = true;
  return has;
}

}  // namespace shopc
