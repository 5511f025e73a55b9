#include "check/hold_check.hpp"

#include <fmt/core.h>

#include <set>

#include "problem/progress.hpp"
#include "problem/teams.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// How many of a pool are on duty, from its shifts and the windows of its members.
class Headcount {
 public:
  Headcount(const Model& model, const Machine& pool, std::int64_t& allowance) : count_(pool.count) {
    const auto add = [&](Kind kind, int count, std::vector<Window> windows) {
      layers_.push_back({kind, count, {std::move(windows), allowance}});
    };
    add(Kind::kClosed, 0, pool.windows);
    if (!pool.supply) return;
    for (const Shift& shift : pool.own_hours.weekly)
      if (shift.count > 0) add(Kind::kWeekly, shift.count, {window_inside(shift, *model.dates)});
    for (const DatedShift& shift : pool.own_hours.dated)
      add(Kind::kDated, shift.count > 0 ? shift.count : pool.count, {{shift.from, shift.to, {}}});
    for (const OddCopy& odd : pool.odd_copies) add(Kind::kAway, 1, odd.windows);
  }

  /// An instant in the stretch at which fewer than `amount` are there, and how many are.
  std::optional<std::pair<Time, int>> shortage_in(Time from, Time to, std::int64_t amount) {
    if (layers_.size() == 1 && amount <= std::int64_t{count_} * kWhole) return std::nullopt;
    std::set<Time> edges{from};
    for (Layer& layer : layers_) {
      const std::vector<WindowList::Stretch>* outside = layer.windows.open_stretches(from, to);
      if (outside == nullptr) return std::nullopt;
      for (const WindowList::Stretch& stretch : *outside) edges.insert({stretch.from, stretch.to});
    }
    for (const Time instant : edges)
      if (const int there = count_at(instant); instant < to && there > 0 && amount > std::int64_t{there} * kWhole)
        return std::pair(instant, there);
    return std::nullopt;
  }

 private:
  enum class Kind { kClosed, kWeekly, kDated, kAway };
  struct Layer {
    Kind kind;
    int count;
    WindowList windows;
  };

  /// No more than 0 while it is closed.
  int count_at(Time instant) {
    int weekly = 0, dated = 0, away = 0;
    for (Layer& layer : layers_) {
      if (layer.windows.holds_at_least(instant, instant + Time{1}, Time{1})) continue;
      if (layer.kind == Kind::kClosed) return 0;
      if (layer.kind == Kind::kAway) ++away;
      if (layer.kind != Kind::kAway) raise_to(layer.kind == Kind::kWeekly ? weekly : dated, layer.count);
    }
    return (dated > 0 ? dated : weekly > 0 ? weekly : count_) - away;
  }

  int count_;
  std::vector<Layer> layers_;
};

}  // namespace

HoldCheck::HoldCheck(const Model& model, const Schedule& schedule, const JobCheck& jobs,
                     std::int64_t& window_allowance)
    : model_(model),
      schedule_(schedule),
      jobs_(jobs),
      window_allowance_(window_allowance),
      holdings_(model, schedule) {
  if (!features_of(model).has(Feature::kCounted)) return;
  for (const WorkList& list : schedule.work_lists) {
    for (const Activity& step : list.operations)
      if (step.is_own() && !step.joins_load) check_needs(step, false);
    for (const Activity& setup : list.setups) check_needs(setup, true);
  }
  check_times();
  for (const MachineId thing : model.machines.ids())
    if (model.machines[thing].is_pool && !model.machines[thing].is_unlimited) check_pool(thing);
}

void HoldCheck::check_needs(const Activity& step, bool is_setup) const {
  if (is_fact(model_, step.operation)) return;
  const Alternative facts = jobs_.chosen(step.operation);
  const auto entries = is_setup ? holdings_.of_setup(step.operation) : holdings_.of_work(step.operation);
  Holds held;
  for (const Holdings::Entry& entry : entries) held.push_back({entry.thing, entry.amount});
  std::ranges::sort(held);
  const std::vector<Holds> ways = (is_setup ? holds_of_setup(model_, facts) : holds_of_work(model_, facts)).value();
  if (std::ranges::find(ways, held) != ways.end()) return;
  std::vector<Holdings::Entry> needed;
  for (const Holding& holding : ways.front()) needed.push_back({holding.thing, holding.amount});
  throw CheckFailure(
      fmt::format("{}{} holds {}, and needs {}{}", is_setup ? "the setup of " : "",
                  jobs_.describe(step.job, step.operation),
                  entries.empty() ? "nothing" : holdings_.text_of(entries),
                  needed.empty() ? "nothing" : holdings_.text_of(needed), ways.size() > 1 ? " or the like" : ""),
      step.operation);
}

void HoldCheck::check_times() const {
  ByOperation<const Activity*> steps(model_.operations.count()), setups = steps;
  for (const WorkList& list : schedule_.work_lists) {
    for (const Activity& step : list.operations)
      if (step.is_own()) steps[step.operation] = &step;
    for (const Activity& setup : list.setups) setups[setup.operation] = &setup;
  }
  for (const WorkList& list : schedule_.work_lists) {
    for (const Activity& held : list.operations) {
      if (is_fact(model_, held.operation)) continue;
      const Activity* holder = (held.role == Activity::Role::kHeldForSetup ? setups : steps)[held.operation];
      require(holder != nullptr && (held.is_own() || (holder->start == held.start && holder->end == held.end)),
              "something is held for another time than its step's");
      require(held.amount == kWhole || (!held.is_own() && model_.machines[list.machine].is_pool),
              "a copy is held in part");
    }
  }
}

void HoldCheck::check_pool(MachineId pool) {
  struct Change {
    Time instant;
    int amount;
    const Activity* activity;
  };
  std::vector<Change> changes;
  for (const WorkList& list : schedule_.work_lists)
    for (const Activity& held : std::span(list.operations).first(list.machine == pool ? list.operations.size() : 0))
      changes.insert(changes.end(), {{held.start, held.amount, &held}, {held.end, -held.amount, &held}});
  std::ranges::stable_sort(changes, {},
                           [](const Change& change) { return std::pair(change.instant, change.amount); });
  Headcount headcount(model_, model_.machines[pool], window_allowance_);
  std::int64_t amount = 0, by_open_work = 0;
  for (std::size_t at = 0; at + 1 < changes.size(); ++at) {
    amount += changes[at].amount;
    if (!is_fact(model_, changes[at].activity->operation)) by_open_work += changes[at].amount;
    const Time from = changes[at].instant, to = changes[at + 1].instant;
    const auto shortage = to > from && by_open_work > 0 ? headcount.shortage_in(from, to, amount) : std::nullopt;
    if (!shortage) continue;
    while (changes[at].amount < 0 || changes[at].activity->end <= from) --at;
    const Activity& last = *changes[at].activity;
    throw CheckFailure(fmt::format("with {}, {} of '{}' are held at {}, and there {} only {}",
                                   jobs_.describe(last.job, last.operation),
                                   amount_text(static_cast<int>(std::min<std::int64_t>(amount, INT32_MAX))),
                                   model_.machines[pool].name, moment_text(model_, shortage->first, Edge::kStart),
                                   shortage->second == 1 ? "is" : "are", shortage->second),
                       last.operation);
  }
}

HoldCheck::Hours& HoldCheck::hours_of(const WorkList& list, const Activity& step, bool is_setup) {
  const Job& job = model_.jobs[step.job];
  std::vector<int> key{job.is_elapsed ? kNone : job.calendar};
  const auto add = [&](MachineId thing, int copy) {
    key.insert(key.end(), {thing, model_.machines[thing].odd_copy(copy) == nullptr ? kNone : copy});
  };
  if (!model_.machines[list.machine].is_stand_in()) add(list.machine, list.copy);
  for (const auto& [thing, amount, copies] :
       is_setup ? holdings_.of_setup(step.operation) : holdings_.of_work(step.operation)) {
    if (copies.empty()) add(thing, kNone);
    for (const int copy : copies) add(thing, copy);
  }
  if (const auto known = hours_.find(key); known != hours_.end()) return known->second;

  std::vector<Window> windows;
  bool forbids_pauses = key.size() == 1 && model_.interruptions_forbidden;
  if (key.size() == 1 && !job.is_elapsed) windows = model_.calendars[job.calendar].windows;
  for (std::size_t at = 1; at < key.size() && !job.is_elapsed; at += 2) {
    const Machine& thing = model_.machines[MachineId{key[at]}];
    std::ranges::copy(thing.windows_of(key[at + 1], job.calendar), std::back_inserter(windows));
    forbids_pauses |= thing.forbids_pauses;
  }
  return hours_.emplace(key, Hours{{std::move(windows), window_allowance_}, forbids_pauses}).first->second;
}

}  // namespace shopc
