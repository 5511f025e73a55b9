// A valid shop in exact integers: all that the solver knows of its input.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/calendar.hpp"
#include "model/quantity.hpp"

namespace shopc {

enum class Policy { kTogether, kFromStart, kOnDemand, kLatest };
enum class Objective { kRentalCost, kMakespan, kWaiting, kFlowTime, kTardiness };

/// The language's spellings, in the order of the enumerators.
inline constexpr std::array<std::string_view, 4> kPolicyNames{"together", "from_start", "on_demand", "latest"};
inline constexpr std::array<std::string_view, 5> kObjectiveNames{"rental_cost", "makespan", "waiting", "flow_time",
                                                                 "tardiness"};
inline std::string_view name_of(Policy policy) { return kPolicyNames[static_cast<int>(policy)]; }
inline std::string_view name_of(Objective objective) { return kObjectiveNames[static_cast<int>(objective)]; }

/// The work of a job that does not visit a machine or unit.
inline constexpr Time kSkipped{-1};
/// The operating cost of a job on a unit that cannot run it.
inline constexpr Rate kBarred{-1};
inline constexpr int kNone = -1;

/// Indexes of jobs, first to last.
using Order = std::vector<int>;
/// Indexes of machines, first to last.
using Route = std::vector<int>;

struct Plan {
  Route route;
  Order order;
  friend auto operator<=>(const Plan&, const Plan&) = default;
};

struct Unit {
  std::string name;
  std::optional<Time> available;
  /// By job.
  std::vector<Rate> cost;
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
  std::vector<int> family_of_job;
  std::vector<Time> times;

  [[nodiscard]] bool empty() const { return families.empty(); }
  [[nodiscard]] Time between_families(int from, int to) const { return times[from * families.size() + to]; }
  [[nodiscard]] Time between_jobs(int from, int to) const {
    return between_families(family_of_job[from], family_of_job[to]);
  }
};

struct Rent {
  Rate rate;
  /// Zero when rent is counted by the instant.
  Time period;

  [[nodiscard]] Amount charge(Time span) const {
    return period ? rate * Time{kScale} * ((span.raw + period.raw - 1) / period.raw) : rate * span;
  }
};

struct Machine {
  std::string name;
  Rent rent;
  std::vector<Window> windows;
  Calendar calendar;
  bool no_idle = false;
  std::vector<Unit> units;
  /// Copies of a machine share it, so its units may not change once a line has been built.
  std::shared_ptr<AllocationMemo> memo = std::make_shared<AllocationMemo>();
  Changeovers changeovers;
  /// Expected times by job. `transport` is the leg that leaves this machine.
  std::vector<Time> work, setup, transport;
};

struct Job {
  std::string name;
  /// Empty when the job's name serves.
  std::string family;
  Time release;
  std::optional<Time> due;
  Rate weight = kUnitRate;
  int cluster = kNone;
};

/// Jobs that run back to back: a block, in this order, or a group, in any.
struct Cluster {
  Order jobs;
  bool ordered = true;
};

struct Model {
  std::string title, currency, time_unit;
  std::vector<Machine> machines;
  std::vector<Job> jobs;
  std::vector<Cluster> clusters;
  /// Declaration order under `any_route`.
  Route route;
  bool any_route = false;
  Policy policy = Policy::kOnDemand;
  bool setups_after = false;
  bool transports_on_machines = false;
  bool interruptions_forbidden = false;
  std::optional<Time> deadline;
  std::vector<Objective> objectives;

  [[nodiscard]] int job_count() const { return size_of(jobs); }
  [[nodiscard]] int machine_count() const { return size_of(machines); }
  [[nodiscard]] bool minimizes(Objective objective) const {
    return std::ranges::find(objectives, objective) != objectives.end();
  }
  /// Whether only the instants at which machines start and stop count, and not when each job is done.
  [[nodiscard]] bool minimizes_only_rent_or_makespan() const {
    return !minimizes(Objective::kWaiting) && !minimizes(Objective::kFlowTime) && !minimizes(Objective::kTardiness);
  }
  /// The name of a unit, or of the machine if `unit` is kNone.
  [[nodiscard]] const std::string& name_of(int machine, int unit) const {
    return unit == kNone ? machines[machine].name : machines[machine].units[unit].name;
  }
};

/// Which optional parts of the language a model uses to any effect.
struct Features {
  bool setups = false, transport = false, windows = false, no_idle = false, units = false, changeovers = false;
  bool skips = false, releases = false, due_times = false, weights = false, blocks = false, groups = false;
  bool rent = false, rent_periods = false;
};
Features features_of(const Model& model);

}  // namespace shopc
