// When the steps of a plan can work, given what each holds.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "problem/schedule.hpp"

namespace shopc {

class StepCalendars {
 public:
  StepCalendars(const Model& model, std::span<const WorkList> lists);

  /// The time in which all that the step holds is open; or all time, if there is none. It lasts as long as this.
  const Calendar& of(OperationId operation);

 private:
  const Model& model_;
  /// The job's calendar, or kNone if it is elapsed; then each thing, and its odd copy or kNone.
  ByOperation<std::vector<int>> keys_;
  std::map<std::vector<int>, Calendar> calendars_;
};

}  // namespace shopc
