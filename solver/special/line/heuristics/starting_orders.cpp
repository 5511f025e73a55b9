#include "special/line/heuristics/starting_orders.hpp"

#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// Each job's work, weighted towards the first stages and towards the last (Dannenbring).
std::vector<TimePair> weighted_halves(const Line& line) {
  std::vector<TimePair> times(line.job_count());
  const int last = line.stage_count() - 1;
  for (const JobId job : line.jobs()) {
    for (int resource = 0; resource < line.resource_count(); ++resource) {
      const Task& task = line.task(job, resource);
      if (!task.exists()) continue;
      const Time work = task.work + task.setup;
      const Time late = last == 0 ? Time{} : Time{work.raw / last} * line.resource(resource).stage;
      times[job].first += work - late;
      times[job].second += late;
    }
  }
  return times;
}

template <class Key>
Order sorted_by(int count, Key key) {
  Order order = IndexRange<JobId>{JobId{0}, JobId{count}}.list();
  std::ranges::stable_sort(order, {}, key);
  return order;
}

Order by_falling_work(const std::vector<TimePair>& times) {
  return sorted_by(size_of(times), [&](JobId job) { return -(times[job].first + times[job].second).raw; });
}

}  // namespace

Order longest_first(const Line& line) { return by_falling_work(weighted_halves(line)); }

std::vector<Order> starting_orders(const Line& line) {
  const Model& model = line.model();
  const Features used = line.features();
  const int count = line.job_count();
  const std::vector<TimePair> times = weighted_halves(line);
  std::vector<Order> orders{line.jobs().list(), picked(line.jobs().list(), johnson_order(times))};
  if (!model.minimizes_only_rent_or_makespan()) {
    orders.push_back(sorted_by(count, [&](JobId job) {
      return static_cast<double>((times[job].first + times[job].second).raw) /
             static_cast<double>(model.jobs[job].weight.raw + 1);
    }));
    orders.push_back(sorted_by(count, [&](JobId job) { return times[job].second - times[job].first; }));
  }
  if (used.has(Feature::kReleases))
    orders.push_back(sorted_by(count, [&](JobId job) { return model.jobs[job].release; }));
  if (used.has(Feature::kDueTimes))
    orders.push_back(sorted_by(count, [&](JobId job) { return model.jobs[job].due.value_or(kNever); }));
  if (model.forbids_any_pause()) orders.push_back(by_falling_work(times));
  const auto changes = [](const Machine& machine) { return !machine.changeovers.empty(); };
  if (const auto machine = std::ranges::find_if(model.machines, changes); machine != model.machines.end()) {
    orders.push_back(orders[1]);
    std::ranges::stable_sort(orders.back(), {}, [&](JobId job) { return machine->changeovers.family_of_job[job]; });
  }
  for (Order& order : orders) order = gather_clusters(model, order);
  return orders;
}

}  // namespace shopc
