#include "special/line/chosen/first_times.hpp"

#include "special/line/chosen/order_timer.hpp"
#include "special/line/chosen/tightener.hpp"
#include "special/line/chosen/tuning.hpp"

namespace shopc {
namespace {

/// Each hire as short as it can be alone, and no waiting: the best times if nothing is in a hurry.
void offer_unhurried(const Line& line, const Order& order, Proposer& proposer) {
  ExactPass pass(line);
  Holder holder(line);
  HireRanges ranges(line.resource_count());
  pass.set_order(order);
  holder.find_shortest(pass, ranges, kNever);
  for (const int resource : holder.priced()) {
    const Tariff& tariff = line.resource(resource).tariff;
    ranges[resource].longest = holder.on_grid(tariff.paid_length(ranges[resource].shortest));
  }
  if (holder.hold_back(pass, ranges, kNever) != Holder::Outcome::kImpossible)
    proposer.offer(order, pass.timeline().starts());
  if (!line.model().minimizes(Objective::kWaiting)) return;
  pass.limit_waits({});
  proposer.offer(order, pass.timeline().not_before);
}

}  // namespace

bool offer_first_times(const Line& line, const Order& order, Incumbent& incumbent) {
  Proposer proposer(line, incumbent);
  // Later starts cannot mend a plan that is too late.
  if (!proposer.offer(order).feasible()) return true;
  OrderTimer timer(line);
  if (timer.is_linear() &&
      line.task_count() * line.resource_count() <= tuning::chosen::kMostTasksForFirstTransport) {
    Budget unlimited;
    Meter meter(unlimited);
    proposer.offer(order, timer.linear_starts(order, meter));
    return true;
  }
  proposer.offer(order, Evaluator(line).starts_if_hired_late(order));
  offer_unhurried(line, order, proposer);
  Budget brief(Limits{std::nullopt, tuning::chosen::kMostStepsToShorten});
  Meter meter(brief);
  Tightener(line).offer(order, std::vector<Time>(line.resource_count()), proposer, meter);
  return false;
}

}  // namespace shopc
