#include "cp_sat/encoding/encode.hpp"

#include <utility>

#include "cp_sat/encoding/cp_loads.hpp"
#include "cp_sat/encoding/cp_resources.hpp"
#include "cp_sat/encoding/cp_stocks.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/costs.hpp"
#include "problem/ordering.hpp"
#include "search/list_proposer.hpp"

namespace shopc {

namespace tuning::encoding {
/// Beyond these CP-SAT proves nothing, and is slow to stop.
inline constexpr std::int64_t kMostModes = 3000, kMostPairs = 30'000, kMostWindowLiterals = 60'000;
}  // namespace tuning::encoding

namespace {

constexpr Features kEncodedFreely =
    kFreeShopFeatures | kCrewsAndLinks | kFurtherCosts | kReplanning | Features{Feature::kLoads};

class FreeEncoder {
 public:
  FreeEncoder(CpFrame frame, std::span<const Time> heads, CpEncoding& encoding)
      : frame_(std::move(frame)),
        problem_(frame_.problem),
        cp_(encoding.model),
        objectives_(problem_.model(), problem_.widest_step(), frame_.horizon, encoding),
        order_(problem_.model().allows_overtaking ? nullptr : std::make_unique<CpOrder>(problem_.model(), cp_)),
        tasks_(frame_, heads, cp_, objectives_),
        resources_(frame_, tasks_, order_.get(), objectives_.makespan(), encoding),
        stocks_(frame_, tasks_, objectives_.makespan(), encoding),
        loads_(problem_, tasks_, cp_) {
    for (int task = 0; task < problem_.task_count() && problem_.features().has(Feature::kRunning); ++task)
      for (const CpTasks::Choice& choice : tasks_.run(task).choices)
        if (const Amount cost = problem_.running_cost(choice.facts, choice.facts.work); cost && !choice.joins_load)
          encoding[Objective::kRentalCost] += Linear(choice.is_chosen) * cost.raw;
    if (!frame_.neighbourhood.is_kept.empty()) keep_orders();
    if (problem_.model().progress) add_progress(encoding);
  }

  void offer(std::span<const std::int64_t> solution, Incumbent& incumbent) const {
    Plan plan{problem_.route(),
              order_ ? order_->read(solution) : problem_.model().jobs.ids().list(),
              {},
              std::vector<Placement>(problem_.task_count())};
    tasks_.read(solution, plan);
    stocks_.read(solution, plan);
    resources_.read(solution, plan.order, plan.placements);
    loads_.read(solution, plan);
    plan.shifts = problem_.model().shifts;
    if (order_ && !problem_.model().precedences.empty())
      plan.order = order_of_work(problem_.model(), plan.order, successions(plan));
    offer_plan(problem_, std::move(plan), incumbent);
  }

 private:
  [[nodiscard]] std::vector<Precedence> successions(const Plan& plan) const {
    std::vector<int> tasks = indexes(problem_.task_count());
    std::ranges::sort(
        tasks, {}, [&](int task) { return std::pair(plan.placements[task].resource, plan.placements[task].turn); });
    std::vector<Precedence> pairs;
    for (std::size_t at = 1; at < tasks.size(); ++at)
      if (plan.placements[tasks[at]].turn > 0)
        pairs.push_back({problem_.task(tasks[at - 1]).job, problem_.task(tasks[at]).job});
    return pairs;
  }

  void add_progress(CpEncoding& encoding) {
    const Model& model = problem_.model();
    cp_.at_most(objectives_.makespan(), frame_.latest_end);
    encoding[Objective::kRentalCost] += settled_costs(model).raw;
    for (const JobProgress& job : model.progress->jobs) encoding[Objective::kWaiting] += to_amount(job.waited).raw;
    for (int task = 0; task < problem_.task_count() && problem_.has_planned_tasks(); ++task) {
      if (problem_.planned(task).start == kNever) continue;
      const Literal stays = problem_.is_pinned(task) ? CpModel::truth() : cp_.boolean();
      keep_as_planned(task, stays);
      encoding[Objective::kChanges] += Linear(!stays) * model.scale.once(kUnitRate).raw;
    }
  }

  void keep_as_planned(int task, Literal stays) {
    const auto [start, resource, is_pinned] = problem_.planned(task);
    cp_.equal(tasks_.run(task).start, frame_.steps(start), {stays});
    for (const CpTasks::Choice& choice : tasks_.run(task).choices) {
      if (!choice.facts.is_as_planned) {
        cp_.any_of({!choice.is_chosen}, {stays});
      } else if (resource != kNone && !choice.joins_load) {
        const bool is_stock = problem_.resource(resource).stock != kNone;
        cp_.any_of(is_stock ? stocks_.holds(task, resource) : resources_.takes(task, resource),
                   {stays, choice.is_chosen});
      }
    }
    for (const CpLoads::Join& join : loads_.joins())
      if (join.task == task && resource != kNone)
        cp_.any_of(resources_.takes(join.leader, resource), {stays, join.is_made});
  }

  void keep_orders() {
    const std::vector<Placement>& placements = frame_.neighbourhood.around.placements;
    std::vector<int> tasks = indexes(problem_.task_count());
    std::erase_if(tasks,
                  [&](int task) { return !frame_.neighbourhood.keeps(task) || problem_.task(task).is_past; });
    const auto keep = [&](auto group_of, int Placement::*place) {
      std::ranges::sort(tasks, {}, [&](int task) { return std::pair(group_of(task), placements[task].*place); });
      for (std::size_t at = 1; at < tasks.size(); ++at)
        if (group_of(tasks[at - 1]) == group_of(tasks[at]))
          cp_.at_most(tasks_.run(tasks[at - 1]).end, tasks_.run(tasks[at]).start);
    };
    keep([&](int task) { return placements[task].resource; }, &Placement::turn);
    if (problem_.model().open_route) keep([&](int task) { return int{problem_.task(task).job}; }, &Placement::step);
  }

  CpFrame frame_;
  const Problem& problem_;
  CpModel& cp_;
  CpObjectives objectives_;
  std::unique_ptr<CpOrder> order_;
  CpTasks tasks_;
  CpResources resources_;
  CpStocks stocks_;
  CpLoads loads_;
};

/// The literals for pairs of tasks, and for the hires of a machine that may be rehired.
std::int64_t pair_count(const Problem& problem) {
  std::vector<std::int64_t> candidates(problem.resource_count());
  for (int index = 0; index < problem.mode_count(); ++index)
    for (int resource = problem.mode(index).demand.first_resource;
         resource < problem.mode(index).demand.end_resource; ++resource)
      ++candidates[resource];
  for (int index = 0; index < problem.mode_count(); ++index)
    if (const Problem::Joint* joint = problem.mode(index).joint)
      for (const Problem::Phase* phase : {&joint->work, &joint->setup})
        for (const Problem::Draw& draw : phase->draws)
          for (auto [copy, end] = problem.stocks()[draw.stock].resources; copy < end; ++copy) ++candidates[copy];
  std::int64_t pairs = 0;
  for (int resource = 0; resource < problem.resource_count(); ++resource) {
    const bool has_pairs = !problem.model().allows_overtaking || problem.resource(resource).allows_rehire ||
                           problem.resource(resource).holds || needs_succession(problem, resource);
    pairs += candidates[resource] * (has_pairs ? candidates[resource] : 1);
  }
  return pairs;
}

}  // namespace

// After the last dated event, a stretch with no work or transport that is longer than the calendars' common cycle
// can be cut by that cycle. No objective rises, no wait grows, and every deadline and precedence still holds. So
// each setup, task and lag of a link adds at most itself and one cycle. Such stretches within a job's way are
// waiting.
Time free_horizon(const Problem& problem, Time most_waiting) {
  const Model& model = problem.model();
  Time cycle = problem.cycle(), longest_loading, longest_trail;
  ByMachine<Time> changeovers;
  for (const Machine& machine : model.machines) {
    cycle = common_cycle(cycle, common_cycle(machine.calendar.cycle(), machine.tariff.cycle()));
    changeovers.push_back(machine.changeovers.empty() ? Time{} : std::ranges::max(machine.changeovers.times));
  }
  Time settled = std::max(last_dated_event(model), problem.settled_from());
  for (const OvertimeOffer& offer : model.overtime) {
    for (const Window& window : offer.windows) {
      cycle = common_cycle(cycle, window.period);
      raise_to(settled, window.to);
    }
  }
  Time longest_past_trail;
  for (int index = 0; index < problem.resource_count(); ++index)
    if (const Problem::Resource& resource = problem.resource(index); resource.past != nullptr)
      raise_to(longest_past_trail, resource.past->trail);
  for (int index = 0; index < problem.mode_count(); ++index) {
    raise_to(longest_loading, problem.mode(index).loading);
    raise_to(longest_trail, problem.mode(index).trail);
  }
  Int128 horizon = settled.raw, setups = 0;
  for (int task = 0; task < problem.task_count(); ++task) {
    Int128 longest = 0;
    bool has_setup = false;
    for (const Problem::Mode& mode : problem.modes_of(task)) {
      const MachineId machine = problem.resource(mode.demand.first_resource).machine;
      if (machine == kNoMachine) {
        longest = mode.lag.raw;
        continue;
      }
      const Calendar& calendar = problem.calendar_of(mode).exact();
      const Calendar& for_setup =
          (mode.places_setup() ? mode.joint->setup.calendar : problem.resource(mode.demand.first_resource).calendar)
              ->exact();
      const Time setup = mode.lead + mode.trail + changeovers[machine] + longest_past_trail;
      has_setup |= setup.raw > 0 || mode.places_setup();
      raise_to(longest, longest_span(calendar, mode.work + mode.loading + longest_loading) +
                            longest_span(for_setup, setup + (mode.places_setup() ? longest_trail : Time{})) +
                            mode.lag.raw);
    }
    horizon = std::min<Int128>(horizon + longest, kNever.raw);
    setups += has_setup ? 1 : 0;
  }
  for (const Precedence& link : model.precedences)
    if (const Time lag = std::max(link.lag, -link.lag))
      horizon += cycle.raw + (link.calendar == kNone
                                  ? lag.raw
                                  : longest_span(model.calendars[link.calendar].calendar, lag) + cycle.raw);
  horizon += std::min(cycle.raw * (problem.task_count() + setups),
                      cycle.raw * (model.job_count() + setups) + most_waiting.raw);
  return {static_cast<std::int64_t>(std::min<Int128>(horizon, kNever.raw))};
}

std::unique_ptr<CpEncoding> encode(const Problem& problem, std::span<const Time> heads, const CpScope& scope,
                                   Neighbourhood neighbourhood) {
  using namespace tuning::encoding;
  const Model& model = problem.model();
  if (!kEncodedFreely.covers(problem.features()) || problem.mode_count() > kMostModes ||
      pair_count(problem) > kMostPairs)
    return nullptr;
  // A running cost is rounded for each operation, so it is linear only in work of a fixed length.
  if (problem.features().has(Feature::kRunning) && problem.features().has(Feature::kTransport) &&
      model.transports_on_machines && (model.allows_overtaking || model.progress) &&
      model.minimizes(Objective::kRentalCost))
    return nullptr;
  const Time latest_end = std::min(scope.latest_end, free_horizon(problem, scope.most_waiting));
  // A hire may last until now, though all work has ended.
  Time horizon = std::max(now_of(model), latest_end);
  for (int index = 0; index < problem.resource_count(); ++index)
    raise_to(horizon, problem.resource(index).free_from);
  if (horizon >= kNever) return nullptr;
  const std::int64_t most_windows = kMostWindowLiterals / (2 * problem.mode_count());
  CpFrame frame{problem,
                horizon.raw / problem.widest_step().raw,
                floor_count(latest_end, problem.widest_step()),
                {},
                std::move(neighbourhood)};
  for (const QuickCalendar& calendar : problem.calendars())
    if (frame.clocks.try_emplace(&calendar, calendar.exact(), problem.widest_step(), horizon, most_windows + 1)
            .first->second.window_count() > most_windows)
      return nullptr;
  for (const Machine& machine : model.machines) {
    const Time cycle = machine.supply ? machine.supply->cycle() : Time{};
    if ((machine.terms.counts_dates && ceil_count(horizon, model.scale.day()) > 2 * most_windows) ||
        (cycle && ceil_count(horizon, cycle) > most_windows))
      return nullptr;
  }
  auto encoding = std::make_unique<CpEncoding>();
  const auto encoder = std::make_shared<FreeEncoder>(std::move(frame), heads, *encoding);
  encoding->offer = [encoder](std::span<const std::int64_t> solution, Incumbent& incumbent) {
    encoder->offer(solution, incumbent);
  };
  return encoding;
}

}  // namespace shopc
