#include "general/free_bound.hpp"

#include "evaluate/biller.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/timing/forward.hpp"
#include "problem/costs.hpp"
#include "problem/ordering.hpp"
#include "problem/overtime.hpp"

namespace shopc {
namespace {

constexpr Features kBounded =
    kFreeShopFeatures | kCrewsAndLinks | kFurtherCosts | kReplanning | Features{Feature::kLoads};

class FreeBounder {
 public:
  explicit FreeBounder(const Problem& problem)
      : problem_(problem),
        model_(problem.model()),
        heads_(problem.task_count()),
        tails_(problem.task_count()),
        latest_ends_(problem.task_count(), kNever),
        ends_(model_.jobs.size()),
        job_tails_(ends_),
        rents_(model_.machines.size()) {}

  FreeBounds run() {
    const std::vector<int> linked = topological_order(model_.job_count(), arcs_of(model_.precedences));
    for (const int job : linked) bound_job(JobId{job});
    for (auto job = linked.rbegin(); job != linked.rend(); ++job) add_linked_tails(JobId{*job});
    std::vector<std::vector<int>> bound_to(problem_.resource_count());
    Time all_work;
    for (int task = 0; task < problem_.task_count(); ++task) {
      const std::span<const Problem::Mode> modes = problem_.modes_of(task);
      const auto is_shared = [&](const Problem::Mode& mode) {
        return problem_.resource(mode.demand.first_resource).is_shared;
      };
      if (std::ranges::any_of(modes, is_shared) || may_join_load(task)) continue;
      all_work += least(task, &Problem::Mode::work);
      if (modes.size() == 1) bound_to[modes.front().demand.first_resource].push_back(task);
    }
    raise_to(metrics_.makespan, shared_out(all_work, problem_.resource_count()));
    bound_stocks();
    for (const std::vector<int>& tasks : bound_to)
      if (!tasks.empty()) bound_load(tasks);
    for (const std::vector<int>& tasks : bound_to)
      if (!tasks.empty()) bound_rent(tasks);
    bound_past_hires();
    for (const Amount rent : rents_) metrics_.rental_cost += rent;
    bound_further_costs();
    const bool breaks_pin = problem_.has_planned_tasks() && !bound_changes();
    const Score score = score_of(model_, metrics_);
    const bool is_overloaded =
        std::ranges::any_of(bound_to, [&](const std::vector<int>& tasks) { return overloads(tasks); });
    return {score.feasible() && !is_overloaded && !breaks_pin ? score : kNoPlan, std::move(heads_)};
  }

 private:
  [[nodiscard]] Time least(int task, Time Problem::Mode::*field) const {
    return std::ranges::min(problem_.modes_of(task), {}, field).*field;
  }
  /// Its work then takes no time of a machine's own, and costs nothing.
  [[nodiscard]] bool may_join_load(int task) const {
    return std::ranges::any_of(problem_.modes_of(task),
                               [&](const Problem::Mode& mode) { return problem_.takes_loads(mode); });
  }

  // Further work never makes the hires of the past cheaper. The bound so far was on the same hires.
  void bound_past_hires() {
    ByMachine<Amount> past(model_.machines.size());
    for (int index = 0; index < problem_.resource_count(); ++index) {
      const Problem::Resource& resource = problem_.resource(index);
      if (!resource.has_past_hire()) continue;
      const bool bills_overtime =
          model_.machines[resource.machine].terms.is_charged_when_open && !model_.overtime.empty();
      Biller biller(model_.hiring(), resource.tariff, resource.allows_rehire);
      for (const HireSpan& hire : biller.hires_for(uses_of(*resource.past), std::min(metrics_.makespan, kNever)))
        if (!bills_overtime) raise_to(rents_[resource.machine], past[resource.machine] += hire.cost);
    }
  }

  /// A planned task that cannot start by then moves. False if it is pinned, or two pins need one copy at once.
  bool bound_changes() {
    std::vector<std::pair<int, Interval>> pinned;
    for (int task = 0; task < problem_.task_count(); ++task) {
      const Problem::Planned& planned = problem_.planned(task);
      if (planned.start == kNever) continue;
      std::vector<Problem::Mode> modes;
      std::ranges::copy_if(problem_.modes_of(task), std::back_inserter(modes), &Problem::Mode::is_as_planned);
      const auto starts_then = [&](const Problem::Mode& mode) {
        return !mode.work || first_run(problem_.calendar_of(mode).exact(), problem_.forbids_pauses(mode),
                                       planned.start, mode.work)
                                     .start == planned.start;
      };
      const bool is_copy_busy =
          planned.resource != kNone && problem_.resource(planned.resource).free_from > planned.start;
      const bool moves = heads_[task] > planned.start || is_copy_busy || std::ranges::none_of(modes, starts_then);
      if (moves && planned.is_pinned) return false;
      if (moves) metrics_.changes += model_.scale.once(kUnitRate);
      if (!planned.is_pinned || modes.size() != 1 || may_join_load(task)) continue;
      const Problem::Demand& demand = modes.front().demand;
      const bool is_sole_copy = demand.copies() == 1 && !problem_.resource(demand.first_resource).is_shared;
      if (planned.resource != kNone || is_sole_copy)
        pinned.push_back(
            {is_sole_copy ? demand.first_resource : planned.resource,
             {planned.start,
              problem_.calendar_of(modes.front()).exact().advance(planned.start, modes.front().work)}});
    }
    std::ranges::sort(pinned);
    return std::ranges::adjacent_find(pinned, [](const auto& one, const auto& next) {
             return one.first == next.first && one.second.end > next.second.start;
           }) == pinned.end();
  }

  // None of these falls as work grows longer, or ends later.
  void bound_further_costs() {
    Amount& cost = metrics_.rental_cost;
    // With all overtime open, the facts would be billed for shifts that need not be bought.
    cost += (model_.overtime.empty() ? settled_costs(model_) : Amount{}) + price_of(model_, model_.shifts) +
            overhead_until(model_, std::min(metrics_.makespan, kNever));
    for (const JobId job : model_.jobs.ids())
      cost += penalty_for(model_, model_.jobs[job], ends_[job] - model_.jobs[job].due.value_or(kNever));
    for (int task = 0; task < problem_.task_count() && problem_.features().has(Feature::kRunning); ++task) {
      const auto cost_in = [&](const Problem::Mode& mode) { return problem_.running_cost(mode, mode.work); };
      if (!may_join_load(task)) cost += cost_in(std::ranges::min(problem_.modes_of(task), {}, cost_in));
    }
  }

  /// All plans that matter lie on the grid.
  [[nodiscard]] Time shared_out(Time work, int copies) const {
    return problem_.grid() * ((work.raw / problem_.grid().raw + copies - 1) / copies);
  }

  /// Sets its head, and returns its earliest end and the earliest arrival after it.
  std::pair<Time, Time> run_alone(int task, Time ready) {
    raise_to(ready, problem_.task(task).not_before);
    Time end = kNever, arrival = kNever;
    heads_[task] = kNever;
    for (const Problem::Mode& mode : problem_.modes_of(task)) {
      const Problem::Resource& resource = problem_.resource(mode.demand.first_resource);
      Time free = model_.progress ? kNever : Time{};
      for (auto [copy, last] = mode.demand; copy < last && model_.progress; ++copy)
        lower_to(free, problem_.resource(copy).free_from);
      const Interval run =
          first_run(problem_.calendar_of(mode).exact(), problem_.forbids_pauses(mode),
                    std::max({ready, free, resource.calendar->exact().advance({}, mode.lead)}), mode.work);
      lower_to(heads_[task], mode.loading || model_.transports_on_machines ? ready : run.start);
      lower_to(end, run.end);
      lower_to(arrival, run.end + mode.lag);
    }
    return {end, arrival};
  }

  [[nodiscard]] Time earliest_start(JobId job) const {
    return *std::min_element(heads_.begin() + problem_.first_task(job), heads_.begin() + problem_.end_task(job));
  }

  /// A job that begins after this one has ended adds its own work and tail. A lag is never shorter by the clock.
  void add_linked_tails(JobId job) {
    Time after;
    for (const Problem::Link& link : problem_.links_from(job))
      if (const Time lag = link.rule == nullptr ? Time{} : link.rule->lag;
          !link.is_from_start() && !link.is_to_finish() && lag.raw >= 0)
        raise_to(after, capped(lag + job_tails_[link.to]));
    for (int task = problem_.first_task(job); task < problem_.end_task(job); ++task) {
      tails_[task] = capped(tails_[task] + after);
      raise_to(job_tails_[job], capped(tails_[task] + least(task, &Problem::Mode::work)));
    }
  }

  /// What is sure to be drawn of a stock.
  struct Drawn {
    /// Amounts times their work, but for that of elapsed tasks, which may lie where the stock is closed.
    Int128 energy = 0;
    int most_at_once = 0;
    Time head = kNever, tail = kNever;
  };

  /// Of a task with several modes, only the least that each of them draws.
  [[nodiscard]] std::vector<Drawn> sure_draws() const {
    std::vector<Drawn> all(problem_.stocks().size());
    for (int task = 0; task < problem_.task_count(); ++task) {
      const Problem::Mode& first = problem_.modes_of(task).front();
      if (first.joint == nullptr || may_join_load(task)) continue;
      for (const Problem::Draw& draw : first.joint->work.draws) {
        int amount = draw.amount;
        for (const Problem::Mode& mode : problem_.modes_of(task)) {
          const auto draws = mode.joint == nullptr ? std::span<const Problem::Draw>{} : mode.joint->work.draws;
          const auto same = std::ranges::find(draws, draw.stock, &Problem::Draw::stock);
          lower_to(amount, same == draws.end() || !mode.work ? 0 : same->amount);
        }
        Drawn& drawn = all[draw.stock];
        raise_to(drawn.most_at_once, amount);
        if (amount == 0 || model_.jobs[first.job].is_elapsed) continue;
        drawn.energy += Int128{amount} * least(task, &Problem::Mode::work).raw;
        lower_to(drawn.head, heads_[task]);
        lower_to(drawn.tail, tails_[task]);
      }
    }
    return all;
  }

  // All that is drawn fits between the least head and the least tail. The rent is bounded as for a machine, and
  // each copy that is needed at once is delivered.
  void bound_stocks() {
    const std::vector<Drawn> all = sure_draws();
    const auto as_time = [](Int128 raw) {
      return Time{static_cast<std::int64_t>(std::min<Int128>(raw, kNever.raw))};
    };
    for (int index = 0; index < size_of(all); ++index) {
      const auto& [energy, most_at_once, head, tail] = all[index];
      const Problem::Stock& stock = problem_.stocks()[index];
      const Time grid = problem_.grid(), from = stock.calendar->open_before(head);
      if (energy > 0 && head < kNever) {
        const Time length = as_time((energy / grid.raw + stock.capacity - 1) / stock.capacity * grid.raw);
        raise_to(metrics_.makespan, capped(stock.calendar->earliest(capped(from + length)) + tail));
      }
      if (stock.price == Problem::Stock::Price::kFree) continue;
      const Time deadline = model_.deadline.value_or(kNever);
      const Time room =
          deadline < kNever && head < deadline ? stock.calendar->open_before(deadline) - from : kNever;
      const Int128 for_energy = room && room < kNever ? (energy + room.raw - 1) / room.raw : 0;
      const int hired =
          static_cast<int>(std::clamp<Int128>(for_energy, most_at_once, stock.capacity)) - stock.owned;
      if (hired <= 0) continue;
      const Machine& thing = model_.machines[stock.thing];
      const Time load = as_time(std::max<Int128>(0, energy - Int128{stock.owned} * room.raw));
      rents_[stock.thing] += thing.tariff.price(thing.tariff.least_length(load)) +
                             model_.scale.once(thing.terms.delivery) * (hired - 1);
    }
  }

  void bound_job(JobId job) {
    Time ready = problem_.release_of(job);
    Time least_end;
    for (const Problem::Link& link : problem_.links_to(job))
      raise_to(link.is_to_finish() ? least_end : ready,
               link.earliest_after(link.is_from_start() ? earliest_start(link.from) : ends_[link.from]));
    ends_[job] =
        std::max(least_end, model_.chooses_way(job) ? end_of_open_way(job, ready) : end_of_fixed_way(job, ready));
    count_completion(model_, model_.jobs[job], ends_[job], metrics_);
    count_overrun(model_.jobs[job], ends_[job], metrics_);
    find_latest_ends(job);
  }

  /// Back from the job's deadline, with the kindest mode at each step. Of an operation in parts, the first stands
  /// for all.
  void find_latest_ends(JobId job) {
    Time latest = std::min(model_.jobs[job].deadline, model_.deadline.value_or(kNever));
    bool is_last = true;
    for (int task = problem_.end_task(job); task-- > problem_.first_task(job) && latest < kNever;) {
      const Time end = latest_ends_[task] = is_last ? latest : latest - least(task, &Problem::Mode::lag);
      if (model_.chooses_way(job) || problem_.task(task).is_later_part) continue;
      is_last = false;
      latest = {};
      for (const Problem::Mode& mode : problem_.modes_of(task))
        if (const QuickCalendar& calendar = problem_.calendar_of(mode);
            end.raw > 0 && calendar.open_before(end) >= mode.work)
          raise_to(latest, calendar.retreat(end, mode.work));
    }
  }

  // The tasks that must end by some instant all lie between it and the least of their heads, on the machine's
  // copies. Setups are left out.
  [[nodiscard]] bool overloads(std::vector<int> tasks) const {
    std::erase_if(tasks,
                  [&](int task) { return latest_ends_[task] >= kNever || !problem_.modes_of(task).front().work; });
    std::ranges::sort(tasks, {}, [&](int task) { return latest_ends_[task]; });
    Time load, head = kNever;
    for (const int task : tasks) {
      const Problem::Mode& mode = problem_.modes_of(task).front();
      const QuickCalendar& calendar = *problem_.resource(mode.demand.first_resource).calendar;
      load = capped(load + mode.work);
      lower_to(head, heads_[task]);
      const Time room =
          calendar.open_before(latest_ends_[task]) - calendar.open_before(std::min(head, latest_ends_[task]));
      if (load.raw > Int128{room.raw} * (mode.demand.copies())) return true;
    }
    return false;
  }

  /// All legs but one are travelled.
  Time end_of_open_way(JobId job, Time ready) {
    Time end, serial = ready, longest_lag;
    for (int task = problem_.first_task(job); task < problem_.end_task(job); ++task) {
      raise_to(end, run_alone(task, ready).first);
      serial += least(task, &Problem::Mode::work) + least(task, &Problem::Mode::lag);
      raise_to(longest_lag, least(task, &Problem::Mode::lag));
    }
    return capped(std::max(end, serial - longest_lag));
  }

  Time end_of_fixed_way(JobId job, Time ready) {
    Time end, next_ready = ready;
    for (int task = problem_.first_task(job); task < problem_.end_task(job); ++task) {
      if (!problem_.task(task).is_later_part) ready = next_ready;
      const auto [own_end, arrival] = run_alone(task, ready);
      raise_to(end, own_end);
      raise_to(next_ready, arrival);
    }
    // Of an operation in parts, the first stands for all.
    Time rest = kSkipped;
    for (int task = problem_.end_task(job); task-- > problem_.first_task(job);) {
      tails_[task] = rest == kSkipped ? Time{} : rest + least(task, &Problem::Mode::lag);
      if (!problem_.task(task).is_later_part) rest = tails_[task] + least(task, &Problem::Mode::work);
    }
    return end;
  }

  // The copies that some tasks use each begin no sooner than the head of their first task, and are followed by the
  // tail of their last. So with k copies in use, the k least heads, the work and the k least tails fit into k times
  // the makespan. Heads count in open time; with a calendar, only the least tail can be added after it.
  void bound_load(const std::vector<int>& tasks) {
    const Problem::Mode& first = problem_.modes_of(tasks.front()).front();
    const QuickCalendar& calendar = *problem_.resource(first.demand.first_resource).calendar;
    std::vector<Time> heads, tails;
    Time load;
    for (const int task : tasks) {
      const Problem::Mode& mode = problem_.modes_of(task).front();
      if (!mode.work) continue;
      heads.push_back(std::max(Time{}, calendar.open_before(heads_[task]) - mode.lead));
      tails.push_back(tails_[task]);
      load += mode.work + mode.lead;
    }
    if (heads.empty()) return;
    std::ranges::sort(heads);
    std::ranges::sort(tails);
    Time bound = kNever;
    for (int used = 1; used <= std::min(first.demand.copies(), size_of(heads)); ++used) {
      load = capped(load + heads[used - 1] + (calendar.always_open() ? tails[used - 1] : Time{}));
      const Time end = calendar.earliest(shared_out(load - Time{load >= kNever ? 1 : 0}, used));
      lower_to(bound, calendar.always_open() ? end : end + tails.front());
    }
    raise_to(metrics_.makespan, bound);
  }

  // Owned copies take no more work than they have open time before the deadlines. The rest is hired, and several
  // hires never cost less than one of all their lengths.
  void bound_rent(const std::vector<int>& tasks) {
    const Problem::Resource& resource =
        problem_.resource(problem_.modes_of(tasks.front()).front().demand.first_resource);
    const Machine& machine = model_.machines[resource.machine];
    if (!machine.odd_copies.empty()) return;
    Time load, last_deadline;
    for (const int task : tasks) {
      load += problem_.modes_of(task).front().work + problem_.modes_of(task).front().lead;
      raise_to(last_deadline,
               std::min(model_.deadline.value_or(kNever), model_.jobs[problem_.task(task).job].deadline));
    }
    for (int copy = 0; copy < machine.owned && load.raw > 0; ++copy)
      load -= last_deadline < kNever ? machine.calendar.open_before(last_deadline) : load;
    if (machine.owned > 0 && load.raw <= 0) return;
    Amount rent = machine.tariff.price(machine.tariff.least_length(load));
    // With all overtime open, it would bill shifts that need not be bought.
    const bool bills_overtime = machine.terms.is_charged_when_open && !model_.overtime.empty();
    if (model_.hiring().returns_together && !bills_overtime)
      raise_to(rent, machine.tariff.bill({}, metrics_.makespan));
    rents_[resource.machine] += rent;
  }

  const Problem& problem_;
  const Model& model_;
  std::vector<Time> heads_, tails_, latest_ends_;
  /// By job: its earliest end, and the least time from its start to the end of the plan.
  ByJob<Time> ends_, job_tails_;
  ByMachine<Amount> rents_;
  Metrics metrics_;
};

}  // namespace

Score bound_with_any_overtime(const Problem& problem) {
  const std::optional<Model> opened = with_all_overtime(problem.model());
  if (!opened) return {};
  const Problem relaxed = problem_of(*opened, problem.route());
  return relaxed.obstacle() ? kNoPlan : free_bounds(relaxed).score;
}

FreeBounds free_bounds(const Problem& problem) {
  if (!kBounded.covers(problem.features())) return {{}, std::vector<Time>(problem.task_count())};
  return FreeBounder(problem).run();
}

}  // namespace shopc
