// Where the work stands. What is done or under way is fact: no search moves it, and no rule judges it. The work
// that is left sees the facts only as the state in which they leave each job and each copy.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "problem/schedule.hpp"

namespace shopc {

/// What the planner's table says of one operation.
struct StepProgress {
  /// A step that is over has no times, and is in no work list.
  enum class State { kUnplanned, kPlanned, kUnderWay, kDone, kOver };

  State state = State::kUnplanned;
  MachineId machine{};
  /// From 0. It is kNone where the table names none, or there is no choice.
  int copy = kNone;
  /// As they are written; the end is the start if there is none.
  Time start{}, end{};
  /// All of its work as the model has it, and what is said to be left at now.
  Time work{};
  std::optional<Time> left{};
  /// Whether the table pins it, as a freeze does not.
  bool states_pin = false;

  [[nodiscard]] bool is_fact() const { return state >= State::kUnderWay; }
};

struct JobProgress {
  /// Its operations that have begun, in the order in which they were done.
  std::vector<OperationId> facts{};
  bool is_finished = false;
  /// Its end in the planner's table, or 0.
  Time planned_end{};

  /// The rest follows from the facts: when they begin and end, and how long the job waits between them.
  Time start{}, end{}, waited{};
  /// The leg after the last of them, as a delay or as work for the next step, and that step's alternative.
  Time lag{}, loading{};
  int alternative = 0;
};

struct CopyProgress {
  /// What `on_hire` states: the hires that are over, in order, and the beginning of one that is running.
  std::vector<Interval> ended_hires{};
  std::optional<Time> hired_since{};
  bool is_on_site = false;
  /// Where it has served the setups of planned steps before now.
  std::vector<Interval> setups{};
  /// If its own next setup has begun: the jobs that it serves, in order; when it began; and how much is done.
  Order set_for{};
  Time setup_start{}, setup_done{};
  /// Whether a no_idle machine may stand idle before its next step.
  bool may_idle = false;

  /// The rest follows from the facts. The uses are in order and apart. They are what further hires must cover.
  std::vector<Interval> uses{};
  Time free_from{};
  /// Its last job, and the setup that follows that.
  JobId last_job{};
  Time trail{};
  /// The operation whose job is still on it, if it is blocking.
  OperationId blocker{};
  /// Whether it is no_idle and has not stopped.
  bool goes_on = false;

  /// What is left at now of a `whole` setup before the job, if that comes first on it.
  [[nodiscard]] Time setup_left(JobId job, Time whole) const {
    return std::ranges::binary_search(set_for, job) ? std::max(Time{}, whole - setup_done) : whole;
  }
};

/// A hire of one copy.
struct Booking {
  MachineId machine;
  int copy = 0;
  Time hired, returned;
};

struct Progress {
  Time now;
  /// Planned steps that start before this are pinned.
  Time freeze;
  /// As `replan from` names it, or empty.
  std::string file;
  /// By thing and copy: each that has a number and that a table or a statement names.
  std::map<std::pair<int, int>, CopyProgress> copies;

  /// The rest is empty until the table has been taken in.
  ByOperation<StepProgress> steps;
  ByJob<JobProgress> jobs;
  /// The facts, with what they hold and their setups.
  std::vector<WorkList> past;
  /// The planned steps as the table has them, with its overtime. It has no hires or totals, and need not be valid.
  Schedule sketch;
  /// The cheapest hires for the table's rows as they are written.
  std::vector<Booking> bookings;
};

inline bool is_fact(const Model& model, OperationId operation) {
  return model.progress && !model.progress->steps.empty() && model.progress->steps[operation].is_fact();
}

inline Time now_of(const Model& model) { return model.progress ? model.progress->now : Time{}; }

/// Null unless some of its work has begun.
inline const JobProgress* past_of(const Model& model, JobId job) {
  return model.progress && !model.progress->jobs[job].facts.empty() ? &model.progress->jobs[job] : nullptr;
}

/// Null unless a table or a statement names the copy.
const CopyProgress* past_of(const Model& model, MachineId thing, int copy);

/// In order and apart. A stated hire stands in for all work until its end, or until now if it is running.
std::vector<Interval> uses_to_cover(const CopyProgress& copy, std::vector<Interval> worked, Time now);

/// Whether the moment at which a link begins is a fact.
bool is_from_past(const Model& model, const Precedence& link);

/// The operations that have not begun.
int open_operation_count(const Model& model);

/// Whether a planned step still has its start, machine and copy.
inline bool is_as_planned(const StepProgress& step, const WorkList& list, const Activity& activity) {
  return activity.start == step.start && list.machine == step.machine &&
         (step.copy == kNone || step.copy == list.copy);
}

/// Works out all that follows from the facts, under the model's calendars. Call it again when those change.
void settle_progress(Model& model, Progress progress);

}  // namespace shopc
