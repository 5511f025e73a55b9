#include "evaluate/replanning.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "evaluate/biller.hpp"
#include "evaluate/completion.hpp"
#include "problem/overtime.hpp"

namespace shopc {
namespace {

using State = StepProgress::State;

class TableTaker {
 public:
  TableTaker(Model& model, ByOperation<StepProgress> steps, Schedule table)
      : model_(model), progress_(*model.progress), table_(std::move(table)) {
    progress_.steps = std::move(steps);
    progress_.jobs.resize(model.jobs.size());
    model_.progress.reset();
  }

  RulesAfterFacts run() {
    buy_past_shifts();
    for (WorkList& list : table_.work_lists) add_setups(list);
    for (const WorkList& list : table_.work_lists) note_begun_setups(list);
    order_ways();
    for (const WorkList& list : table_.work_lists) {
      if (model_.machines[list.machine].has_numbers()) progress_.copies.try_emplace({list.machine, list.copy});
      add_part(list, Part::kFacts, progress_.past);
      add_part(list, Part::kPlanned, progress_.sketch.work_lists);
    }
    progress_.sketch.route = table_.route;
    progress_.sketch.order = table_.order;
    progress_.sketch.shifts = table_.shifts;
    find_bookings();
    // What is on site follows from the facts' ends, and their hires from what is on site.
    settle_progress(model_, progress_);
    progress_ = *model_.progress;
    find_copies_on_site();
    settle_progress(model_, progress_);
    return give_way_to_facts();
  }

 private:
  [[nodiscard]] bool is_a_fact(const Activity& activity) const {
    return progress_.steps[activity.operation].is_fact();
  }

  void buy_past_shifts() {
    Shifts past = table_.shifts;
    std::erase_if(past, [&](const OvertimeShift& shift) { return shift.from >= progress_.now; });
    if (!past.empty()) model_ = with_shifts(model_, past).value();
  }

  /// Those that the table does not place are as late as they can be, and take what room the work before them
  /// leaves.
  void add_setups(WorkList& list) const {
    const std::vector<Time> lengths = setups_by_load(model_, list);
    const std::vector<Activity> placed = std::exchange(list.setups, {});
    const Calendar& calendar = calendar_of(model_, list);
    Time free;
    const WorkList loads = by_loads(list);
    for (auto length = lengths.begin(); const Activity& step : loads.operations) {
      const Time work = *length++;
      const auto found = work ? std::ranges::find(placed, step.operation, &Activity::operation) : placed.end();
      const bool is_placed = found != placed.end() && !model_.machines[list.machine].needs_of_setup().empty();
      Activity setup = is_placed ? *found : Activity{step.job,   step.operation, calendar.retreat(step.start, work),
                                                     step.start, work,           step.alternative};
      raise_to(setup.start, std::max(Time{}, free));
      if (!is_placed) setup.end = std::min(step.start, calendar.advance(setup.start, work));
      if (work && setup.start < step.start) list.setups.push_back(setup);
      raise_to(free, step.end);
    }
  }

  /// A step that has not started when it should have has not begun its setup either.
  [[nodiscard]] bool has_begun(const Activity& setup) const {
    const StepProgress& step = progress_.steps[setup.operation];
    return !step.is_fact() && step.start >= progress_.now && setup.start < progress_.now;
  }

  void note_begun_setups(const WorkList& list) {
    const Machine& machine = model_.machines[list.machine];
    if (!machine.has_numbers()) return;
    CopyProgress& copy = progress_.copies[{list.machine, list.copy}];
    for (const Activity& held : list.operations)
      if (held.role == Activity::Role::kHeldForSetup && has_begun(held))
        copy.setups.push_back({held.start, std::min(held.end, progress_.now)});
    const auto setup = std::ranges::find_if(list.setups, [&](const Activity& each) { return has_begun(each); });
    if (setup == list.setups.end()) return;
    // It was not set up before it came.
    const Time came = copy.hired_since.value_or(copy.ended_hires.empty() ? Time{} : copy.ended_hires.back().end);
    const Interval done{std::max(setup->start, came), std::min(setup->end, progress_.now)};
    if (done.start >= done.end) return;
    copy.setups.push_back(done);
    copy.setup_start = done.start;
    const Calendar& calendar = calendar_of(model_, list);
    const Time left = calendar.open_before(setup->end) - calendar.open_before(done.end);
    const Time open = calendar.open_before(done.end) - calendar.open_before(done.start);
    copy.setup_done = std::min(open, work_done_by(*setup, list).value_or(setup->work - left));
    for (const JobId job : model_.jobs.ids())
      if (job == setup->job || (machine.holds && model_.jobs[job].family == model_.jobs[setup->job].family))
        copy.set_for.push_back(job);
  }

  /// Of a setup that holds something: it works only while that is open too.
  [[nodiscard]] std::optional<Time> work_done_by(const Activity& setup, const WorkList& own) const {
    const int job_calendar = model_.jobs[setup.job].calendar;
    std::vector<Window> windows = model_.machines[own.machine].windows_of(own.copy, job_calendar);
    bool holds_any = false;
    for (const WorkList& list : table_.work_lists) {
      const auto serves = [&](const Activity& held) {
        return held.role == Activity::Role::kHeldForSetup && held.operation == setup.operation;
      };
      if (std::ranges::none_of(list.operations, serves)) continue;
      holds_any = true;
      std::ranges::copy(model_.machines[list.machine].windows_of(list.copy, job_calendar),
                        std::back_inserter(windows));
    }
    const std::variant<Calendar, CalendarFault> built = Calendar::build(windows);
    const auto* calendar = std::get_if<Calendar>(&built);
    if (!holds_any || calendar == nullptr) return std::nullopt;
    return std::min(setup.work, calendar->open_before(progress_.now) - calendar->open_before(setup.start));
  }

  /// Lists each job's facts, and in an open shop numbers its steps.
  void order_ways() {
    if (model_.open_route) progress_.sketch.steps.resize(model_.operations.count());
    for (const JobId index : model_.jobs.ids()) {
      std::vector<OperationId> way = model_.way_of(index, table_.route);
      std::ranges::stable_sort(way, {}, [&](OperationId operation) {
        const StepProgress& step = progress_.steps[operation];
        const bool has_own_order = model_.chooses_way(index);
        return std::tuple(!step.is_fact(), has_own_order ? step.start : Time{}, has_own_order ? step.end : Time{});
      });
      JobProgress& job = progress_.jobs[index];
      for (int place = 0; const OperationId operation : way) {
        const StepProgress& step = progress_.steps[operation];
        if (step.is_fact()) job.facts.push_back(operation);
        if (model_.open_route) progress_.sketch.steps[operation] = place++;
        raise_to(job.planned_end, step.end);
      }
      job.is_finished = job.facts.size() == way.size();
    }
  }

  enum class Part { kFacts, kPlanned };
  void add_part(WorkList list, Part part, std::vector<WorkList>& kept) const {
    for (std::size_t turn = 1; turn < list.operations.size(); ++turn)
      list.operations[turn].joins_load &= is_a_fact(list.operations[turn]) == is_a_fact(list.operations[turn - 1]);
    list.holds.clear();
    for (std::vector<Activity>* activities : {&list.operations, &list.setups})
      std::erase_if(*activities,
                    [&](const Activity& activity) { return is_a_fact(activity) != (part == Part::kFacts); });
    if (!list.operations.empty()) kept.push_back(std::move(list));
  }

  /// The planned work of a copy, none of which lies before it is free.
  [[nodiscard]] std::vector<Use> planned_uses(MachineId machine, int copy, Time free) const {
    std::vector<Use> uses;
    for (const WorkList& list : progress_.sketch.work_lists) {
      if (list.machine != machine || list.copy != copy) continue;
      for (auto setup = list.setups.begin(); const Activity& step : list.operations) {
        const bool has_setup = setup != list.setups.end() && setup->operation == step.operation;
        const Time from = std::max(free, has_setup ? setup++->start : step.start);
        free = std::max(from, step.end);
        uses.push_back({from, free});
      }
    }
    return uses;
  }

  [[nodiscard]] std::vector<HireSpan> cheapest_hires(MachineId thing, int copy, std::span<const Use> uses) const {
    const Machine& machine = model_.machines[thing];
    if (machine.is_free(copy) || uses.empty()) return {};
    Time finish = progress_.now;
    for (const JobProgress& job : progress_.jobs) raise_to(finish, job.planned_end);
    Biller biller(model_.hiring(), &machine.tariff_of(copy), machine.terms.allows_rehire);
    const std::span<const HireSpan> hires = biller.hires_for(uses, finish);
    return {hires.begin(), hires.end()};
  }

  /// A copy is on site if the cheapest hires for the table keep it over now.
  void find_copies_on_site() {
    for (auto& [key, copy] : progress_.copies) {
      const MachineId thing{key.first};
      std::vector<Use> uses = uses_of(copy);
      const std::vector<Use> planned = planned_uses(thing, key.second, copy.free_from);
      uses.insert(uses.end(), planned.begin(), planned.end());
      for (const HireSpan& hire : cheapest_hires(thing, key.second, uses))
        copy.is_on_site |= !planned.empty() && hire.first == kNone && hire.returned >= planned.front().until;
    }
  }

  /// As the rows are written, whatever their `left` and `status` cells say.
  [[nodiscard]] std::vector<Interval> written_uses(MachineId thing, int copy) const {
    std::vector<Interval> uses;
    for (const WorkList& list : table_.work_lists) {
      if (list.machine != thing || list.copy != copy) continue;
      for (const std::vector<Activity>* activities : {&list.operations, &list.holds}) {
        for (const Activity& activity : *activities) {
          const StepProgress& step = progress_.steps[activity.operation];
          const bool is_open = step.state == State::kUnderWay && activity.role != Activity::Role::kHeldForSetup;
          uses.push_back({activity.start, is_open && activities == &list.operations
                                              ? std::max(step.end, progress_.now)
                                              : activity.end});
        }
      }
      for (const Activity& setup : list.setups)
        uses.push_back({setup.start, std::max(setup.end, progress_.steps[setup.operation].start)});
    }
    return uses;
  }

  /// What the planner has booked, as far as the table and any stated hires tell.
  void find_bookings() {
    for (const auto& [key, copy] : progress_.copies) {
      const MachineId thing{key.first};
      const std::vector<Interval> written = written_uses(thing, key.second);
      const Time went_back = copy.ended_hires.empty() ? -kNever : copy.ended_hires.back().end;
      const auto is_since = [&](const Interval& use) { return use.end > went_back && use.start < progress_.now; };
      const bool has_come_again = copy.hired_since || std::ranges::any_of(written, is_since);
      std::vector<Use> uses;
      for (const auto& [from, until] :
           uses_to_cover(has_come_again ? copy : CopyProgress{}, written, progress_.now))
        uses.push_back({from, until});
      // A booking ends when its copy goes back.
      for (const HireSpan& hire : cheapest_hires(thing, key.second, uses))
        if (hire.hired >= went_back) progress_.bookings.push_back({thing, key.second, hire.hired, hire.returned});
    }
  }

  /// A deadline that a job's facts alone miss, even with all overtime, is not held against the plan.
  void drop_missed_deadlines(RulesAfterFacts& rules) {
    const std::optional<Model> opened = model_.overtime.empty() ? std::nullopt : with_all_overtime(model_);
    const ByJob<JobProgress>& soonest = (opened ? *opened : model_).progress->jobs;
    const auto misses = [&](JobId job, Time deadline) {
      return soonest[job].is_finished && soonest[job].end > deadline;
    };
    const Time shops = model_.deadline.value_or(kNever);
    const bool splits =
        std::ranges::any_of(model_.jobs.ids().list(), [&](JobId job) { return misses(job, shops); });
    for (const JobId job : model_.jobs.ids()) {
      Time& deadline = model_.jobs[job].deadline;
      if (misses(job, deadline)) {
        rules.broken.push_back({Restriction::Kind::kJobDeadline, job});
        deadline = kNever;
      }
      if (splits && !misses(job, shops) && shops > progress_.now) lower_to(deadline, shops);
    }
    if (!splits) return;
    model_.deadline.reset();
    rules.broken.push_back({Restriction::Kind::kShopDeadline});
    rules.splits_deadline = true;
  }

  [[nodiscard]] bool is_moot(const Precedence& link) const {
    const JobProgress *earlier = past_of(model_, link.earlier), *later = past_of(model_, link.later);
    if (later != nullptr && (!link.is_to_finish || later->is_finished)) return true;
    return is_from_past(model_, link) &&
           progress_.steps[link.is_from_start ? earlier->facts.front() : earlier->facts.back()].state ==
               State::kOver;
  }

  [[nodiscard]] bool has_waited_too_long(const Precedence& link) const {
    const JobProgress& earlier = model_.progress->jobs[link.earlier];
    return progress_.now - moment_after(model_, link, link.is_from_start ? earlier.start : earlier.end) >
           link.longest_wait;
  }

  RulesAfterFacts give_way_to_facts() {
    RulesAfterFacts rules;
    drop_missed_deadlines(rules);
    std::vector<Precedence> links;
    for (Precedence link : model_.precedences) {
      if (rules.gone_links.emplace_back(is_moot(link) ? 1 : 0) != 0) {
        model_.settled_links.push_back(link);
        continue;
      }
      if (is_from_past(model_, link) && has_waited_too_long(link)) {
        rules.broken.push_back({Restriction::Kind::kLinkWait, size_of(rules.gone_links) - 1});
        link.longest_wait = kNever;
      }
      links.push_back(link);
    }
    model_.precedences = std::move(links);
    for (const JobId job : model_.jobs.ids()) {
      const JobProgress* past = past_of(model_, job);
      if (past == nullptr) continue;
      lower_to(model_.jobs[job].release, past->end);
      const OperationId last = past->facts.back();
      const Time longest = model_.operations.alternative(last, past->alternative).longest_wait.value_or(kNever);
      const bool is_waiting = !past->is_finished && progress_.steps[last].state != State::kOver && longest < kNever;
      const bool holds = is_waiting && progress_.now - past->end - past->lag <= longest;
      if (is_waiting && !holds) rules.broken.push_back({Restriction::Kind::kLongestWait, last});
      for (const OperationId fact : past->facts)
        if (fact != last || !holds) model_.operations.drop_longest_waits(fact);
    }
    return rules;
  }

  Model& model_;
  Progress progress_;
  Schedule table_;
};

}  // namespace

RulesAfterFacts take_in_table(Model& model, ByOperation<StepProgress> steps, Schedule table) {
  const Progress& stated = *model.progress;
  for (const OperationId operation : steps.ids()) {
    const StepProgress& step = steps[operation];
    const bool is_frozen = step.start >= stated.now && step.start < stated.freeze;
    if (step.state != State::kPlanned || (!step.states_pin && !is_frozen)) continue;
    model.pins.resize(steps.size());
    model.pins[operation] = 1;
  }
  return TableTaker(model, std::move(steps), std::move(table)).run();
}

}  // namespace shopc
