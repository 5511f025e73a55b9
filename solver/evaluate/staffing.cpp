#include "evaluate/staffing.hpp"

#include <map>
#include <utility>

#include "evaluate/rosters.hpp"
#include "evaluate/unrounding.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

namespace tuning::staffing {
/// The search goes back over its choices until it has made so many more than it needs.
inline constexpr int kMostRetries = 200'000;
/// Of the setups that are left, so many of the last may be placed next.
inline constexpr int kSetupsInView = 4;
/// The setups are tried with so many ways to staff the work.
inline constexpr int kMostStaffings = 16;
}  // namespace tuning::staffing

using Members = std::vector<Team::Member>;

/// How much of each thing is held over time. An odd copy counts apart from the others.
class AmountsHeld {
 public:
  explicit AmountsHeld(const Model& model) : model_(model) {}

  void add(const Members& members, Interval span, int sign) {
    for (const Team::Member& member : members) {
      Amounts& amounts = amounts_of(member);
      for (const Time instant : {span.start, span.end})
        amounts.try_emplace(instant, std::prev(amounts.upper_bound(instant))->second);
      for (auto at = amounts.find(span.start); at->first < span.end; ++at) at->second += sign * member.amount;
    }
  }

  /// The first instant of the span at which they cannot all be had, or kNever.
  Time first_shortage(const Members& members, Interval span) {
    Time first = kNever;
    for (const Team::Member& member : members) {
      const Machine& thing = model_.machines[member.thing];
      const Amounts& amounts = amounts_of(member);
      const int usual = member.copy != kNone ? 1 : thing.count - (thing.is_pool ? 0 : size_of(thing.odd_copies));
      for (Time from = span.start; from < std::min(span.end, first);) {
        const auto next = amounts.upper_bound(from);
        const Tally::Stretch supply = thing.supply ? thing.supply->at(from) : Tally::Stretch{from, kNever, usual};
        const Time until = std::min(supply.to, next == amounts.end() ? kNever : next->first);
        const bool is_counted = !thing.is_pool || thing.calendar.next_open(from) < std::min(until, span.end);
        if (is_counted && std::prev(next)->second + member.amount > supply.value * kWhole) first = from;
        from = until;
      }
    }
    return first;
  }

 private:
  /// From each instant on.
  using Amounts = std::map<Time, std::int64_t>;

  Amounts& amounts_of(const Team::Member& member) {
    return amounts_.try_emplace({member.thing, member.copy}, Amounts{{Time{}, 0}}).first->second;
  }

  const Model& model_;
  std::map<std::pair<int, int>, Amounts> amounts_;
};

class Staffer {
 public:
  Staffer(const Model& model, const std::vector<GivenStep>& steps)
      : model_(model), steps_(steps), teams_(model), held_(model), chosen_(steps.size()), setups_(steps.size()) {}

  StaffedWork run(const Route& route) {
    std::vector<std::vector<Option>> options(steps_.size());
    for (int step = 0; step < size_of(steps_); ++step) options[step] = work_options(step);
    const auto options_at = [&](int step) { return options[step]; };
    // The staff that the work takes may be those that a setup needs.
    int staffings = 0;
    const auto leaves_room = [&] { return ++staffings <= tuning::staffing::kMostStaffings && place_setups(); };
    if (choose(size_of(steps_), options_at, leaves_room)) return gathered(route);
    if (!choose(size_of(steps_), options_at, [] { return true; }))
      for (const std::vector<Option>& own : options) take(first_that_fits(own));
    force_setups();
    return gathered(route);
  }

 private:
  /// A way to staff a step's work, or its setup.
  struct Option {
    int step = 0, alternative = 0;
    /// Null if the alternative has none.
    const Team* team = nullptr;
    Interval span{};
    bool is_setup = false;

    [[nodiscard]] const Members& members() const {
      static const Members kNobody;
      return team == nullptr ? kNobody : is_setup ? team->setup.members : team->work.members;
    }
  };
  struct Setup {
    /// When its machine is free for it.
    Time from, work;
    std::optional<Option> chosen;
  };

  [[nodiscard]] Alternative facts_of(const Option& option) const {
    return model_.operations.alternative(steps_[option.step].activity.operation, option.alternative);
  }

  /// Whether the members are those that are given, and any `own` copy of the step's machine.
  [[nodiscard]] bool are_as_given(const Members& members, Members given, const GivenStep* own) const {
    if (own != nullptr) given.push_back({own->machine, own->copy});
    std::map<int, int> surplus;
    for (const Team::Member& member : members) surplus[member.thing] += member.amount;
    for (const Team::Member& member : given) surplus[member.thing] -= member.amount;
    return std::ranges::all_of(surplus, [](const auto& entry) { return entry.second == 0; }) &&
           has_copies(members, given);
  }

  /// Whether each copy that is given by its number can be one of the members.
  [[nodiscard]] bool has_copies(Members members, const Members& given) const {
    return std::ranges::all_of(
        given, [&](const Team::Member& named) { return named.copy == kNone || take_from(members, named); });
  }
  bool take_from(Members& members, const Team::Member& named) const {
    const int odd = model_.machines[named.thing].odd_copy(named.copy) == nullptr ? kNone : named.copy;
    const auto found = std::ranges::find_if(members, [&](const Team::Member& member) {
      return member.thing == named.thing && member.copy == odd && member.amount >= named.amount;
    });
    if (found != members.end()) found->amount -= named.amount;
    return found != members.end();
  }

  /// Those that surely cost something.
  [[nodiscard]] std::ptrdiff_t hired_among(const Members& members) const {
    return std::ranges::count_if(members, [&](const Team::Member& member) {
      const Machine& thing = model_.machines[member.thing];
      int copy = std::max(0, member.copy);
      while (member.copy == kNone && thing.odd_copy(copy) != nullptr) ++copy;
      return !thing.is_free(copy);
    });
  }

  /// Keeps those that pass, unless none does.
  static void prefer(std::vector<Option>& options, auto passes) {
    if (std::ranges::any_of(options, passes)) std::erase_if(options, std::not_fn(passes));
  }

  std::vector<Option> work_options(int index) {
    const GivenStep& step = steps_[index];
    const Machine& machine = model_.machines[step.machine];
    const Activity& activity = step.activity;
    const bool is_member = machine.is_counted() && !machine.is_stand_in();
    std::vector<Option> options;
    for (int which = 0; which < model_.operations.alternative_count(activity.operation); ++which) {
      const Alternative facts = model_.operations.alternative(activity.operation, which);
      if (facts.machine != step.machine) continue;
      const std::size_t first = options.size();
      for (const Team& team : teams_.for_step(activity.job, facts).teams) {
        const bool has_own_copy = is_member ? has_copies(team.work.members, {{step.machine, step.copy}})
                                            : machine.odd_copy(team.own_copy) == machine.odd_copy(step.copy);
        // Teams that differ only in their setups come in a row.
        if (has_own_copy && (options.size() == first || options.back().members() != team.work.members))
          options.push_back({index, which, &team, {activity.start, activity.end}});
      }
    }
    if (options.empty()) return {{index, model_.operations.alternative_on(activity.operation, step.machine)}};
    if (step.with)
      prefer(options, [&](const Option& option) {
        return are_as_given(option.members(), *step.with, is_member ? &step : nullptr);
      });
    prefer(options, [&](const Option& option) {
      const Time end = option.team->work.open->calendar.advance(activity.start, facts_of(option).work);
      return std::max(end - activity.end, activity.end - end) <= table_resolution(model_);
    });
    std::ranges::stable_sort(options, {}, [&](const Option& option) { return hired_among(option.members()); });
    return options;
  }

  /// Each team at the given time, or else at the last at which its members are free. `may_clash` adds the times at
  /// which they are not.
  void add_setup_options(int index, bool may_clash, std::vector<Option>& options) {
    const GivenStep& step = steps_[index];
    const Setup& setup = setups_[index];
    const Option& work = chosen_[index];
    std::vector<Option> own;
    for (const Team& team : teams_.for_step(step.activity.job, facts_of(work)).teams)
      if (team.own_copy == work.team->own_copy && team.work.members == work.members())
        own.push_back({index, work.alternative, &team, {}, true});
    if (step.setup_with)
      prefer(own, [&](const Option& option) { return are_as_given(option.members(), *step.setup_with, nullptr); });
    for (Option& option : own) {
      const Calendar& calendar = option.team->setup.open->calendar;
      for (Time until = step.activity.start; until < kNever;) {
        const Time start = step.setup_start.value_or(calendar.retreat(until, setup.work));
        option.span = {std::max(Time{}, start), calendar.advance(std::max(Time{}, start), setup.work)};
        const bool is_fixed = may_clash || step.setup_start;
        if (!is_fixed && start < setup.from) break;
        until = is_fixed ? kNever : held_.first_shortage(option.members(), option.span);
        if (until == kNever) options.push_back(option);
      }
    }
  }

  void take(const Option& option) {
    held_.add(option.members(), option.span, 1);
    if (option.is_setup) {
      setups_[option.step].chosen = option;
    } else {
      chosen_[option.step] = option;
    }
  }
  /// Or else the first of all.
  const Option& first_that_fits(const std::vector<Option>& options) {
    const auto found = std::ranges::find_if(options, [&](const Option& option) {
      return held_.first_shortage(option.members(), option.span) == kNever;
    });
    return found == options.end() ? options.front() : *found;
  }

  void undo(const Option& option) {
    held_.add(option.members(), option.span, -1);
    setups_[option.step].chosen.reset();
  }

  /// Takes one option at each of so many levels, by depth-first search, until `accepts` agrees. After a failure
  /// none is taken.
  bool choose(int levels, auto options_at, auto accepts) {
    // By level: those not yet ruled out, with the one that is taken first.
    std::vector<std::vector<Option>> left;
    for (int retries = 0; size_of(left) < levels || !accepts();) {
      left.push_back(size_of(left) < levels ? options_at(size_of(left)) : std::vector<Option>{});
      std::erase_if(left.back(), [&](const Option& option) {
        return held_.first_shortage(option.members(), option.span) < kNever;
      });
      while (left.back().empty() || retries > tuning::staffing::kMostRetries) {
        left.pop_back();
        if (left.empty()) return false;
        undo(left.back().front());
        left.back().erase(left.back().begin());
        ++retries;
      }
      take(left.back().front());
    }
    return true;
  }

  /// The steps whose setups hold something: those with a given start, and then the others from the last back.
  std::vector<int> steps_with_setups() {
    std::vector<int> found;
    std::map<std::pair<int, int>, int> last_on_copy;
    for (int index = 0; index < size_of(steps_); ++index) {
      const GivenStep& step = steps_[index];
      const int before =
          std::exchange(last_on_copy.try_emplace({step.machine, step.copy}, kNone).first->second, index);
      if (chosen_[index].team == nullptr || chosen_[index].team->setup.open == nullptr) continue;
      Setup& setup = setups_[index] = {};
      if (const int owner = model_.setups_after ? before : index; owner != kNone)
        setup.work = std::max(facts_of(chosen_[owner]).setup, steps_[owner].setup_of_load);
      if (before != kNone) setup.from = steps_[before].activity.end;
      if (const Changeovers& table = model_.machines[step.machine].changeovers; before != kNone && !table.empty())
        setup.work += table.between_jobs(steps_[before].activity.job, step.activity.job);
      if (setup.work) found.push_back(index);
    }
    std::ranges::reverse(found);
    std::stable_partition(found.begin(), found.end(),
                          [&](int index) { return steps_[index].setup_start.has_value(); });
    return found;
  }

  /// False if they do not all fit.
  bool place_setups() {
    const std::vector<int> steps = steps_with_setups();
    const auto options_at = [&](int level) {
      std::vector<Option> options;
      const int end = std::min(size_of(steps), level + tuning::staffing::kSetupsInView);
      for (int at = std::max(0, level - tuning::staffing::kSetupsInView); at < end; ++at) {
        if (setups_[steps[at]].chosen) continue;
        const std::size_t before = options.size();
        add_setup_options(steps[at], false, options);
        // It will have no more room later, and may fall no further behind.
        if (options.size() == before) return std::vector<Option>{};
        if (steps_[steps[at]].setup_start || at == level - tuning::staffing::kSetupsInView) break;
      }
      return options;
    };
    return choose(size_of(steps), options_at, [] { return true; });
  }

  void force_setups() {
    for (const int step : steps_with_setups()) {
      std::vector<Option> options;
      for (const bool may_clash : {false, true}) add_setup_options(step, may_clash, options);
      take(options.front());
    }
  }

  /// What is given is entered as it is, even if it is wrong, and takes the team's odd copies if it has no numbers.
  void add_held(const Option& option, const std::optional<Members>& given, Activity activity,
                Rosters& rosters) const {
    const GivenStep& step = steps_[option.step];
    Members held = option.members();
    if (!option.is_setup && model_.machines[step.machine].is_counted()) take_from(held, {step.machine, step.copy});
    if (given) {
      Members named;
      std::ranges::copy_if(*given, std::back_inserter(named),
                           [](const Team::Member& member) { return member.copy != kNone; });
      const bool is_right = are_as_given(held, *given, nullptr);
      for (const Team::Member& member : named) take_from(held, member);
      held.insert(held.end(), named.begin(), named.end());
      if (!is_right) held = *given;
    }
    for (auto [thing, copy, amount] : held) {
      for (; amount > 0; amount -= activity.amount) {
        activity.amount = model_.machines[thing].is_pool ? amount : kWhole;
        rosters.add(thing, copy, activity);
      }
    }
  }

  [[nodiscard]] StaffedWork gathered(const Route& route) const {
    StaffedWork staffed;
    Rosters rosters(model_);
    ByMachine<std::map<std::pair<int, int>, WorkList>> own_lists(model_.machines.size());
    for (const Option& option : chosen_) {
      const GivenStep& step = steps_[option.step];
      const Machine& machine = model_.machines[step.machine];
      const Calendar& calendar =
          option.team == nullptr ? machine.calendar_of(step.copy) : option.team->work.open->calendar;
      Activity activity = step.activity;
      activity.alternative = option.alternative;
      activity.work = calendar.open_before(activity.end) - calendar.open_before(activity.start);
      const Time needed = facts_of(option).work;
      const bool is_right = std::max(activity.work - needed, needed - activity.work) < table_resolution(model_);
      staffed.right_ends.push_back(is_right ? kNever : calendar.advance(activity.start, needed));
      WorkList& list = own_lists[step.machine]
                           .try_emplace({step.unit, step.copy}, WorkList{step.machine, step.unit, step.copy})
                           .first->second;
      list.operations.push_back(activity);
      if (machine.is_counted()) rosters.add(step.machine, step.copy, activity);
      activity.role = Activity::Role::kHeld;
      add_held(option, step.with, activity, rosters);
      const auto& [from, work, setup] = setups_[option.step];
      if (!setup) continue;
      activity = list.setups.emplace_back(
          Activity{activity.job, activity.operation, setup->span.start, setup->span.end, work, option.alternative});
      activity.role = Activity::Role::kHeldForSetup;
      add_held(*setup, step.setup_with, activity, rosters);
    }
    std::vector<WorkList>& lists = staffed.lists;
    for (const MachineId machine : route_and_crews(model_, route)) {
      if (model_.machines[machine].is_counted()) {
        std::ranges::move(rosters.lists_of(machine), std::back_inserter(lists));
      } else {
        for (auto& [key, list] : own_lists[machine]) lists.push_back(std::move(list));
      }
    }
    return staffed;
  }

  const Model& model_;
  const std::vector<GivenStep>& steps_;
  Teams teams_;
  AmountsHeld held_;
  /// By step.
  std::vector<Option> chosen_;
  std::vector<Setup> setups_;
};

Alternative facts_in_load(const Model& model, const GivenStep& step) {
  return model.operations.alternative(step.activity.operation,
                                      model.operations.alternative_on(step.activity.operation, step.machine));
}

/// Each step is in one, if only by itself. The longest comes first in each.
std::vector<std::vector<int>> loads_among(const Model& model, const std::vector<GivenStep>& steps) {
  std::vector<std::vector<int>> loads;
  std::map<std::tuple<int, int, Time, Time>, int> known;
  for (int index = 0; index < size_of(steps); ++index) {
    const GivenStep& step = steps[index];
    int load = size_of(loads);
    if (model.machines[step.machine].holds)
      load =
          known.try_emplace({step.machine, step.copy, step.activity.start, step.activity.end}, load).first->second;
    if (load == size_of(loads)) loads.emplace_back();
    loads[load].push_back(index);
  }
  for (std::vector<int>& load : loads)
    std::ranges::stable_sort(load, std::greater{},
                             [&](int member) { return facts_in_load(model, steps[member]).work; });
  return loads;
}

}  // namespace

StaffedWork staffed(const Model& model, const Route& route, const std::vector<GivenStep>& steps) {
  if (!features_of(model).has(Feature::kLoads)) return Staffer(model, steps).run(route);
  const std::vector<std::vector<int>> loads = loads_among(model, steps);
  std::vector<GivenStep> firsts;
  std::map<int, int> load_of_first;
  for (const std::vector<int>& load : loads) {
    load_of_first[steps[load.front()].activity.operation] = size_of(firsts);
    GivenStep& first = firsts.emplace_back(steps[load.front()]);
    for (const int member : load) {
      const GivenStep& step = steps[member];
      if (first.with == std::nullopt) first.with = step.with;
      if (first.setup_with == std::nullopt) first.setup_with = step.setup_with;
      if (first.setup_start == std::nullopt) first.setup_start = step.setup_start;
      if (load.size() > 1) raise_to(first.setup_of_load, facts_in_load(model, step).setup);
    }
  }
  StaffedWork work = Staffer(model, firsts).run(route);
  const std::vector<Time> right_ends = std::exchange(work.right_ends, std::vector<Time>(steps.size()));
  for (int load = 0; load < size_of(loads); ++load)
    for (const int member : loads[load]) work.right_ends[member] = right_ends[load];
  for (WorkList& list : work.lists) {
    if (!model.machines[list.machine].holds) continue;
    for (const Activity& first : std::exchange(list.operations, {})) {
      for (const int member : loads[load_of_first.at(first.operation)]) {
        const Activity& own = steps[member].activity;
        list.operations.push_back({own.job, own.operation, first.start, first.end, first.work,
                                   model.operations.alternative_on(own.operation, list.machine),
                                   Activity::Role::kOwn, kWhole, own.operation != first.operation});
      }
    }
  }
  return work;
}

}  // namespace shopc
