#include "explain/causes.hpp"

#include <algorithm>
#include <utility>

#include "explain/occupancy.hpp"
#include "explain/steps_of_plan.hpp"
#include "problem/step_calendars.hpp"

namespace shopc {
namespace {

using Kind = Cause::Kind;

class CauseFinder {
 public:
  CauseFinder(const Model& model, const Schedule& schedule, JobId job)
      : model_(model),
        schedule_(schedule),
        job_(job),
        steps_(model, schedule),
        calendars_(model, schedule.work_lists),
        reached_(now_of(model)) {}

  std::vector<Cause> run() {
    for (bool is_first = true; const OperationId operation : way_of(model_, schedule_, job_)) {
      const StepsOfPlan::Step& step = steps_[operation];
      const bool has_begun = !std::exchange(is_first, false);
      if (step.work == nullptr) continue;
      if (!is_fact(model_, operation)) {
        add({has_begun ? Kind::kLink : Kind::kRelease, {}, step.arrives, job_, nullptr, has_begun});
        add({Kind::kLink, {}, step.is_allowed, step.linked_from});
        add_waits(step);
      }
      add({Kind::kWork, {}, step.work->end, job_, named(step.list)});
    }
    return std::move(causes_);
  }

 private:
  [[nodiscard]] const WorkList* named(const WorkList* list) const {
    return model_.machines[list->machine].is_stand_in() ? nullptr : list;
  }

  /// It begins where the chain has got to.
  void add(Cause cause) {
    if (cause.end <= reached_) return;
    cause.start = std::exchange(reached_, cause.end);
    Cause* last = causes_.empty() ? nullptr : &causes_.back();
    if (last != nullptr && cause.kind != Kind::kWork && last->kind == cause.kind && last->job == cause.job &&
        last->list == cause.list && last->is_transport == cause.is_transport) {
      last->end = cause.end;
    } else {
      causes_.push_back(cause);
    }
  }

  /// While a pool has too little for the step, the holder that lets go first is what it waits for.
  void add_pool_holders(const WorkList& pool, int amount, Time until, std::vector<Cause>& holders) const {
    const Occupancy occupancy(model_, schedule_, pool.machine);
    for (Time from = reached_, to; from < until; from = to) {
      to = occupancy.next_change(from);
      if (!occupancy.lacks(amount, from)) continue;
      const Activity* first = nullptr;
      for (const WorkList& list : schedule_.work_lists)
        if (const auto held = std::ranges::upper_bound(list.operations, from, {}, &Activity::end);
            list.machine == pool.machine && held != list.operations.end() && held->start <= from &&
            (first == nullptr || held->end < first->end))
          first = &*held;
      if (first != nullptr) holders.push_back({Kind::kBusy, from, to, first->job, &pool});
    }
  }

  /// All that has what the step needs before it starts, in order of time.
  [[nodiscard]] std::vector<Cause> holders_before(const StepsOfPlan::Step& step) const {
    std::vector<Cause> holders;
    for (const auto& [list, amount] : step.needs) {
      if (model_.machines[list->machine].is_pool) {
        add_pool_holders(*list, amount, step.work->start, holders);
        continue;
      }
      for (const std::vector<Activity>* activities : {&list->operations, &list->setups, &list->holds}) {
        for (const Activity& other : *activities) {
          if (other.end <= reached_ || other.start >= step.work->start || other.joins_load) continue;
          const bool is_own = other.operation == step.work->operation;
          holders.push_back({is_own ? Kind::kSetup : Kind::kBusy, other.start, other.end, other.job, list});
        }
      }
    }
    std::ranges::stable_sort(holders, {}, &Cause::start);
    return holders;
  }

  /// The shop, or else the first thing that is closed at the instant.
  [[nodiscard]] Cause closed_at(const StepsOfPlan::Step& step, Time instant, Time until) const {
    Cause closed{Kind::kClosed, {}, until, job_};
    const Calendar& shop = model_.calendars[model_.jobs[job_].calendar].calendar;
    if (shop.next_open(instant) >= until) return closed;
    Time opens = instant;
    for (const auto& [list, amount] : step.needs) {
      const Calendar& own = calendar_of(model_, *list);
      const Time closed_for = until - instant - (own.open_before(until) - own.open_before(instant));
      if (instant + closed_for > std::exchange(opens, std::max(opens, instant + closed_for))) closed.list = list;
    }
    return closed;
  }

  [[nodiscard]] bool is_held_back(const StepsOfPlan::Step& step) const {
    const auto pulls = [&](const Precedence& link) { return link.earlier == job_ && link.longest_wait < kNever; };
    const Machine& machine = model_.machines[step.list->machine];
    return machine.no_idle ||
           model_.operations.alternative(step.work->operation, step.work->alternative).longest_wait ||
           std::ranges::any_of(model_.precedences, pulls);
  }

  /// Why the step does not start although it could.
  [[nodiscard]] Cause reason_to_put_off(const StepsOfPlan::Step& step) const {
    const WorkList* own = named(step.list);
    if (model_.is_pinned(step.work->operation)) return {Kind::kPin, {}, {}, job_, own};
    const Activity* first = step.work;
    while (first->joins_load) --first;
    for (const Activity& mate : load_of(*step.list, *first))
      if (mate.job != job_ && steps_[mate.operation].ready() > reached_)
        return {Kind::kLink, {}, {}, mate.job, own};
    return {is_held_back(step) ? Kind::kLink : Kind::kChoice, {}, {}, job_, own};
  }

  /// Nothing has what it needs from where the chain has got to until `until`. `next` is what does then, or null.
  void add_idle(const StepsOfPlan::Step& step, Time until, const Cause* next) {
    const Calendar& calendar = calendars_.of(step.work->operation);
    if (until <= reached_) return;
    add(closed_at(step, reached_, std::min(until, calendar.next_open(reached_))));
    const Time open = calendar.open_before(until) - calendar.open_before(reached_);
    if (!open) return;
    const Time work = step.work->work + (step.setup == nullptr ? Time{} : step.setup->work);
    const auto forbids = [&](const auto& need) { return model_.machines[need.first->machine].forbids_pauses; };
    const bool may_not_pause =
        step.needs.empty() ? model_.interruptions_forbidden : std::ranges::any_of(step.needs, forbids);
    const Time fit = may_not_pause && step.work->work ? calendar.first_fit(reached_, step.work->work) : reached_;
    add(closed_at(step, reached_, std::min(until, fit)));
    // A gap that is too short for it is no better than none, and in a line it must wait for its turn.
    const bool waits_for_next =
        next != nullptr && next->kind == Kind::kBusy && (open < work || !model_.allows_overtaking);
    Cause cause = waits_for_next ? *next : reason_to_put_off(step);
    cause.end = calendar.earliest(calendar.open_before(until));
    add(cause);
    add(closed_at(step, reached_, until));
  }

  void add_waits(const StepsOfPlan::Step& step) {
    for (Cause holder : holders_before(step)) {
      add_idle(step, holder.start, &holder);
      lower_to(holder.end, step.work->start);
      add(holder);
    }
    add_idle(step, step.work->start, nullptr);
  }

  const Model& model_;
  const Schedule& schedule_;
  JobId job_;
  StepsOfPlan steps_;
  StepCalendars calendars_;
  Time reached_;
  std::vector<Cause> causes_;
};

}  // namespace

std::vector<Cause> causes_of_end(const Model& model, const Schedule& schedule, JobId job) {
  return CauseFinder(model, schedule, job).run();
}

}  // namespace shopc
