// The hires of one machine in a CP-SAT model, and their price. One that may be rehired has a row of hires, of which
// the first few are used, and each piece of work lies in one of them. Times are counted in steps of a grid.
#pragma once

#include "cp_sat/cp_clock.hpp"
#include "problem/progress.hpp"

namespace shopc {

class CpHires {
 public:
  struct Work {
    /// In the machine's open time: from its setup to its end.
    Linear opens, closes;
    /// The operation's real times.
    Linear start, end;
    Literal is_here = CpModel::truth();
  };

  CpHires(const Model& model, const Machine& machine, int copy, const CpClock& clock, Time grid,
          std::int64_t horizon, CpModel& cp)
      : model_(model),
        machine_(machine),
        calendar_(machine.calendar_of(copy)),
        tariff_(machine.tariff_of(copy)),
        clock_(clock),
        grid_(grid),
        horizon_(horizon),
        cp_(cp) {}

  /// For a copy that is on hire before now. Its last job blocks it until `blocked_until`, unless that is null.
  void add_past(const CopyProgress& past, const Linear* blocked_until, std::vector<Work>& works);

  /// In raw amounts. `load` is all its work and setups, and is at least `least_load`.
  Linear rent(std::vector<Work> works, const Linear& load, Time least_load, Literal is_used,
              const Linear& makespan);

 private:
  struct Slot {
    Literal is_used;
    Linear opens, closes, hired, returned;
  };

  [[nodiscard]] std::int64_t steps(Time time) const { return time.raw / grid_.raw; }
  Slot add_slot(Literal is_used);
  void hold(const Slot& slot, const Work& work, Literal condition);
  std::vector<Slot> add_slots(const std::vector<Work>& works, Literal is_used);
  Linear open_dates(const Slot& slot);
  Linear all_dates(const Slot& slot);
  Linear length_of(const Slot& slot, bool may_be_empty);
  Linear price_of(const Slot& slot, const Linear& length);

  const Model& model_;
  const Machine& machine_;
  const Calendar& calendar_;
  const Tariff& tariff_;
  const CpClock& clock_;
  Time grid_;
  std::int64_t horizon_;
  CpModel& cp_;
  /// What the first hire has of its length before time 0.
  Time length_before_start_;
  bool begins_before_start_ = false;
};

}  // namespace shopc
