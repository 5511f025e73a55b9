#include "general/first_plans.hpp"

#include "base/random.hpp"
#include "evaluate/list/queue_rule.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::first_plans {
inline constexpr int kTasksDrawnForNoIdle = 5000;
}  // namespace tuning::first_plans

namespace {

/// By urgency, by a long way after the first tasks and a short one before the last (as Palmer sorts), and by size.
std::vector<Order> sorted_orders(const Problem& problem) {
  const Model& model = problem.model();
  ByJob<double> sizes, slopes;
  for (const JobId job : model.jobs.ids()) {
    double size = 0, slope = 0;
    for (int task = problem.first_task(job); task < problem.end_task(job); ++task) {
      const auto work = static_cast<double>(problem.modes_of(task).front().work.raw);
      size += work;
      slope += work * (problem.first_task(job) + problem.end_task(job) - 1 - 2 * task);
    }
    sizes.push_back(size);
    slopes.push_back(slope);
  }
  std::vector<Order> orders;
  const auto sort_by = [&](auto key) {
    Order order = model.jobs.ids().list();
    std::ranges::stable_sort(order, {}, key);
    order = order_keeping(model, order, model.precedences);
    if (std::ranges::find(orders, order) == orders.end()) orders.push_back(std::move(order));
  };
  sort_by([&](JobId index) {
    const Job& job = model.jobs[index];
    return std::tuple(job.deadline, job.due.value_or(kNever), job.release, -sizes[index]);
  });
  sort_by([&](JobId job) { return std::pair(model.jobs[job].release, slopes[job]); });
  sort_by([&](JobId job) { return sizes[job] / static_cast<double>(model.jobs[job].weight.raw + 1); });
  return orders;
}

/// Machines that may not stand idle are least likely to hold each other up if no job passes another. Where they
/// still do, other copies or modes may help, so those are drawn at random.
void offer_without_passing(TaskList list, ListProposer& proposer) {
  const Problem& problem = proposer.builder().problem();
  const bool has_choices =
      problem.features().has(Feature::kCopies) || problem.features().has(Feature::kAlternatives);
  list.rules.fills_gaps = false;
  Random random(1);
  for (int tries = has_choices ? 1 + tuning::first_plans::kTasksDrawnForNoIdle / problem.task_count() : 0,
           tried = 0;
       proposer.offer(list) >= kEndless && tried < tries; ++tried)
    for (int task = 0; task < problem.task_count(); ++task) {
      const auto any_between = [&](int first, int end) {
        return tried == 0 ? first : random.between(first, end - 1);
      };
      const int mode = any_between(problem.task(task).first_mode, problem.task(task).end_mode);
      const Problem::Demand& demand = problem.mode(mode).demand;
      list.choices[task] = {mode, any_between(demand.first_resource, demand.end_resource)};
    }
}

}  // namespace

void offer_by_job(const Order& order, ListProposer& proposer) {
  const Problem& problem = proposer.builder().problem();
  TaskList list = list_in_order(problem, order);
  list.rules.fills_gaps = problem.model().allows_overtaking;
  if (proposer.offer(list) >= kEndless && problem.features().has(Feature::kNoIdle))
    offer_without_passing(std::move(list), proposer);
}

void offer_by_queues(const Order& order, ListProposer& proposer) {
  if (const std::optional<TaskList> list = list_by_queues(proposer.builder(), order)) proposer.offer(*list);
}

void offer_first_plans(const Problem& problem, Incumbent& incumbent, Meter& meter) {
  const auto offer = [&](auto rule, const Order& order) {
    const bool has_plan = incumbent.version() > 0;
    if (has_plan && meter.budget().is_out_of_time()) throw OutOfTime{};
    ListProposer proposer(problem, incumbent, has_plan ? &meter.budget() : nullptr);
    rule(order, proposer);
    meter.add(proposer.take_steps());
  };
  try {
    for (const Order& order : sorted_orders(problem)) {
      offer(offer_by_job, order);
      if (suits_queues(problem)) offer(offer_by_queues, order);
    }
  } catch (const OutOfTime&) {
    return;
  }
}

}  // namespace shopc
