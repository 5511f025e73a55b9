#include "general/walks/first_dispatch.hpp"

#include "base/random.hpp"
#include "evaluate/dispatch/gap_dispatcher.hpp"
#include "problem/ordering.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr int kTasksDrawnForNoIdle = 5000;
}  // namespace tuning::free_shop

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
/// still do, other copies or alternatives may help, so those are drawn at random.
Score offer_in_order(const Order& order, Pricer& pricer, Incumbent& incumbent) {
  const Problem& problem = pricer.problem();
  const bool has_choices =
      problem.features().has(Feature::kCopies) || problem.features().has(Feature::kAlternatives);
  Arrangement arrangement(problem);
  list_by_job(problem, order, 0, arrangement);
  Score score = pricer.offer(arrangement, incumbent);
  Random random(1);
  for (int tries = has_choices ? tuning::free_shop::kTasksDrawnForNoIdle / problem.task_count() : 0;
       tries > 0 && score >= kEndless; --tries) {
    for (int task = 0; task < problem.task_count(); ++task) {
      arrangement.modes[task] = random.between(problem.task(task).first_mode, problem.task(task).end_mode - 1);
      const Problem::Mode& mode = problem.mode(arrangement.modes[task]);
      arrangement.resources[task] = random.between(mode.demand.first_resource, mode.demand.end_resource - 1);
    }
    score = pricer.offer(arrangement, incumbent);
  }
  return score;
}

}  // namespace

Score offer_dispatched(Dispatcher& dispatcher, const Dispatch& dispatch, Pricer& pricer, Incumbent& incumbent,
                       Budget* budget) {
  // One first plan is finished whatever the time.
  Budget* limit = incumbent.version() > 0 ? budget : nullptr;
  if (dispatcher.run(dispatch, limit).makespan >= kNever) return kEndless;
  Arrangement arrangement(pricer.problem());
  dispatcher.write(arrangement);
  Watchdog(limit).add(tuning::steps::kOfferFreeTask * pricer.problem().task_count());
  return pricer.offer(arrangement, incumbent, budget);
}

Dispatch first_dispatch(const Problem& problem, Incumbent& incumbent, Meter& meter) {
  using namespace tuning::free_shop;
  GapDispatcher dispatcher(problem, std::max(kLeastGaps, kGapsForFirstPlan / problem.task_count()));
  Pricer pricer(problem);
  const std::vector<Order> orders = sorted_orders(problem);
  Dispatch best{orders.front(), std::vector<Dispatch::Season>(problem.resource_count())}, trial = best;
  Score least = kNoPlan;
  try {
    for (const Order& order : orders) {
      if (incumbent.version() > 0 && meter.budget().is_out_of_time()) break;
      trial.order = order;
      Score score = offer_dispatched(dispatcher, trial, pricer, incumbent, &meter.budget());
      if (score >= kEndless && problem.features().has(Feature::kNoIdle))
        score = offer_in_order(order, pricer, incumbent);
      if (score < least) best = trial;
      lower_to(least, score);
    }
  } catch (const OutOfTime&) {
    return best;
  }
  meter.add(dispatcher.take_steps() + pricer.take_steps());
  return best;
}

}  // namespace shopc
