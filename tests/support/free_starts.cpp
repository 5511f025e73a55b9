#include "support/free_starts.hpp"

#include <bit>
#include <functional>
#include <map>
#include <set>

#include "problem/ordering.hpp"
#include "problem/overtime.hpp"
#include "problem/progress.hpp"

namespace shopc::test {
namespace {

/// A bit for each whole unit of time from 0.
using Slots = std::uint64_t;

Slots between(int from, int to) { return to <= from ? 0 : (Slots{1} << to) - (Slots{1} << from); }
int count_between(Slots slots, int from, int to) { return std::popcount(slots & between(from, to)); }

class FreePlanEnumerator {
 public:
  FreePlanEnumerator(const Model& model, int horizon)
      : model_(model),
        horizon_(std::min(horizon, whole(model.deadline.value_or(kNever)))),
        open_(model.machines.size()),
        loads_(model.machines.size()) {
    for (const NamedCalendar& calendar : model.calendars) calendars_.push_back(open_outside(calendar.windows));
    for (std::vector<int>& load : loads_) load.resize(horizon);
    for (OperationId operation{0}; operation < model.operations.count(); ++operation) {
      teams_.emplace_back();
      for (int which = 0; which < model.operations.alternative_count(operation); ++which) {
        const Alternative facts = model.operations.alternative(operation, which);
        Needs needs = facts.with == kNone ? Needs{} : model.needs[facts.with];
        if (!model.machines[facts.machine].is_stand_in()) needs.push_back({{facts.machine}});
        meet(facts.work ? needs : Needs{}, {}, teams_.back().emplace_back());
      }
    }
  }

  std::optional<Score> best() {
    begin_job(JobId{0});
    return tries_left_ > 0 ? std::optional(best_) : std::nullopt;
  }

 private:
  /// A copy, or with kNone an amount of a pool.
  struct Part {
    MachineId thing;
    int copy = kNone, amount = kWhole;
  };
  using Parts = std::vector<Part>;
  struct Run {
    JobId job;
    OperationId operation;
    Alternative facts;
    int copy = 0, start = 0, end = 0, leaves = 0, wait = 0, setup = 0;
    /// When its machine is free for the setup, and when it is first needed.
    int free = 0, needed = 0;
    /// Its work, or that of its load; and the run whose load it has joined.
    int work = 0, leader = kNone;
    Amount running{};
  };
  /// A copy is needed from one instant to another.
  struct Use {
    MachineId thing;
    int copy = 0, from = 0, until = 0;
  };

  [[nodiscard]] int whole(Time time) const {
    return static_cast<int>(std::min<std::int64_t>(time.raw / model_.scale.unit().raw, INT32_MAX / 2));
  }
  [[nodiscard]] Time instant(int units) const { return model_.scale.unit() * units; }

  [[nodiscard]] Slots open_outside(const std::vector<Window>& windows) const {
    Slots open = 0;
    for (int slot = 0; slot < 63; ++slot) {
      const bool is_closed = std::ranges::any_of(windows, [&](const Window& window) {
        const std::int64_t since = (instant(slot) - window.from).raw;
        return since >= 0 && (window.period ? since % window.period.raw : since) < (window.to - window.from).raw;
      });
      if (!is_closed) open |= between(slot, slot + 1);
    }
    return open;
  }
  /// For a job that keeps this calendar, or with kNone for any.
  Slots open_of(MachineId thing, int copy, int calendar = kNone) {
    std::optional<Slots>& open = open_[thing][copy + 1][calendar + 1];
    if (!open) open = open_outside(model_.machines[thing].windows_of(copy, calendar));
    return *open;
  }
  Slots open_of(const Parts& parts, int calendar) {
    Slots open = ~Slots{0};
    for (const Part& part : parts) open &= open_of(part.thing, part.copy, calendar);
    return open;
  }

  /// Every way to add what `needs` asks for to `parts`, with what that needs in turn.
  void meet(Needs needs, const Parts& parts, std::vector<Parts>& ways) const {
    if (needs.empty()) return ways.push_back(parts);
    const std::vector<Holding> term = needs.back();
    needs.pop_back();
    for (const auto& [index, amount] : term) {
      const Machine& thing = model_.machines[index];
      for (unsigned copies = 0; copies < (thing.is_pool ? 1U : 1U << thing.count); ++copies) {
        if (!thing.is_pool && std::popcount(copies) * kWhole != amount) continue;
        Parts more = parts;
        Needs further = needs;
        if (thing.is_pool) more.push_back({index, kNone, amount});
        for (int copy = 0; copy < thing.count; ++copy) {
          if ((copies >> copy & 1U) == 0) continue;
          more.push_back({index, copy});
          further.insert(further.end(), thing.needs.begin(), thing.needs.end());
        }
        meet(further, more, ways);
      }
    }
  }

  /// Calls `go_on` while the parts are taken, if they can be.
  void hold(std::span<const Part> parts, int from, int until, const std::function<void()>& go_on) {
    if (--tries_left_ <= 0) return;
    if (parts.empty() || from == until) return go_on();
    const auto [index, copy, amount] = parts.front();
    const Machine& thing = model_.machines[index];
    const auto clashes = [&, own = parts.front()](const Use& use) {
      return use.thing == own.thing && use.copy == own.copy && use.from < until && from < use.until;
    };
    bool fits = std::ranges::none_of(uses_, clashes);
    for (int slot = from; slot < until && thing.is_pool; ++slot) {
      const int count = thing.supply ? thing.supply->at(instant(slot)).value : thing.count;
      loads_[index][slot] += amount;
      fits &= loads_[index][slot] <= count * kWhole || count_between(open_of(index, kNone), slot, slot + 1) == 0;
    }
    if (!thing.is_pool) uses_.push_back({index, copy, from, until});
    if (fits) hold(parts.subspan(1), from, until, go_on);
    if (!thing.is_pool) uses_.pop_back();
    for (int slot = from; slot < until && thing.is_pool; ++slot) loads_[index][slot] -= amount;
  }

  void begin_job(JobId job) {
    // Later jobs and the rent only add to a score.
    if (score_of(model_, job_metrics()) >= best_ || !keeps_links(job)) return;
    if (job == model_.job_count()) return judge();
    std::vector<OperationId> way = model_.way_of(job, model_.route);
    if (model_.chooses_way(job)) std::ranges::sort(way);
    do {
      choose_machine(job, way, 0);
    } while (model_.chooses_way(job) && std::next_permutation(way.begin(), way.end()));
  }

  void choose_machine(JobId job, const std::vector<OperationId>& way, std::size_t step) {
    if (step == way.size()) return begin_job(JobId{job + 1});
    for (int which = 0; which < model_.operations.alternative_count(way[step]); ++which) {
      const Alternative facts = model_.operations.alternative(way[step], which);
      for (const Parts& team : teams_[way[step]][which]) {
        if (is_fact(model_, way[step]) && !is_team_of_fact(way[step], team)) continue;
        for (const int work : lengths_for(facts)) {
          Run run{job, way[step], facts, team.empty() ? 0 : team.front().copy};
          run.work = work;
          choose_start(run, team, way, step);
        }
      }
      if (model_.machines[facts.machine].holds) choose_load({job, way[step], facts}, way, step);
    }
  }

  [[nodiscard]] bool is_team_of_fact(OperationId operation, const Parts& team) const {
    std::map<std::pair<int, int>, int> amounts;
    for (const Part& part : team) amounts[{part.thing, part.copy}] += part.amount;
    for (const WorkList& list : model_.progress->past) {
      const Machine& thing = model_.machines[list.machine];
      for (const Activity& activity : list.operations)
        if (activity.operation == operation && !thing.is_stand_in())
          amounts[{list.machine, thing.is_pool ? kNone : list.copy}] -= activity.amount;
    }
    return std::ranges::all_of(amounts, [](const auto& entry) { return entry.second == 0; });
  }

  [[nodiscard]] bool is_as_planned(const Run& run) const {
    const StepProgress& step = model_.progress->steps[run.operation];
    return instant(run.start) == step.start && run.facts.machine == step.machine &&
           (step.copy == kNone || step.copy == run.copy);
  }

  [[nodiscard]] bool keeps_to_progress(const Run& run) const {
    if (is_fact(model_, run.operation) || model_.is_pinned(run.operation)) return is_as_planned(run);
    return instant(run.start) >= now_of(model_);
  }

  /// Its own work. A load that it begins may take that of any longer step.
  [[nodiscard]] std::set<int> lengths_for(const Alternative& facts) const {
    std::set<int> lengths{whole(facts.work)};
    for (OperationId other{0}; other < model_.operations.count() && model_.machines[facts.machine].holds; ++other)
      if (const int which = model_.operations.alternative_on(other, facts.machine); which != kNone)
        lengths.insert(whole(std::max(facts.work, model_.operations.alternative(other, which).work)));
    return lengths;
  }

  void choose_load(Run run, const std::vector<OperationId>& way, std::size_t step) {
    const Job& job = model_.jobs[run.job];
    const Alternative before = step == 0 ? Alternative{} : runs_.back().facts;
    const int arrives = step == 0 ? whole(job.release) : runs_.back().end + whole(before.transport);
    for (run.leader = 0; run.leader < size_of(runs_); ++run.leader) {
      const Run first = runs_[run.leader];
      run.wait = step == 0 ? 0 : first.start - arrives;
      if (first.facts.machine != run.facts.machine || first.leader != kNone ||
          model_.jobs[first.job].family != job.family || first.start < arrives || first.end > whole(job.deadline) ||
          run.wait > whole(before.longest_wait.value_or(kNever)))
        continue;
      if (step > 0 && model_.machines[before.machine].blocks)
        runs_.back().leaves = first.start - whole(before.transport);
      std::tie(run.start, run.end) = std::pair(first.start, first.end);
      runs_.push_back(run);
      choose_machine(run.job, way, step + 1);
      runs_.pop_back();
    }
  }

  [[nodiscard]] Amount running_cost_of(const Parts& team, int work) const {
    Amount cost;
    for (const Part& part : team)
      cost.raw += (model_.machines[part.thing].running.rate * instant(work)).raw * part.amount / kWhole;
    return cost;
  }

  void choose_start(Run run, const Parts& team, const std::vector<OperationId>& way, std::size_t step) {
    const Job& job = model_.jobs[run.job];
    const Alternative before = step == 0 ? Alternative{} : runs_.back().facts;
    const int lag = model_.transports_on_machines ? 0 : whole(before.transport);
    const int arrives = step == 0 ? whole(job.release) : runs_.back().end + lag;
    int work = run.work;
    if (model_.transports_on_machines)
      work += whole(before.transport) + (step + 1 < way.size() ? whole(run.facts.transport) : 0);
    const Slots open = job.is_elapsed || work == 0 ? ~Slots{0}
                       : team.empty()              ? calendars_[job.calendar]
                                                   : open_of(team, job.calendar);
    const bool forbids_pauses =
        std::ranges::any_of(team, [&](const Part& part) { return model_.machines[part.thing].forbids_pauses; });
    run.running = running_cost_of(team, work);
    const int latest_end = std::min(horizon_, whole(job.deadline));
    for (run.start = arrives; run.start + work <= latest_end; ++run.start) {
      run.wait = step == 0 ? 0 : run.start - arrives;
      if (run.wait > whole(before.longest_wait.value_or(kNever))) return;
      if (!keeps_to_progress(run)) continue;
      for (run.end = run.start + work; run.end <= latest_end && count_between(open, run.start, run.end) < work;)
        ++run.end;
      const bool pauses = run.end > run.start + work;
      if (run.end > latest_end || count_between(open, run.start, run.start + 1) == 0 || (pauses && forbids_pauses))
        continue;
      if (step > 0 && model_.machines[before.machine].blocks) runs_.back().leaves = run.start - lag;
      run.leaves = run.end;
      runs_.push_back(run);
      hold(team, run.start, run.end, [&] { choose_machine(run.job, way, step + 1); });
      runs_.pop_back();
    }
  }

  [[nodiscard]] int moment_of(JobId job, bool is_start) const {
    const auto first = std::ranges::find(runs_, job, &Run::job);
    return is_start ? first->start : std::ranges::upper_bound(runs_, job, {}, &Run::job)[-1].end;
  }

  /// Those among the jobs before `end`.
  [[nodiscard]] bool keeps_links(JobId end) const {
    return std::ranges::all_of(model_.precedences, [&](const Precedence& link) {
      if (std::max(link.earlier, link.later) != end - 1) return true;
      const int from = moment_of(link.earlier, link.is_from_start), to = moment_of(link.later, !link.is_to_finish);
      const bool is_by_clock = !link.lag || link.calendar == kNone;
      const auto count = [&](int moment) {
        return is_by_clock ? moment : count_between(calendars_[link.calendar], 0, moment);
      };
      int first = is_by_clock ? from + whole(link.lag) : 0;
      while (first <= to && count(first) - count(from) < whole(link.lag)) ++first;
      return to >= first && to - first <= whole(link.longest_wait);
    });
  }

  [[nodiscard]] bool has_one_order() const {
    Order places = model_.jobs.ids().list();
    do {
      bool holds = true;
      for (const Run& first : runs_)
        for (const Run& second : runs_)
          holds &= first.facts.machine != second.facts.machine || first.start >= second.start ||
                   places[first.job] < places[second.job];

      if (holds) return true;
    } while (std::next_permutation(places.begin(), places.end()));
    return false;
  }

  /// For one copy's runs in order. False if one does not fit.
  bool fit_setups(std::span<Run> runs) {
    const MachineId id = runs.front().facts.machine;
    const Machine& machine = model_.machines[id];
    const Slots open = open_of(id, runs.front().copy);
    const Run* previous = nullptr;
    for (Run& run : runs) {
      const Run* owner = model_.setups_after ? previous : &run;
      run.setup = owner == nullptr ? 0 : whole(owner->facts.setup);
      if (previous != nullptr && !machine.changeovers.empty())
        run.setup += whole(machine.changeovers.between_jobs(previous->job, run.job));
      run.free = previous == nullptr ? 0 : previous->leaves;
      if (!is_fact(model_, run.operation)) raise_to(run.free, whole(now_of(model_)));
      if (run.free > run.start || count_between(open, run.free, run.start) < run.setup) return false;
      // One that has stopped before now may start again.
      if (previous != nullptr && machine.no_idle && instant(previous->end) >= now_of(model_) &&
          count_between(open, previous->end, run.start) > run.setup)
        return false;
      for (run.needed = run.start; count_between(open, run.needed, run.start) < run.setup;) --run.needed;
      previous = &run;
    }
    return true;
  }

  /// Those that hold something, from this one of the sorted runs on.
  void place_setups(std::size_t index, const Metrics& metrics) {
    if (index == sorted_.size()) return price(metrics);
    Run& run = sorted_[index];
    const Needs& needs = model_.machines[run.facts.machine].needs_of_setup();
    if (run.setup == 0 || needs.empty()) return place_setups(index + 1, metrics);
    std::vector<Parts> teams;
    meet(needs, {}, teams);
    const int calendar = model_.jobs[run.job].calendar;
    for (const Parts& team : teams) {
      const Slots open = open_of(team, calendar) & open_of(run.facts.machine, run.copy, calendar);
      for (run.needed = run.free; count_between(open, run.needed, run.start) >= run.setup; ++run.needed) {
        int end = run.needed;
        while (count_between(open, run.needed, end) < run.setup) ++end;
        if (count_between(open, run.needed, run.needed + 1) > 0)
          hold(team, run.needed, end, [&] { place_setups(index + 1, metrics); });
      }
    }
  }

  /// With every way to cut one copy's uses into hires.
  [[nodiscard]] Amount rent(std::span<const Use> uses, int makespan) const {
    if (uses.empty()) return {};
    const Use& first = uses.front();
    const Machine& machine = model_.machines[first.thing];
    if (machine.is_free(first.copy)) return {};
    const int hired = model_.hiring().hires_at_zero ? 0 : first.from;
    std::optional<Amount> least;
    for (std::size_t count = machine.terms.allows_rehire ? 1 : uses.size(); count <= uses.size(); ++count) {
      const int returned = model_.hiring().returns_together ? makespan : uses[count - 1].until;
      const Amount cost = machine.tariff_of(first.copy).bill(instant(hired), instant(returned)) +
                          rent(uses.subspan(count), makespan);
      least = std::min(cost, least.value_or(cost));
    }
    return *least;
  }

  [[nodiscard]] Metrics job_metrics() const {
    Metrics metrics;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      const Run& run = runs_[index];
      metrics.waiting += to_amount(instant(run.wait));
      metrics.rental_cost += run.running;
      if (model_.progress && model_.progress->steps[run.operation].state == StepProgress::State::kPlanned &&
          !is_as_planned(run))
        metrics.changes += to_amount(instant(1));
      if (index + 1 < runs_.size() && runs_[index + 1].job == run.job) continue;
      const Job& job = model_.jobs[run.job];
      const Time done = instant(run.end), late = std::max(Time{}, done - job.due.value_or(kNever));
      raise_to(metrics.makespan, done);
      raise_to(metrics.max_tardiness, late);
      metrics.flow_time += job.weight * (done - job.release);
      metrics.tardiness += job.weight * late;
      metrics.late_jobs += job.weight * instant(late ? 1 : 0);
      const int period = std::max(1, whole(job.penalty_period));
      metrics.rental_cost += job.penalty * instant((whole(late) + period - 1) / period);
    }
    if (model_.overhead) metrics.rental_cost += model_.overhead->tariff.bill({}, metrics.makespan);
    for (const OvertimeShift& shift : model_.shifts)
      metrics.rental_cost += model_.overtime[shift.offer].price * instant(1);
    return metrics;
  }

  void price(Metrics metrics) {
    std::map<std::pair<int, int>, std::vector<Use>> by_copy;
    for (const Use& use : uses_)
      if (model_.machines[use.thing].is_counted()) by_copy[{use.thing, use.copy}].push_back(use);
    for (const Run& run : sorted_)
      by_copy[{run.facts.machine, run.copy}].push_back({run.facts.machine, run.copy, run.needed, run.leaves});
    for (auto& [copy, uses] : by_copy) {
      std::ranges::sort(uses, {}, &Use::from);
      const CopyProgress* past = past_of(model_, uses.front().thing, copy.second);
      if (const int now = whole(now_of(model_)); past != nullptr && past->is_on_site)
        raise_to(std::ranges::lower_bound(uses, now, {}, &Use::from)[-1].until, now);
      metrics.rental_cost += rent(uses, whole(metrics.makespan));
    }
    lower_to(best_, score_of(model_, metrics));
  }

  /// Gives the first of each load the longest setup. False if one is too full, or has not the longest of their
  /// times.
  bool merge_loads() {
    for (int index = 0; index < size_of(sorted_); ++index) {
      Run& first = sorted_[index];
      const Rate holds = model_.machines[first.facts.machine].holds;
      if (!holds || first.leader != kNone) continue;
      Rate size = model_.jobs[first.job].size;
      for (const Run& member : runs_) {
        if (member.leader != index) continue;
        size += model_.jobs[member.job].size;
        raise_to(first.facts.work, member.facts.work);
        raise_to(first.facts.setup, member.facts.setup);
      }
      if (size > holds || first.work != whole(first.facts.work)) return false;
    }
    return true;
  }

  void judge() {
    sorted_ = runs_;
    if (!merge_loads()) return;
    std::erase_if(sorted_, [&](const Run& run) {
      return run.leader != kNone || model_.machines[run.facts.machine].is_counted();
    });
    std::ranges::sort(sorted_, {},
                      [](const Run& run) { return std::tuple(run.facts.machine, run.copy, run.start); });
    for (auto first = sorted_.begin(), end = first; first != sorted_.end(); first = end) {
      while (end != sorted_.end() && end->facts.machine == first->facts.machine && end->copy == first->copy) ++end;
      if (!fit_setups({first, end})) return;
    }
    if (model_.allows_overtaking || has_one_order()) place_setups(0, job_metrics());
  }

  const Model& model_;
  int horizon_;
  std::vector<Slots> calendars_;
  /// By alternative. The first part is the step's own machine.
  ByOperation<std::vector<std::vector<Parts>>> teams_;
  /// By copy and calendar, each from kNone.
  ByMachine<std::array<std::array<std::optional<Slots>, 3>, 4>> open_;
  /// Of the pools, by slot.
  ByMachine<std::vector<int>> loads_;
  std::vector<Use> uses_;
  /// By job, then along its way; and those on machines that are not counted, by copy and then time.
  std::vector<Run> runs_, sorted_;
  Score best_ = kNoPlan;
  std::int64_t tries_left_ = 3'000'000;
};

}  // namespace

std::optional<Score> best_of_all_free_plans(const Model& model, int horizon) {
  const Shifts offered = shifts_on_offer(model, model.scale.unit() * horizon, horizon);
  if (offered.size() > 3) return std::nullopt;
  Score best = kNoPlan;
  for (unsigned chosen = 0; chosen < 1U << offered.size(); ++chosen) {
    Shifts shifts;
    for (std::size_t index = 0; index < offered.size(); ++index)
      if ((chosen >> index & 1U) != 0) shifts.push_back(offered[index]);
    const Model opened = with_shifts(model, shifts).value();
    const std::optional<Score> own = FreePlanEnumerator(opened, horizon).best();
    if (!own) return std::nullopt;
    lower_to(best, *own);
  }
  return best;
}

}  // namespace shopc::test
