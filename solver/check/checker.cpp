#include "check/checker.hpp"

#include <fmt/core.h>

#include <tuple>

#include "check/bill_check.hpp"
#include "check/hold_check.hpp"
#include "check/link_check.hpp"
#include "check/load_check.hpp"
#include "check/progress_check.hpp"
#include "check/rule_check.hpp"
#include "check/tuning.hpp"
#include "problem/overtime.hpp"
#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// Returns each job's place in the order.
ByJob<int> check_order_and_route(const Model& model, const Schedule& schedule) {
  require(
      model.any_route ? std::ranges::is_permutation(schedule.route, model.route) : schedule.route == model.route,
      "the route is not allowed");
  require(schedule.order.size() == model.jobs.size(), "the order has the wrong length");
  ByJob<int> place_in_order(model.jobs.size(), kNone);
  int at = 0;
  for (const JobId job : schedule.order) {
    require(place_in_order[job] == kNone, "a job is ordered twice");
    place_in_order[job] = at++;
  }
  for (const Cluster& cluster : model.clusters) {
    std::vector<int> places;
    for (const JobId job : cluster.jobs) places.push_back(place_in_order[job]);
    if (!cluster.ordered) std::ranges::sort(places);
    for (std::size_t next = 1; next < places.size(); ++next)
      require(places[next] == places[next - 1] + 1, "a block or group is broken");
  }
  return place_in_order;
}

class Checker {
 public:
  Checker(const Model& model, const Schedule& schedule)
      : model_(model),
        schedule_(schedule),
        place_in_order_(check_order_and_route(model, schedule)),
        jobs_(model, schedule),
        holds_(model, schedule, jobs_, window_allowance_),
        load_setups_(check_loads(model, schedule, jobs_)) {}

  void run(Author author) {
    require(std::ranges::is_sorted(schedule_.hires, {}, &Hire::work_list), "the hires are out of order");
    check_links(model_, jobs_, window_allowance_);
    check_resources_differ();
    for (int index = 0; index < size_of(schedule_.work_lists); ++index) {
      const WorkList& list = schedule_.work_lists[index];
      const CopyProgress* past = past_of(model_, list.machine, list.copy);
      std::optional<WorkList> open;
      if (model_.machines[list.machine].holds || model_.progress) open = without_facts(model_, by_loads(list));
      check_sequence(open ? *open : list, past);
      if (model_.progress) {
        jobs_.metrics.rental_cost +=
            check_hires_since(model_, *open, schedule_.hires_of(index), jobs_, window_allowance_);
      } else {
        check_hires(open ? *open : list, schedule_.hires_of(index));
      }
    }
    if (model_.progress) jobs_.metrics.changes = check_progress(model_, schedule_);
    jobs_.metrics.rental_cost += further_costs_of(model_, schedule_, window_allowance_);
    require(jobs_.metrics == schedule_.metrics && jobs_.operating_cost == schedule_.operating_cost,
            "a total is misstated");
    if (model_.chooses_times() || author == Author::kUser) return;
    for (int index = 0; index < size_of(schedule_.work_lists); ++index) check_rules(index);
  }

 private:
  void check_resources_differ() const {
    std::vector<std::tuple<int, int, int>> resources;
    for (const WorkList& list : schedule_.work_lists) resources.emplace_back(list.machine, list.unit, list.copy);
    std::ranges::sort(resources);
    require(std::ranges::adjacent_find(resources) == resources.end(), "a machine has two work lists");
  }

  /// `previous` is null for a machine's first operation, or its first after its `past`.
  [[nodiscard]] Time setup_needed(const Machine& machine, const Activity* previous, const Activity& next,
                                  const CopyProgress* past = nullptr) const {
    if (machine.is_counted()) return {};
    if (previous == nullptr && past != nullptr) {
      const bool changes_over = past->last_job != kNoJob && !machine.changeovers.empty();
      const Time change = changes_over ? machine.changeovers.between_jobs(past->last_job, next.job) : Time{};
      return past->setup_left(next.job, past->trail + change + setup_needed(machine, nullptr, next));
    }
    const Activity* owner = model_.setups_after ? previous : &next;
    const Time setup = owner == nullptr ? Time{}
                       : machine.holds  ? load_setups_[owner->operation]
                                        : jobs_.chosen(owner->operation).setup;
    if (previous == nullptr || machine.changeovers.empty()) return setup;
    return setup + machine.changeovers.between_jobs(previous->job, next.job);
  }

  /// When a copy is free for its first step that is no fact.
  [[nodiscard]] Time first_free(const Machine& machine, const CopyProgress* past) const {
    if (past == nullptr) return now_of(model_);
    if (past->blocker == kNoOperation) return past->free_from;
    return std::max(past->free_from, jobs_.cleared(machine, {past->last_job, past->blocker, {}, {}, {}}));
  }

  void check_turn(const WorkList& list, const CopyProgress* past, const Activity* previous, const Activity& next,
                  WindowList& windows) const {
    const Machine& machine = model_.machines[list.machine];
    const auto fail = [&](const std::string& why) {
      throw CheckFailure(fmt::format("job '{}' starts on '{}' at {}, {}", model_.jobs[next.job].name,
                                     name_of(model_, list), moment_text(model_, next.start, Edge::kStart), why),
                         next.operation, previous == nullptr ? kNoOperation : previous->operation);
    };
    const Time free = previous == nullptr ? first_free(machine, past) : jobs_.cleared(machine, *previous),
               setup = setup_needed(machine, previous, next, past);
    if (previous == nullptr && next.start < free)
      fail(fmt::format("and it is free only from {}", moment_text(model_, free, Edge::kStart)));
    if (previous != nullptr && next.start < free)
      fail(fmt::format("while job '{}' {} until {}", model_.jobs[previous->job].name,
                       next.start < previous->end ? "runs there" : "blocks it", moment_text(model_, free)));
    if (setup && !windows.holds_at_least(free, next.start, setup))
      fail(fmt::format("which leaves too little time for its setup of {}", time_text(model_, setup)));
    const bool has_started = previous != nullptr || (past != nullptr && past->goes_on);
    if (machine.no_idle && has_started &&
        !windows.holds_exactly(previous == nullptr ? past->free_from : previous->end, next.start, setup))
      fail("after a gap, and that machine is no_idle");
    if (previous == nullptr) return;
    if (!model_.allows_overtaking && place_in_order_[previous->job] >= place_in_order_[next.job])
      fail(fmt::format(
          "after job '{}', which does not fit one order{} on all machines; to lift that, add: overtaking allow",
          model_.jobs[previous->job].name, model_.clusters.empty() ? "" : ", with its blocks and groups,"));
  }

  void check_work(const Activity& activity, bool may_pause, WindowList& windows) const {
    const auto fail = [&](std::string_view why) {
      throw CheckFailure(fmt::format("{} {}", jobs_.describe(activity.job, activity.operation), why),
                         activity.operation);
    };
    if (!windows.holds_exactly(activity.start, activity.end, activity.work)) fail("does not fill its time");
    const char* closed = has_teams_ ? "something that it needs is closed" : "that machine is closed";
    if (activity.work && !windows.holds_at_least(activity.start, activity.start + Time{1}, Time{1}))
      fail(fmt::format("starts while {}", closed));
    if (activity.work && !windows.holds_at_least(activity.end - Time{1}, activity.end, Time{1}))
      fail(fmt::format("ends while {}", closed));
    if ((!may_pause || !activity.work) && activity.end - activity.start != activity.work)
      fail("pauses, and may not be interrupted");
  }

  void check_sequence(const WorkList& list, const CopyProgress* past) {
    const Machine& machine = model_.machines[list.machine];
    WindowList windows(machine.windows_of(list.copy), window_allowance_);
    const bool is_alone = !has_teams_ || list.unit != kNone;
    auto setup = list.setups.begin(), hold = list.holds.begin();
    const Activity* previous = nullptr;
    Time free = first_free(machine, past);
    for (const Activity& operation : list.operations) {
      check_turn(list, past, previous, operation, windows);
      if (is_alone) {
        check_work(operation, !machine.forbids_pauses, windows);
      } else if (operation.is_own()) {
        HoldCheck::Hours& hours = holds_.hours_of(list, operation, false);
        check_work(operation, !hours.forbids_pauses, hours.windows);
      }
      if (const Time needed = setup_needed(machine, previous, operation, past)) {
        require(setup != list.setups.end() && setup->operation == operation.operation && setup->work == needed,
                "a setup is missing");
        if (setup->start < free || setup->end > operation.start)
          throw CheckFailure(fmt::format("the setup of {} overlaps other work",
                                         jobs_.describe(operation.job, operation.operation)),
                             operation.operation);
        const bool is_placed = holds_.holds_for_setup(operation.operation);
        check_work(*setup, true, is_placed ? holds_.hours_of(list, *setup, true).windows : windows);
        ++setup;
      }
      free = jobs_.cleared(machine, operation);
      if (free > operation.end) {
        require(hold != list.holds.end() && hold->start == operation.end && hold->end == free, "a hold is missing");
        ++hold;
      }
      previous = &operation;
    }
    require(setup == list.setups.end() && hold == list.holds.end(), "a setup or a hold is there for nothing");
  }

  void check_hires(const WorkList& list, std::span<const Hire> hires) {
    const Machine& machine = model_.machines[list.machine];
    const bool may_rehire = machine.terms.allows_rehire && model_.chooses_times();
    require(!list.operations.empty() && (hires.size() == 1 || (may_rehire && !hires.empty())),
            "a machine is hired too seldom or too often");
    WindowList windows(machine.windows_of(list.copy), window_allowance_);
    auto operation = list.operations.begin(), setup = list.setups.begin();
    for (const Hire& hire : hires) {
      require(operation != list.operations.end(), "a hire has no work");
      while (setup != list.setups.end() && setup->end <= hire.hired) ++setup;
      const bool has_setup = setup != list.setups.end() && setup->operation == operation->operation;
      require(operation == list.operations.begin() ||
                  has_setup == (setup_needed(machine, &*std::prev(operation), *operation).raw > 0),
              "a setup lies outside its hire");
      const Time first_work = has_setup ? setup->start : operation->start;
      require(!has_setup || holds_.holds_for_setup(operation->operation) ||
                  windows.holds_exactly(setup->end, operation->start, {}),
              "a hire begins sooner than its work needs");
      const auto first = operation;
      const bool is_last = &hire == &hires.back();
      while (++operation != list.operations.end() &&
             (is_last || jobs_.cleared(machine, *operation) <= hire.returned))
        continue;
      require(
          hire.hired == (model_.hiring().hires_at_zero ? Time{} : first_work) &&
              hire.returned == (model_.hiring().returns_together ? schedule_.metrics.makespan
                                                                 : jobs_.cleared(machine, *std::prev(operation))),
          "a hire or return breaks the rental policy");
      const bool is_owned = list.copy < machine.owned;
      require(
          hire.cost ==
              (is_owned ? Amount{}
                        : price_of(model_, machine.terms, hire.hired, hire.returned, windows).value_or(hire.cost)),
          "a rent is misstated");
      if (may_rehire && !is_owned) check_longest_pause(list, hire, {first, operation}, windows);
      jobs_.metrics.rental_cost += hire.cost;
    }
    require(list.setups.empty() || list.setups.front().start >= hires.front().hired,
            "a setup lies outside its hire");
  }

  /// Sending the machine back over a hire's longest idle stretch must not be cheaper.
  void check_longest_pause(const WorkList& list, const Hire& hire, std::span<const Activity> operations,
                           WindowList& windows) const {
    if (size_of(list.operations) > tuning::checker::kMostOperationsForCheapestHires) return;
    const Machine& machine = model_.machines[list.machine];
    WindowList::Stretch longest;
    for (std::size_t turn = 1; turn < operations.size(); ++turn) {
      const auto setup = std::ranges::find(list.setups, operations[turn].operation, &Activity::operation);
      const WindowList::Stretch idle{jobs_.cleared(machine, operations[turn - 1]),
                                     setup == list.setups.end() ? operations[turn].start : setup->start};
      if (idle.to - idle.from > longest.to - longest.from) longest = idle;
    }
    if (longest.to == longest.from) return;
    const std::optional<Amount> before = price_of(model_, machine.terms, hire.hired, longest.from, windows),
                                after = price_of(model_, machine.terms, longest.to, hire.returned, windows);
    require(!before || !after || *before + *after >= hire.cost,
            "a hire lasts over a pause that a rehire would save");
  }

  void check_rules(int index) {
    const WorkList& list = schedule_.work_lists[index];
    WindowList windows(model_.machines[list.machine].windows, window_allowance_);
    const Time free_from = model_.hiring().delays_hires ? schedule_.hires_of(index).front().hired : Time{};
    require(starts_as_early_as_ruled(model_, list, free_from, windows,
                                     [&](const Activity& part) { return jobs_.arrival(part); }),
            "work starts later than the rules say");
  }

  const Model& model_;
  const Schedule& schedule_;
  ByJob<int> place_in_order_;
  std::int64_t window_allowance_ = tuning::checker::kMostWindowsInAll;
  JobCheck jobs_;
  HoldCheck holds_;
  ByOperation<Time> load_setups_;
  /// Whether a step's calendar can differ from its machine's.
  bool has_teams_ = features_of(model_).has(Feature::kCounted) || features_of(model_).has(Feature::kOwnCalendars);
};

void check_schedule(const Model& model, const Schedule& schedule, Author author) {
  require(are_on_offer(model, schedule.shifts), "a shift is not on offer");
  if (schedule.shifts == model.shifts) return Checker(model, schedule).run(author);
  Checker(with_shifts(model, schedule.shifts).value(), schedule).run(author);
}

}  // namespace

std::optional<std::string> find_fault(const Model& model, const Schedule& schedule) {
  try {
    check_schedule(model, schedule, Author::kSolver);
    return std::nullopt;
  } catch (const CheckFailure& fault) {
    return fault.what();
  }
}

Schedule checked(const Model& model, Schedule schedule, Author author) {
  check_schedule(model, schedule, author);
  return schedule;
}

}  // namespace shopc
