// The tasks of a free shop in a CP-SAT model: their modes and times, and all that their jobs ask of them. Times
// are counted in the shop's widest step.
#pragma once

#include <map>

#include "cp_sat/cp_clock.hpp"
#include "cp_sat/cp_objectives.hpp"
#include "problem/problem.hpp"

namespace shopc {

/// A part of all plans: those in which some tasks keep their resources, and their order among each other.
struct Neighbourhood {
  Plan around;
  /// By task. Empty for all plans.
  std::vector<char> is_kept;

  [[nodiscard]] bool keeps(int task) const { return !is_kept.empty() && is_kept[task] != 0; }
  [[nodiscard]] bool allows(int task, int first_resource, int end_resource) const {
    return !keeps(task) ||
           (around.placements[task].resource >= first_resource && around.placements[task].resource < end_resource);
  }
};

/// What the parts of an encoding share.
struct CpFrame {
  const Problem& problem;
  /// The last instant of all, and the last at which work may end.
  std::int64_t horizon, latest_end;
  std::map<const QuickCalendar*, CpClock> clocks;
  Neighbourhood neighbourhood;

  [[nodiscard]] const CpClock& clock_of(int resource) const {
    return clocks.at(problem.resource(resource).calendar);
  }
  [[nodiscard]] std::int64_t steps(Time time) const { return time.raw / problem.widest_step().raw; }
};

/// On any of them, before now.
bool has_begun_setup(const Problem& problem, Problem::Demand copies);

class CpTasks {
 public:
  /// A stretch in the open time of some calendar.
  struct Open {
    Linear from{}, length{}, until{};
  };
  /// A task's work, or its setup if that is placed. The rest holds if it is there.
  struct Phase {
    Literal is_there;
    const QuickCalendar* calendar = nullptr;
    Linear start{}, end{};
    Open open{};
  };
  /// One mode of a task. The rest holds if it is chosen.
  struct Choice {
    int task, mode;
    Literal is_chosen;
    /// The mode's, but with a longer setup if that is for another task in its load.
    Problem::Mode facts;
    /// It then takes the times of a longer task, and nothing below is set.
    bool joins_load = false;
    Phase work{}, setup{};
    /// In its resource's open time: its work, the beginning of its setup, and when the resource is free of it.
    Open open{};
    Linear open_from{}, open_cleared{};
    /// That last as an instant.
    Linear cleared{};
  };
  struct Run {
    Linear start, end;
    std::vector<Choice> choices;
    /// The loading that is added to its work from the leg before it, and 1 if a leg follows it.
    Linear loading_in, has_next;
    /// When the job leaves for its next operation; its end if there is none.
    Linear leaves;
  };

  /// `heads` are the tasks' earliest starts.
  CpTasks(const CpFrame& frame, std::span<const Time> heads, CpModel& cp, CpObjectives& objectives);

  [[nodiscard]] const Run& run(int task) const { return runs_[task]; }
  /// A stretch of `calendar` that covers the phase. A null calendar is the clock.
  Open covering(const Phase& phase, const QuickCalendar* calendar) const;
  /// Sets the starts and the steps, and any modes and setups.
  void read(std::span<const std::int64_t> solution, Plan& plan) const;

 private:
  struct Leg {
    int from, to;
    Literal is_taken;
  };
  struct Span {
    Linear start, end;
  };

  [[nodiscard]] static const Problem::Mode& mode_of(const Choice& choice) { return choice.facts; }
  [[nodiscard]] Linear chosen(int task, Time Problem::Mode::*field) const;
  [[nodiscard]] bool needs_legs(JobId job) const;
  [[nodiscard]] Linear instant() const { return cp_.integer(0, frame_.horizon); }
  void choose_modes(int task, Time head);
  void choose_legs(JobId job);
  void time_choice(Run& run, Choice& choice);
  void time_setup(const Run& run, Choice& choice);
  void time_task(int task);
  void clear_resource(Run& run, Choice& choice);
  void limit_wait(int task, const Linear& wait);
  void add_link(const Problem::Link& link, const ByJob<Span>& spans);
  Span join_fixed_way(JobId job);
  Span join_open_way(JobId job);

  const CpFrame& frame_;
  const Problem& problem_;
  const Model& model_;
  CpModel& cp_;
  CpObjectives& objectives_;
  std::vector<Run> runs_;
  /// For open ways in which it matters which task directly follows which. `from` is kNone for the first.
  ByJob<std::vector<Leg>> legs_;
};

}  // namespace shopc
