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
std::vector<Order> sorted_orders(const FreeShop& shop) {
  const Model& model = shop.model();
  ByJob<double> sizes, slopes;
  for (const JobId job : model.jobs.ids()) {
    double size = 0, slope = 0;
    for (int task = shop.first_task(job); task < shop.end_task(job); ++task) {
      const auto work = static_cast<double>(shop.options_of(task).front().work.raw);
      size += work;
      slope += work * (shop.first_task(job) + shop.end_task(job) - 1 - 2 * task);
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
  const FreeShop& shop = pricer.shop();
  const bool has_choices = shop.features().has(Feature::kCopies) || shop.features().has(Feature::kAlternatives);
  Arrangement arrangement(shop);
  list_by_job(shop, order, 0, arrangement);
  Score score = pricer.offer(arrangement, incumbent);
  Random random(1);
  for (int tries = has_choices ? tuning::free_shop::kTasksDrawnForNoIdle / shop.task_count() : 0;
       tries > 0 && score >= kEndless; --tries) {
    for (int task = 0; task < shop.task_count(); ++task) {
      arrangement.options[task] = random.between(shop.task(task).first_option, shop.task(task).end_option - 1);
      const FreeShop::Option& option = shop.option(arrangement.options[task]);
      arrangement.resources[task] = random.between(option.first_resource, option.end_resource - 1);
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
  Arrangement arrangement(pricer.shop());
  dispatcher.write(arrangement);
  Watchdog(limit).add(tuning::steps::kOfferFreeTask * pricer.shop().task_count());
  return pricer.offer(arrangement, incumbent, budget);
}

Dispatch first_dispatch(const FreeShop& shop, Incumbent& incumbent, Meter& meter) {
  using namespace tuning::free_shop;
  GapDispatcher dispatcher(shop, std::max(kLeastGaps, kGapsForFirstPlan / shop.task_count()));
  Pricer pricer(shop);
  const std::vector<Order> orders = sorted_orders(shop);
  Dispatch best{orders.front(), std::vector<Dispatch::Season>(shop.resource_count())}, trial = best;
  Score least = kNoPlan;
  try {
    for (const Order& order : orders) {
      if (incumbent.version() > 0 && meter.budget().is_out_of_time()) break;
      trial.order = order;
      Score score = offer_dispatched(dispatcher, trial, pricer, incumbent, &meter.budget());
      if (score >= kEndless && shop.features().has(Feature::kNoIdle))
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
