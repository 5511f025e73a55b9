#include "evaluate/unrounding.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "evaluate/completion.hpp"
#include "evaluate/list/builder.hpp"
#include "evaluate/placements.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/rosters.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// The search among the valid plans ends after so many steps, which take a fraction of a second.
constexpr std::int64_t kMostStepsToUnround = 40'000'000, kStepsToCompareATask = 10;

/// A shop has no more copies than it can use, whatever numbers the table gives them.
Schedule with_first_copies(const Model& model, Schedule schedule) {
  std::vector<WorkList>& lists = schedule.work_lists;
  for (std::size_t at = 0; at < lists.size(); ++at) {
    if (!model.machines[lists[at].machine].odd_copies.empty()) continue;
    const bool is_further_copy = at > 0 && lists[at - 1].machine == lists[at].machine && lists[at].unit == kNone;
    lists[at].copy = is_further_copy ? lists[at - 1].copy + 1 : 0;
  }
  return schedule;
}

/// In a pool or on the stand-in, work that seemed to follow other work may turn out to overlap it.
Schedule with_new_lanes(const Model& model, Schedule schedule) {
  Rosters rosters(model);
  ByMachine<std::vector<WorkList>> lists(model.machines.size());
  for (WorkList& list : std::exchange(schedule.work_lists, {})) {
    if (model.machines[list.machine].has_numbers()) {
      lists[list.machine].push_back(std::move(list));
    } else {
      for (const Activity& activity : list.operations) rosters.add(list.machine, kNone, activity);
    }
  }
  for (const MachineId machine : route_and_crews(model, schedule.route)) {
    if (!model.machines[machine].has_numbers()) lists[machine] = rosters.lists_of(machine);
    std::ranges::move(lists[machine], std::back_inserter(schedule.work_lists));
  }
  return schedule;
}

// Each task has a floor, and its times are the earliest that keep all floors. Times only rise with floors, so if
// the lowest floors that round rightly give times that do not, no others can.
class Unrounder {
 public:
  /// The problem may lack the model's links, which are then kept by raising floors. `grid` is the model's.
  Unrounder(const Model& model, Time grid, const Problem& problem, const Schedule& written, TaskList list)
      : problem_(problem),
        model_(model),
        written_(written),
        slack_{table_resolution(model_).raw / 2},
        step_(grid),
        list_(std::move(list)),
        builder_(problem),
        layout_(builder_.layout()),
        rows_(problem.task_count()) {
    for (const TaskList::Choice& choice : list_.choices) floors_.push_back(choice.not_before);
    // The table's own copies are kept, whichever the builder would take.
    list_.rules.off_hire = {};
    for (const int task : list_.tasks)
      tasks_[{problem.task(task).operation, problem.resource(list_.choices[task].resource).unit}] = task;
    for (int index = 0; index < size_of(written.work_lists); ++index)
      for (int turn = 0; const Activity& part : written.work_lists[index].operations)
        if (const Row row{index, turn++}; part.is_own()) rows_[task_of(written.work_lists[index], part)] = row;
  }

  Schedule run() {
    const std::vector<Time> as_written = floors_;
    const auto is_near_grid = [&](Time start) { return step_from(start - slack_) <= start + slack_; };
    const bool may_be_ours = std::ranges::all_of(as_written, is_near_grid);
    if (!may_be_ours) step_.raw = std::gcd(step_.raw, table_resolution(model_).raw);

    for (const TaskList::Choice& choice : list_.choices)
      setup_floors_.push_back(choice.setup_from < kNever ? step_from(choice.setup_from - slack_) : kNever);
    if (!set_lowest_floors()) return written_;
    if (const int task = first_misfit(); task != kNone) return with_fault_of(task);
    const Score best = may_be_ours ? search_for_best() : kNoPlan;
    Schedule found = timed();

    // Starts that a planner has typed stay as they are, unless that costs something.
    floors_ = as_written;
    const auto starts_as_written = [&](int task) { return layout_.start_of(task) == as_written[task]; };
    return fits() && std::ranges::all_of(list_.tasks, starts_as_written) && score() <= best ? timed() : found;
  }

 private:
  struct Row {
    int list, turn;
  };

  [[nodiscard]] int task_of(const WorkList& list, const Activity& part) const {
    return tasks_.at({part.operation, list.unit});
  }
  [[nodiscard]] const Activity& row_of(int task) const {
    return written_.work_lists[rows_[task].list].operations[rows_[task].turn];
  }
  [[nodiscard]] const QuickCalendar& calendar_of(int task) const {
    return problem_.calendar_of(problem_.mode(list_.choices[task].mode));
  }
  [[nodiscard]] Time step_from(Time instant) const { return step_ * ceil_count(std::max(Time{}, instant), step_); }
  [[nodiscard]] bool rounds_to(Time exact, Time written) const {
    return exact >= written - slack_ && exact <= written + slack_;
  }

  bool build() {
    for (const int task : list_.tasks) list_.choices[task].not_before = floors_[task];
    for (const int task : list_.tasks) list_.choices[task].setup_from = setup_floors_[task];
    do {
      steps_ += builder_.take_steps() + kStepsToCompareATask * problem_.task_count();
      if (!builder_.build(list_)) return false;
    } while ((make_room_for_setups() || part_held_copies() || keep_links()) && steps_ < kMostStepsToUnround);
    return true;
  }

  /// What follows a setup on its staff may be placed first, and begin a moment before that setup can end, which
  /// puts the setup off altogether. This holds such work back, and returns whether there was any.
  bool make_room_for_setups() {
    bool has_moved = false;
    for (const WorkList& list : written_.work_lists) {
      for (std::size_t turn = 1; turn < list.operations.size(); ++turn) {
        const Activity &setup = list.operations[turn - 1], &part = list.operations[turn];
        if (!is_for_setup(setup) || exact_span(list, setup, true).start <= setup.start + slack_) continue;
        const int task = layout_.first_of_load(task_of(list, setup)), before = layout_[task].before;
        Time from = std::max(list_.choices[task].setup_from, before == kNone ? Time{} : layout_[before].end);
        // What its staff did before may end a moment late too.
        if (turn > 1) {
          const Activity& earlier = list.operations[turn - 2];
          const Time free = exact_span(list, earlier, is_for_setup(earlier)).end;
          if (free <= setup.start + slack_) from = std::max(from, free);
        }
        const Time end = layout_.mode_of(task).joint->setup.calendar->exact().advance(from, setup.work);
        TaskList::Choice& choice = list_.choices[task_of(list, part)];
        Time& floor = is_for_setup(part) ? choice.setup_from : choice.not_before;
        if (end <= floor || end > part.start + slack_) continue;
        floor = end;
        has_moved = true;
      }
    }
    return has_moved;
  }

  /// The builder only counts the copies that steps hold. This keeps each one's steps apart, and returns whether any
  /// were not.
  bool part_held_copies() {
    bool has_moved = false;
    for (const WorkList& list : written_.work_lists) {
      if (!model_.machines[list.machine].is_counted() || !model_.machines[list.machine].has_numbers()) continue;
      for (std::size_t turn = 1; turn < list.operations.size(); ++turn) {
        const Activity &before = list.operations[turn - 1], &part = list.operations[turn];
        const Time free = exact_span(list, before, is_for_setup(before)).end;
        if (before.end > part.start || exact_span(list, part, is_for_setup(part)).start >= free) continue;
        TaskList::Choice& choice = list_.choices[task_of(list, part)];
        (is_for_setup(part) ? choice.setup_from : choice.not_before) = free;
        has_moved = true;
      }
    }
    return has_moved;
  }

  /// Holds back whichever end of a link has come a moment too soon, and returns whether any had.
  bool keep_links() {
    if (!problem_.model().precedences.empty()) return false;
    const auto end_of = [&](JobId job, bool is_start) {
      const auto moment = [&](int task) { return is_start ? layout_.start_of(task) : layout_[task].end; };
      int found = problem_.first_task(job);
      for (int task = found; task < problem_.end_task(job); ++task)
        if (is_start ? moment(task) < moment(found) : moment(task) > moment(found)) found = task;
      return std::pair(found, moment(found));
    };
    const auto hold_back = [&](int task, Time length) {
      if (length <= Time{} || length > slack_ * 4) return false;
      list_.choices[task].not_before = step_from(layout_.start_of(task) + length);
      return true;
    };
    bool has_moved = false;
    for (const Precedence& link : model_.precedences) {
      const auto [earlier, from] = end_of(link.earlier, link.is_from_start);
      const auto [later, until] = end_of(link.later, !link.is_to_finish);
      const Time wait = until - moment_after(model_, link, from);
      has_moved |=
          hold_back(later, -wait) || (link.longest_wait < kNever && hold_back(earlier, wait - link.longest_wait));
    }
    return has_moved;
  }

  static bool is_for_setup(const Activity& part) { return part.role == Activity::Role::kHeldForSetup; }
  [[nodiscard]] Interval exact_span(const WorkList& list, const Activity& part, bool is_setup) const {
    const int task = task_of(list, part);
    return is_setup ? layout_.placed_setup(layout_.first_of_load(task))
                    : Interval{layout_.start_of(task), layout_[task].end};
  }

  bool set_lowest_floors() {
    for (Time& floor : floors_) floor = step_from(floor - slack_);
    if (!build()) return false;
    for (const int task : list_.tasks)
      if (const Time end = step_from(row_of(task).end - slack_); layout_[task].end < end)
        floors_[task] = calendar_of(task).start_to_end_at(end, layout_[task].work, step_);
    lowest_ = floors_;
    return build();
  }

  /// The first task whose times do not round to its row's, or kNone.
  [[nodiscard]] int first_misfit() const {
    for (const int task : list_.tasks)
      if (!rounds_to(layout_.start_of(task), row_of(task).start) || !rounds_to(layout_[task].end, row_of(task).end))
        return task;
    return kNone;
  }
  bool fits() { return build() && first_misfit() == kNone; }

  [[nodiscard]] Schedule timed() const {
    Schedule exact = written_;
    for (WorkList& list : exact.work_lists) {
      for (std::vector<Activity>* parts : {&list.operations, &list.setups}) {
        for (Activity& part : *parts) {
          const bool is_setup = parts == &list.setups || is_for_setup(part);
          const Interval span = exact_span(list, part, is_setup);
          std::tie(part.start, part.end) = std::tie(span.start, span.end);
          if (!is_setup) part.work = layout_[task_of(list, part)].work;
        }
      }
    }
    return exact;
  }
  [[nodiscard]] Score score() const { return score_of(model_, completed(model_, timed()).metrics); }

  /// All other tasks are timed validly, so the checker has only this row to find fault with.
  [[nodiscard]] Schedule with_fault_of(int task) const {
    Schedule faulty = timed();
    Activity row = row_of(task);
    const Time work = layout_[task].work, end = calendar_of(task).exact().advance(row.start, work);
    if (end >= row.end - slack_ * 2 && end <= row.end + slack_ * 2)
      std::tie(row.end, row.work) = std::pair(end, work);
    for (WorkList& list : faulty.work_lists)
      for (Activity& part : list.operations)
        if (layout_.first_of_load(task_of(list, part)) == layout_.first_of_load(task) && !is_for_setup(part))
          std::tie(part.start, part.end, part.work) = std::tie(row.start, row.end, row.work);
    return faulty;
  }

  /// The tasks that may have been put off for their own sake: they begin a hire, or a job whose waiting counts.
  [[nodiscard]] std::vector<int> delayed_tasks() const {
    std::vector<int> delayed;
    if (!model_.chooses_times() && !model_.hiring().delays_hires) return delayed;
    for (const int task : list_.tasks) {
      const Problem::Resource& resource = problem_.resource(list_.choices[task].resource);
      const bool may_begin_hire =
          resource.tariff != nullptr && (layout_[task].before == kNone || resource.allows_rehire);
      if (may_begin_hire || model_.minimizes(Objective::kWaiting)) delayed.push_back(task);
    }
    return delayed;
  }

  /// Moves the floors of `tasks` together, in ever shorter strides, for as long as `accepts`. Returns whether any
  /// moved.
  bool slide(std::span<const int> tasks, int direction, auto accepts) {
    bool has_moved = false;
    for (auto stride = static_cast<std::int64_t>(std::bit_floor<std::uint64_t>(slack_.raw * 2 / step_.raw));
         stride > 0 && steps_ < kMostStepsToUnround; stride /= 2) {
      const std::vector<Time> before = floors_;
      for (const int task : tasks)
        floors_[task] = std::max(lowest_[task], floors_[task] + step_ * stride * direction);
      if (floors_ != before && fits() && accepts()) {
        has_moved = true;
      } else {
        floors_ = before;
      }
    }
    return has_moved;
  }

  // Half a second can cost a day's rent. So the delayed tasks go as late as they can, and then back while that
  // costs nothing, which is how the solver leaves them too. The layout ends with the best times, whose score is
  // returned.
  Score search_for_best() {
    const Score earliest = score();
    const std::vector<int> delayed = delayed_tasks();
    for (const int& task : delayed) slide({&task, 1}, 1, [] { return true; });
    fits();
    Score best = score();
    const auto is_no_worse = [&] {
      const Score trial = score();
      return trial <= std::exchange(best, std::min(best, trial));
    };
    const auto is_better = [&] { return score() < best && is_no_worse(); };
    // A period's rent is saved only at the end of the way, so this does not go by degrees.
    const auto gains_by_going_last = [&](const int& task) {
      const std::vector<Time> before = floors_;
      if (slide({&task, 1}, 1, [] { return true; }) && fits() && is_better()) return true;
      floors_ = before;
      return false;
    };
    for (bool has_moved = !delayed.empty(); has_moved;) {
      has_moved = false;
      for (const int& task : delayed) has_moved |= slide({&task, 1}, -1, is_no_worse);
      has_moved |= slide(delayed, -1, is_no_worse);
      // One may have gone too far back while others were still late.
      for (const int& task : delayed) has_moved |= gains_by_going_last(task) || slide({&task, 1}, 1, is_better);
    }
    if (earliest <= best) floors_ = lowest_;
    fits();
    return std::min(earliest, best);
  }

  const Problem& problem_;
  const Model& model_;
  const Schedule& written_;
  Time slack_, step_;
  TaskList list_;
  Builder builder_;
  const Layout& layout_;
  std::int64_t steps_ = 0;
  /// By operation and unit.
  std::map<std::pair<int, int>, int> tasks_;
  /// By task.
  std::vector<Row> rows_;
  std::vector<Time> floors_, lowest_, setup_floors_;
};

}  // namespace

Schedule unrounded(const Model& model, Schedule written) {
  const Time resolution = table_resolution(model);
  if (resolution == Time{1}) return written;
  const Problem problem = problem_of(model, written.route);
  if (problem.obstacle() || problem.grid().raw % resolution.raw == 0) return written;
  const auto unrounded_in = [&](const Problem& rules) -> std::optional<Schedule> {
    const std::optional<Plan> plan = plan_of(rules, with_first_copies(model, written));
    std::optional<TaskList> list = plan ? exact_list_of(rules, *plan) : std::nullopt;
    if (!list) return std::nullopt;
    return with_new_lanes(model, Unrounder(model, problem.grid(), rules, written, *std::move(list)).run());
  };
  if (std::optional<Schedule> exact = unrounded_in(problem)) return *std::move(exact);
  // A lead lets a job go before one that it is linked after, and no list has both those orders.
  Model unlinked = model;
  unlinked.precedences.clear();
  return unrounded_in(problem_of(unlinked, written.route)).value_or(written);
}

}  // namespace shopc
