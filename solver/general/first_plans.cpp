#include "general/first_plans.hpp"

#include "evaluate/list/queue_rule.hpp"
#include "evaluate/list/urgent_tasks.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::first_plans {
/// Where no rule gives a plan.
inline constexpr int kMostTasksDrawn = 5000;
}  // namespace tuning::first_plans

namespace {

/// By urgency and then the longest chain of linked work, by a long way after the first tasks and a short one before
/// the last (as Palmer sorts), and by size.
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
  ByJob<double> chains = sizes;
  const std::vector<int> linked = topological_order(model.job_count(), arcs_of(model.precedences));
  for (auto job = linked.rbegin(); job != linked.rend(); ++job)
    for (const Problem::Link& link : problem.links_from(JobId{*job}))
      raise_to(chains[link.from], sizes[link.from] + chains[link.to]);
  std::vector<Order> orders;
  const auto sort_by = [&](auto key) {
    Order order = model.jobs.ids().list();
    std::ranges::stable_sort(order, {}, key);
    order = order_keeping(model, order, model.precedences);
    if (std::ranges::find(orders, order) == orders.end()) orders.push_back(std::move(order));
  };
  sort_by([&](JobId index) {
    const Job& job = model.jobs[index];
    return std::tuple(job.deadline, job.due.value_or(kNever), job.release, -chains[index]);
  });
  sort_by([&](JobId job) { return std::pair(model.jobs[job].release, slopes[job]); });
  sort_by([&](JobId job) { return sizes[job] / static_cast<double>(model.jobs[job].weight.raw + 1); });
  return orders;
}

}  // namespace

TaskList any_list(const Problem& problem, Random& random) {
  const Model& model = problem.model();
  Order order = model.jobs.ids().list();
  random.shuffle(order);
  TaskList list(problem);
  list.tasks.clear();
  list.rules.fills_gaps = model.allows_overtaking && random.below(2) == 0;
  for (const JobId job : order_keeping(model, order, model.precedences)) {
    std::vector<int> way = indexes(problem.task_count(job));
    if (model.chooses_way(job)) random.shuffle(way);
    if (problem.task(problem.first_task(job)).is_past) std::iter_swap(way.begin(), std::ranges::find(way, 0));
    for (const int step : way) list.tasks.push_back(problem.first_task(job) + step);
  }
  for (int task = 0; task < problem.task_count(); ++task) {
    const int mode = random.between(problem.task(task).first_mode, problem.task(task).end_mode - 1);
    const Problem::Demand& demand = problem.mode(mode).demand;
    list.choices[task] = {mode, random.between(demand.first_resource, demand.end_resource - 1)};
  }
  if (model.progress && random.below(2) == 0 && put_urgent_tasks_first(problem, list)) return list;
  if (!model.allows_overtaking || random.below(2) == 0) return list;
  for (int moves = problem.task_count(); moves > 0; --moves) {
    const auto task = list.tasks.begin() + random.below(problem.task_count());
    if (task != list.tasks.begin() && problem.task(*task).job != problem.task(task[-1]).job)
      std::iter_swap(task, task - 1);
  }
  LinkKeeper(problem).restore(list.tasks);
  return list;
}

void offer_by_job(const Order& order, ListProposer& proposer) {
  const Problem& problem = proposer.builder().problem();
  TaskList list = list_in_order(problem, order);
  list.rules.fills_gaps = problem.model().allows_overtaking;
  if (problem.features().has(Feature::kLinkWaits)) LinkKeeper(problem).restore(list.tasks);
  put_urgent_tasks_first(problem, list);
  if (proposer.offer(list) < kEndless || !problem.features().has(Feature::kNoIdle)) return;
  // Machines that may not stand idle are least likely to hold each other up if no job passes another.
  list.rules.fills_gaps = false;
  for (int task = 0; task < problem.task_count(); ++task)
    list.choices[task] = {problem.task(task).first_mode, problem.modes_of(task).front().demand.first_resource};
  proposer.offer(list);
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
  Random random(1);
  ListProposer proposer(problem, incumbent);
  for (int tries = tuning::first_plans::kMostTasksDrawn / problem.task_count();
       tries > 0 && incumbent.version() == 0; --tries)
    proposer.offer(any_list(problem, random));
}

}  // namespace shopc
