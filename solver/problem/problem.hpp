// A model as the general engine sees it: tasks, each done in one of its modes; and links between jobs. A mode
// demands a resource, on which tasks follow each other, and may draw on stocks, of which only the amount in use
// matters. What is left to choose is each task's mode and resource, the order on each resource, the ways through an
// open shop, and the times.
#pragma once

#include <deque>

#include "base/quick_calendar.hpp"
#include "problem/obstacle.hpp"
#include "problem/progress.hpp"
#include "problem/teams.hpp"

namespace shopc {

class Problem {
 public:
  /// A machine, a unit or a copy. It serves one task at a time, unless it is the stand-in, which the tasks share
  /// whose own machine is counted.
  struct Resource {
    MachineId machine;
    int unit = kNone, copy = 0;
    const QuickCalendar* calendar = nullptr;
    /// Each is null if there is none.
    const Changeovers* changeovers = nullptr;
    const Tariff* tariff = nullptr;
    bool allows_rehire = false, forbids_pauses = false, blocks = false, no_idle = false, is_shared = false;
    /// The first of the copies that are just like it.
    int first_alike = 0;
    /// Set for a copy in a rented stock. No mode demands it, and it gets its tasks when a plan is billed.
    int stock = kNone;
    /// Zero unless it takes loads.
    Rate holds{};
    /// When replanning: it takes no work before this, and what the facts leave it with, or null.
    Time free_from{};
    const CopyProgress* past = nullptr;
    /// The past of the job that still blocks it, or kNone.
    int blocker = kNone;

    [[nodiscard]] bool has_past_hire() const { return tariff != nullptr && past != nullptr && !past->uses.empty(); }
  };
  /// What a task holds while it runs: any one of a range of resources, which are the copies of one machine.
  struct Demand {
    int first_resource = 0, end_resource = 0;

    [[nodiscard]] int copies() const { return end_resource - first_resource; }
    [[nodiscard]] bool is_met_by(int resource) const {
      return resource >= first_resource && resource < end_resource;
    }
  };
  /// A pool, or those copies of a counted thing that are alike.
  struct Stock {
    /// A flat price is a delivery for each copy that is ever used, and no rent. Copies that an earlier plan tells
    /// apart count as rented, whatever they cost.
    enum class Price { kFree, kFlat, kRent };

    MachineId thing;
    /// An odd copy, or kNone.
    int copy = kNone;
    /// Its amounts count in units of this.
    int unit = kWhole;
    int capacity = 0, owned = 0;
    Price price = Price::kFree;
    /// If it is rented.
    Demand resources{};
    const QuickCalendar* calendar = nullptr;
    /// Set for a pool whose count changes, or which an elapsed task may hold while it is closed.
    const Tally* supply = nullptr;
    bool has_elapsed_tasks = false;
    /// Whether it matters to some planned task which copy it gets.
    bool has_planned_copies = false;
    /// What work under way holds from now on: until when, and how much.
    std::vector<std::pair<Time, int>> in_use{};
  };
  struct Draw {
    int stock = 0, amount = 0;
  };
  /// How the work of a team, or its setup, is timed.
  struct Phase {
    /// Null for a setup that is not placed.
    const QuickCalendar* calendar = nullptr;
    std::vector<Draw> draws{};
    /// Phases are numbered from 0.
    int number = 0;
  };
  /// What a mode has beyond its resource, and that resource's calendar.
  struct Joint {
    const Team* team = nullptr;
    Phase work, setup;
  };
  /// One way to do a task.
  struct Mode {
    JobId job;
    Demand demand;
    int alternative = 0;
    /// Null if the mode is plain.
    const Joint* joint = nullptr;
    Time work;
    /// Its setup, as the part that comes before it and the part that comes after.
    Time lead, trail;
    /// The leg to the job's next task: its transport, as a delay or as work at both ends, and the longest wait.
    Time lag, loading;
    Time longest_wait = kNever;
    /// Whether it can give a planned task its machine and copy.
    bool is_as_planned = false;

    [[nodiscard]] bool places_setup() const { return joint != nullptr && joint->setup.calendar != nullptr; }
  };
  /// An operation, or a unit's part of one. A job's tasks are numbered in a row, along its way if that is fixed.
  struct Task {
    JobId job;
    OperationId operation;
    int first_mode = 0, end_mode = 0;
    /// Whether the task before it is a part of the same operation.
    bool is_later_part = false;
    /// Whether it stands for all facts of its job, as a *past*. It then has their span and the operation of the
    /// last, and shares a resource that is no machine.
    bool is_past = false;
    /// Now, a pin, or the start of a past.
    Time not_before{};
  };

  /// Where an earlier plan has a task.
  struct Planned {
    Time start = kNever;
    /// The copy that it keeps, or kNone if any will do.
    int resource = kNone;
    bool is_pinned = false;
  };
  struct Link {
    JobId from, to;
    /// Null for a plain precedence.
    const Precedence* rule = nullptr;
    /// Null unless the lag counts working time.
    const QuickCalendar* calendar = nullptr;

    [[nodiscard]] bool is_from_start() const { return rule != nullptr && rule->is_from_start; }
    [[nodiscard]] bool is_to_finish() const { return rule != nullptr && rule->is_to_finish; }
    [[nodiscard]] Time longest_wait() const { return rule == nullptr ? kNever : rule->longest_wait; }
    /// The first moment that it allows at its end, after that at its beginning.
    [[nodiscard]] Time earliest_after(Time moment) const {
      if (calendar == nullptr) return rule == nullptr ? moment : capped(moment + rule->lag);
      const Time open = calendar->open_before(moment) + rule->lag;
      return open.raw > 0 ? calendar->earliest(open) : Time{};
    }
    /// The last moment at its beginning that allows this one at its end.
    [[nodiscard]] Time latest_before(Time moment) const {
      if (calendar == nullptr) return rule == nullptr ? moment : capped(moment - rule->lag);
      return calendar->latest(calendar->open_before(moment) - rule->lag);
    }
    /// The first moment on the grid for which earliest_after() is at least `moment`.
    [[nodiscard]] Time earliest_to_reach(Time moment, Time grid) const {
      if (calendar == nullptr) return moment - rule->lag;
      return calendar->earliest(calendar->open_before(moment - grid) + grid - rule->lag);
    }
  };

  Problem(Problem&&) = default;

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Route& route() const { return route_; }
  [[nodiscard]] Features features() const { return features_; }
  /// Set if no plan on this route is feasible; the problem is then of no further use.
  [[nodiscard]] const std::optional<Obstacle>& obstacle() const { return obstacle_; }

  [[nodiscard]] int task_count() const { return size_of(tasks_); }
  [[nodiscard]] int mode_count() const { return size_of(modes_); }
  [[nodiscard]] int resource_count() const { return size_of(resources_); }
  [[nodiscard]] const std::vector<Stock>& stocks() const { return stocks_; }
  [[nodiscard]] const std::deque<Joint>& joints() const { return joints_; }
  /// Those of all resources, phases, stocks and links.
  [[nodiscard]] const std::deque<QuickCalendar>& calendars() const { return calendars_; }
  [[nodiscard]] const Task& task(int index) const { return tasks_[index]; }
  [[nodiscard]] const Mode& mode(int index) const { return modes_[index]; }
  [[nodiscard]] const Resource& resource(int index) const { return resources_[index]; }
  /// Only if has_planned_tasks().
  [[nodiscard]] const Planned& planned(int task) const { return planned_[task]; }
  [[nodiscard]] bool has_planned_tasks() const { return !planned_.empty(); }
  [[nodiscard]] bool is_pinned(int task) const { return has_planned_tasks() && planned_[task].is_pinned; }
  /// A job that has begun is past its release.
  [[nodiscard]] Time release_of(JobId job) const {
    return tasks_[first_task_[job]].is_past ? Time{} : model_.jobs[job].release;
  }
  [[nodiscard]] int first_task(JobId job) const { return first_task_[job]; }
  [[nodiscard]] int end_task(JobId job) const { return first_task_[job + 1]; }
  [[nodiscard]] int task_count(JobId job) const { return end_task(job) - first_task(job); }
  [[nodiscard]] std::span<const Mode> modes_of(int task) const {
    return std::span(modes_).subspan(tasks_[task].first_mode, tasks_[task].end_mode - tasks_[task].first_mode);
  }
  /// That in which it works.
  [[nodiscard]] const QuickCalendar& calendar_of(const Mode& mode) const {
    return *(mode.joint == nullptr ? resources_[mode.demand.first_resource].calendar : mode.joint->work.calendar);
  }
  [[nodiscard]] bool forbids_pauses(const Mode& mode) const {
    return mode.joint == nullptr ? resources_[mode.demand.first_resource].forbids_pauses
                                 : mode.joint->team->forbids_pauses;
  }
  /// The index of the task's mode in a plan.
  [[nodiscard]] int mode_in(const Plan& plan, int task) const {
    return plan.staffing.empty() ? mode_on(task, plan.placements[task].resource) : plan.staffing[task].mode;
  }
  /// The index of the task's first mode whose demand `resource` meets, or kNone.
  [[nodiscard]] int mode_on(int task, int resource) const {
    for (int index = tasks_[task].first_mode; index < tasks_[task].end_mode; ++index)
      if (modes_[index].demand.is_met_by(resource)) return index;
    return kNone;
  }
  [[nodiscard]] std::span<const Link> links_to(JobId job) const { return links_of(links_to_, job); }
  [[nodiscard]] std::span<const Link> links_from(JobId job) const { return links_of(links_from_, job); }

  [[nodiscard]] bool takes_loads(const Mode& mode) const {
    return resources_[mode.demand.first_resource].holds.raw > 0;
  }
  [[nodiscard]] bool may_share_load(JobId one, JobId other) const {
    return one != other && model_.jobs[one].family == model_.jobs[other].family;
  }
  /// Puts a task of a plan into another's load.
  void join_load(Plan& plan, int task, int leader) const;
  /// Of all that works in it.
  [[nodiscard]] Amount running_cost(const Mode& mode, Time work) const;

  /// `previous` is null for a resource's first task.
  [[nodiscard]] static Time setup_between(const Resource& resource, const Mode* previous, const Mode& next) {
    if (previous == nullptr) return resource.past == nullptr ? next.lead : setup_after_past(resource, next);
    const Time setup = previous->trail + next.lead;
    return resource.changeovers == nullptr ? setup
                                           : setup + resource.changeovers->between_jobs(previous->job, next.job);
  }

  /// The step() and the widest_step() of its TimeGrid.
  [[nodiscard]] Time grid() const { return grid_; }
  [[nodiscard]] Time widest_step() const { return widest_step_; }
  /// The mean over the tasks of their least work; at least the grid.
  [[nodiscard]] Time mean_work() const { return mean_work_; }
  [[nodiscard]] bool split_is_tied() const { return split_is_tied_; }
  [[nodiscard]] bool places_setups() const {
    return std::ranges::any_of(joints_, [](const Joint& joint) { return joint.setup.calendar != nullptr; });
  }
  /// From the first instant on, all calendars and supplies repeat with the cycle.
  [[nodiscard]] Time settled_from() const { return settled_from_; }
  [[nodiscard]] Time cycle() const { return cycle_; }
  /// Whether a later start of one task can force an earlier task to start later.
  [[nodiscard]] bool pulls_work_back() const {
    return pulls_steps_back() || features_.has_any_of({Feature::kLinkWaits, Feature::kLoads});
  }
  /// The same without the links and the loads.
  [[nodiscard]] bool pulls_steps_back() const {
    return features_.has(Feature::kLongestWaits) || features_.has(Feature::kBlocking) ||
           features_.has(Feature::kNoIdle);
  }

 private:
  friend class ProblemMaker;

  Problem(const Model& model, Route route)
      : model_(model), route_(std::move(route)), features_(features_of(model)), teams_(model) {}

  static Time setup_after_past(const Resource& resource, const Mode& next);

  static std::span<const Link> links_of(const ByJob<std::vector<Link>>& lists, JobId job) {
    return lists.empty() ? std::span<const Link>{} : lists[job];
  }

  /// Set if the model was made for it.
  std::shared_ptr<const Model> own_model_;
  const Model& model_;
  Route route_;
  Features features_;
  std::optional<Obstacle> obstacle_;
  std::vector<Resource> resources_;
  Teams teams_;
  std::deque<Joint> joints_;
  std::vector<Stock> stocks_;
  std::deque<Tally> supplies_;
  std::vector<Task> tasks_;
  std::vector<Mode> modes_;
  std::vector<Planned> planned_;
  std::vector<int> first_task_{0};
  /// Empty if there are no links.
  ByJob<std::vector<Link>> links_to_, links_from_;
  std::deque<QuickCalendar> calendars_;
  Time grid_, widest_step_, mean_work_, settled_from_, cycle_;
  bool split_is_tied_ = false;
};

}  // namespace shopc
