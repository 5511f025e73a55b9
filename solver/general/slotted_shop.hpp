// A shop with each machine's open time cut into equal slots, for the Lagrangian bound.
//
// Starts and lengths are rounded down to whole slots. Tasks that did not overlap then still do not, and no job ends
// later, so each valid plan has an image here that costs no more. A machine's last slot stands for all later time.
// Whatever else limits a plan is left out, which only allows more.
#pragma once

#include <map>

#include "problem/problem.hpp"

namespace shopc {

class SlottedShop {
 public:
  /// By slot. Costs count in 1 / parts() of a unit().
  using Costs = std::vector<std::int64_t>;

  struct Choice {
    MachineId machine;
    int first_start = 0, lead = 0, work = 0;
    /// For each mode of the job's next task: by the slot at which this one ends, the first at which that can start.
    std::vector<const std::vector<int>*> next_starts{};
    /// For a job's last task: by the slot at which it ends, what the job then adds to the first objective.
    Costs end_costs{};
  };

  /// Nothing if its costs are too finely divided. `horizon` should hold a good plan.
  static std::optional<SlottedShop> of(const Problem& problem, std::span<const Time> heads, Time horizon);
  /// The ways from a mode to one of the next task, or to the job's end. Time and memory grow with them.
  static std::int64_t count_links(const Problem& problem);

  /// The slots before the last.
  [[nodiscard]] int slots(MachineId machine) const { return slots_[machine]; }
  /// By mode.
  [[nodiscard]] const Choice& choice(int mode) const { return choices_[mode]; }
  /// What all jobs add to the first objective is a multiple of this, in some best plan.
  [[nodiscard]] Amount unit() const { return unit_; }
  [[nodiscard]] std::int64_t parts() const { return parts_; }

 private:
  explicit SlottedShop(const Problem& problem) : problem_(&problem) {}

  [[nodiscard]] const Calendar& calendar_of(MachineId machine) const {
    return problem_->model().machines[machine].calendar;
  }
  [[nodiscard]] int slot_at(MachineId machine, Time instant) const;
  [[nodiscard]] Time end_at(MachineId machine, int slot) const;
  [[nodiscard]] Amount cost_of(const Job& job, Time end) const;
  void cut_time(Time horizon);
  bool choose_unit(Time horizon);
  const std::vector<int>& next_starts(MachineId from, MachineId to, Time lag);
  void add_choice(int task, const Problem::Mode& mode, Time head);

  const Problem* problem_;
  Time width_;
  ByMachine<int> slots_;
  Amount unit_;
  std::int64_t parts_ = 1;
  std::vector<Choice> choices_;
  /// Moving it keeps the modes' pointers good.
  std::map<std::tuple<int, int, Time>, std::vector<int>> next_starts_;
};

}  // namespace shopc
