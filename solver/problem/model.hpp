// A valid shop in exact integers: all that the solver knows of its input.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "problem/estimates.hpp"
#include "problem/machine.hpp"
#include "problem/objective.hpp"
#include "problem/operations.hpp"
#include "problem/policy.hpp"

namespace shopc {

/// The work of a job that does not visit a machine or unit.
inline constexpr Time kSkipped{-1};
/// The operating cost of a job on a unit that cannot run it.
inline constexpr Rate kBarred{-1};

/// First to last.
using Order = std::vector<JobId>;
using Route = std::vector<MachineId>;

/// Where and when a task of a free shop runs.
struct Placement {
  int resource = 0;
  /// Its place among the resource's tasks, which those of one load share, and its operation's place in its job's
  /// way.
  int turn = 0, step = 0;
  Time start;
  friend auto operator<=>(const Placement&, const Placement&) = default;
};

/// What a placement does not tell of a task that may hold several things.
struct Staffing {
  int mode = 0;
  /// Where the setup holds something; otherwise kNever.
  Time setup_start = kNever;
  /// The resources that are rented copies. Those that it leaves out are chosen last.
  std::vector<int> copies{}, setup_copies{};
  friend auto operator<=>(const Staffing&, const Staffing&) = default;
};

/// Hours that can be bought, each time whole.
struct OvertimeOffer {
  /// None for the shop's.
  MachineId thing;
  /// One for each weekday, or one that does not repeat.
  std::vector<Window> windows{};
  Rate price{};
  /// As it is written, such as "sat 08:00..13:00".
  std::string hours{};
};

/// An offer on one date.
struct OvertimeShift {
  Time from, to;
  int offer = 0;
  friend auto operator<=>(const OvertimeShift&, const OvertimeShift&) = default;
};
/// In order of time.
using Shifts = std::vector<OvertimeShift>;

struct Plan {
  Route route;
  Order order;
  /// Where times are chosen: by job and then resource of its line, the instant before which a task does not start.
  /// Empty if nothing is held back.
  std::vector<Time> starts{};
  /// In a free shop, in place of `starts`: by task.
  std::vector<Placement> placements{};
  /// By task, where any has a joint mode; otherwise empty.
  std::vector<Staffing> staffing{};
  Shifts shifts{};
  friend auto operator<=>(const Plan&, const Plan&) = default;
};

/// The shop's hours, or others that have a name.
struct NamedCalendar {
  std::string name{};
  /// As it is written. Without weekly hours or closed days it has the shop's.
  Hours hours{};
  DayLength working_day{};
  std::vector<Window> windows{};
  Calendar calendar{};
};

struct Job {
  std::string name;
  /// Empty when the job's name serves.
  std::string family;
  Time release;
  std::optional<Time> due;
  Rate weight = kUnitRate;
  Time deadline = kNever;
  int cluster = kNone;
  /// Whether its operations are its own route, and not one for each machine that it visits.
  bool has_steps = false;
  /// Whether its one step runs by the clock, whatever is open.
  bool is_elapsed = false;
  /// Indexes of the model's calendars and headings.
  int calendar = 0, heading = kNone;
  /// For each started period that it is late, or with no period for each time unit.
  Rate penalty{};
  Time penalty_period{};
  bool states_penalty = false;
  /// How much of a load it fills.
  Rate size = kUnitRate;
  /// Only for reports, since the times have it in them. Zero if it is not stated.
  Rate quantity{};
};

/// A link from one job's finish or start to another's start or finish. By default, `later` begins only when
/// `earlier` has ended.
struct Precedence {
  JobId earlier, later;
  bool is_from_start = false, is_to_finish = false;
  /// It may be negative. It counts the working time of one of the model's calendars, or with kNone the clock.
  Time lag{};
  int calendar = kNone;
  /// By the clock, beyond the lag.
  Time longest_wait = kNever;

  [[nodiscard]] bool is_plain() const { return !is_from_start && !is_to_finish && !lag && longest_wait == kNever; }
};

/// Jobs that run back to back: a block, in this order, or a group, in any.
struct Cluster {
  Order jobs;
  bool ordered = true;
};

/// A column that plays no part in planning, such as the customer.
struct LabelColumn {
  std::string heading;
  ByJob<std::string> texts;
};
using Labels = std::vector<LabelColumn>;

struct Progress;

struct Model {
  std::string title, currency, time_unit;
  Scale scale;
  /// Set by `start`.
  std::optional<Dates> dates;
  /// The first is the shop's.
  std::vector<NamedCalendar> calendars{1};
  /// With the crews.
  ByMachine<Machine> machines;
  ByJob<Job> jobs;
  /// What `part_of` says.
  std::vector<std::string> headings;
  Operations operations;
  /// What steps hold, each list once.
  std::vector<Needs> needs;
  Estimates estimates;
  std::vector<Cluster> clusters;
  /// Without the crews. In declaration order under `any_route`.
  Route route;
  bool any_route = false;
  /// Whether each job without steps takes its machines in an order of its own choosing.
  bool open_route = false;
  /// Whether each machine has its own order of the jobs.
  bool allows_overtaking = false;
  /// Whether it uses any of the words for free shops, with which times are chosen under every policy.
  bool uses_free_words = false;
  std::vector<Precedence> precedences;
  /// Only for reports: those that no longer bind, since the work that they lead to has begun.
  std::vector<Precedence> settled_links;
  Labels labels;
  std::vector<OvertimeOffer> overtime;
  /// Those that are bought, with any before now. Only with_shifts() sets them, and its calendars are open in them.
  Shifts shifts;
  /// Billed as a machine that is on hire from 0 to the finish.
  std::optional<Machine> overhead;
  /// Null unless the plan goes on from a `now`.
  std::shared_ptr<const Progress> progress;
  /// The planned steps that may not move. Empty if there are none.
  ByOperation<char> pins;

  Policy policy = kDefaultPolicy;
  bool setups_after = false;
  bool transports_on_machines = false;
  /// The shop's rule, which a machine may override.
  bool interruptions_forbidden = false;
  std::optional<Time> deadline;
  /// A step that the grid of starts must divide, beside the model's own times. Zero unless `grid` gives one.
  Time grid;
  std::vector<Goal> objectives;

  [[nodiscard]] int job_count() const { return size_of(jobs); }
  [[nodiscard]] int machine_count() const { return size_of(machines); }
  /// Those that the user has declared.
  [[nodiscard]] std::span<const Machine> things() const {
    return std::span(machines).first(machines.size() -
                                     (!machines.empty() && machines.back().is_stand_in() ? 1 : 0));
  }
  /// kNoMachine if there is none.
  [[nodiscard]] MachineId stand_in() const {
    return things().size() < machines.size() ? MachineId{machine_count() - 1} : kNoMachine;
  }
  /// Whether it has `takes`.
  [[nodiscard]] bool is_task(JobId job) const {
    return machines[operations.alternative(operations.of(job).first).machine].is_stand_in();
  }
  /// Its machine's calendar, or for a task its job's. The things that the step holds may close at other times too.
  [[nodiscard]] const Calendar& step_calendar(JobId job, MachineId machine, int copy = kNone) const {
    return machines[machine].is_stand_in() ? calendars[jobs[job].calendar].calendar
                                           : machines[machine].calendar_of(copy);
  }
  [[nodiscard]] const PolicyRules& hiring() const { return rules_of(policy); }
  [[nodiscard]] bool chooses_times() const { return hiring().chooses_times || uses_free_words; }

  /// A time or an amount as a number of the model's units.
  [[nodiscard]] std::string text(auto quantity) const { return shopc::text(quantity, scale); }
  [[nodiscard]] bool forbids_any_pause() const { return std::ranges::any_of(machines, &Machine::forbids_pauses); }

  /// What a job without steps does on a machine. The work may be kSkipped.
  [[nodiscard]] Alternative visit(JobId job, MachineId machine) const {
    const OperationId operation = operations.find(job, machine);
    return operation == kNoOperation ? Alternative{machine, kSkipped} : operations.alternative(operation);
  }
  /// For a job with steps: whether it may.
  [[nodiscard]] bool visits(JobId job, MachineId machine) const {
    return jobs[job].has_steps ? operations.may_use(job, machine) : operations.find(job, machine) != kNoOperation;
  }
  [[nodiscard]] bool chooses_way(JobId job) const { return open_route && !jobs[job].has_steps; }
  /// A job's operations in the order of its steps, or else of `along`. Those that have begun come first.
  [[nodiscard]] std::vector<OperationId> way_of(JobId job, const Route& along) const;
  [[nodiscard]] bool is_pinned(OperationId operation) const { return !pins.empty() && pins[operation] != 0; }
  /// A skipped machine counts as no time.
  [[nodiscard]] Time processing(JobId job, MachineId machine) const {
    return std::max(Time{}, visit(job, machine).work);
  }

  [[nodiscard]] bool minimizes(Objective objective) const {
    return std::ranges::any_of(objectives, [&](const Goal& goal) { return goal.counts(objective); });
  }
  /// Whether any objective looks at the due times.
  [[nodiscard]] bool minimizes_lateness() const {
    return minimizes(Objective::kTardiness) || minimizes(Objective::kLateJobs) ||
           minimizes(Objective::kMaxTardiness);
  }
  /// Whether only the instants at which machines start and stop count, and not when each job is done.
  [[nodiscard]] bool minimizes_only_rent_or_makespan() const {
    return std::ranges::all_of(kAllObjectives, [&](Objective objective) {
      return objective == Objective::kRentalCost || objective == Objective::kMakespan || !minimizes(objective);
    });
  }
  /// The name of a unit, or of the machine if `unit` is kNone.
  [[nodiscard]] const std::string& name_of(MachineId machine, int unit) const {
    return unit == kNone ? machines[machine].name : machines[machine].units[unit].name;
  }
};

/// The first moment that a link allows at its end, after that at its beginning.
Time moment_after(const Model& model, const Precedence& link, Time moment);

/// Those that a model uses to any effect.
Features features_of(const Model& model);
/// The same without the ways of charging and hiring, where these cannot change a plan's score.
Features scored_features(const Model& model);

/// What a model minimises unless it says so itself.
std::vector<Goal> default_objectives(const Model& model, bool states_rent);
/// Among equals, makes the plan that changes less win, and with chosen times then the one that ends sooner. Call it
/// after any change of policy or objectives.
void settle_tie_break(Model& model);
/// The objectives without the tie-breaks.
std::span<const Goal> listed_objectives(const Model& model);

}  // namespace shopc
