// A valid shop in exact integers: all that the solver knows of its input.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/hours.hpp"
#include "problem/estimates.hpp"
#include "problem/objective.hpp"
#include "problem/operations.hpp"
#include "problem/policy.hpp"
#include "problem/tariff.hpp"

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
  /// Its place among the resource's tasks, and its operation's place in its job's way.
  int turn = 0, step = 0;
  Time start;
  friend auto operator<=>(const Placement&, const Placement&) = default;
};

struct Plan {
  Route route;
  Order order;
  /// Where times are chosen: by job and then resource of its line, the instant before which a task does not start.
  /// Empty if nothing is held back.
  std::vector<Time> starts{};
  /// In a free shop, in place of `starts`: by task.
  std::vector<Placement> placements{};
  friend auto operator<=>(const Plan&, const Plan&) = default;
};

struct Unit {
  std::string name;
  std::optional<Time> available;
  ByJob<Rate> cost;
};

/// A split of a stage's work over its units.
struct Allocation {
  /// By job, then unit; kSkipped where the job has no part.
  std::vector<Time> parts;
  Amount cost;
  /// Whether other splits cost the same.
  bool tied = false;
};

/// The last split made for a machine, and the work that it was for. Every route, method and report needs it again.
struct AllocationMemo {
  std::mutex mutex;
  std::vector<Time> work;
  Allocation allocation;
};

struct Changeovers {
  /// Index 0 is for jobs whose family the table leaves out; it has no name.
  std::vector<std::string> families;
  ByJob<int> family_of_job;
  std::vector<Time> times;

  [[nodiscard]] bool empty() const { return families.empty(); }
  [[nodiscard]] Time between_families(int from, int to) const { return times[from * families.size() + to]; }
  [[nodiscard]] Time between_jobs(JobId from, JobId to) const {
    return between_families(family_of_job[from], family_of_job[to]);
  }
};

struct Machine {
  std::string name;
  HireTerms terms;
  Tariff tariff;
  /// Its own or the shop's; empty if it is always open.
  std::vector<Shift> hours;
  /// What a day and a week of its work are.
  DayLength working_day;
  /// All the time in which it cannot work: its own `unavailable` windows, then the shop's closed days, then the
  /// time outside its hours.
  std::vector<Window> windows;
  int own_window_count = 0;
  Calendar calendar;
  bool no_idle = false, forbids_pauses = false;
  /// Whether a finished job stays on it until it leaves for its next operation.
  bool blocks = false;
  /// Its identical copies, and how many of the first of them cost nothing.
  int count = 1, owned = 0;
  bool states_copies = false;
  std::vector<Unit> units;
  /// Copies of a machine share it, so its units may not change once a line has been built.
  std::shared_ptr<AllocationMemo> memo = std::make_shared<AllocationMemo>();
  Changeovers changeovers;

  [[nodiscard]] bool is_free(int copy) const { return copy < owned || terms.is_free(); }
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
};

/// `later` begins only when `earlier` has ended.
struct Precedence {
  JobId earlier, later;
};

/// Jobs that run back to back: a block, in this order, or a group, in any.
struct Cluster {
  Order jobs;
  bool ordered = true;
};

struct Model {
  std::string title, currency, time_unit;
  Scale scale;
  /// Set by `start`.
  std::optional<Dates> dates;
  std::vector<Window> closed;
  ByMachine<Machine> machines;
  ByJob<Job> jobs;
  Operations operations;
  Estimates estimates;
  std::vector<Cluster> clusters;
  /// Declaration order under `any_route`.
  Route route;
  bool any_route = false;
  /// Whether each job without steps takes its machines in an order of its own choosing.
  bool open_route = false;
  /// Whether each machine has its own order of the jobs.
  bool allows_overtaking = false;
  /// Whether it uses any of the words for free shops, with which times are chosen under every policy.
  bool uses_free_words = false;
  std::vector<Precedence> precedences;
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
  /// A job's operations in the order of its steps, or else of `along`.
  [[nodiscard]] std::vector<OperationId> way_of(JobId job, const Route& along) const;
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

/// Those that a model uses to any effect.
Features features_of(const Model& model);
/// The same without the ways of charging and hiring, where these cannot change a plan's score.
Features scored_features(const Model& model);

/// What a model minimises unless it says so itself.
std::vector<Goal> default_objectives(const Model& model, bool states_rent);
/// With chosen times, makes the plan that ends sooner win among equals. Call it after any change of policy or
/// objectives.
void settle_tie_break(Model& model);
/// The objectives without the tie-break.
std::span<const Goal> listed_objectives(const Model& model);

}  // namespace shopc
