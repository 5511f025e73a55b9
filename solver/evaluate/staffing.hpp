// A planner's table may leave out what its steps hold, which copies those are, and when the setups are that hold
// something. This fills them in. It judges nothing: where no choice fits, it leaves one for the checker to fault.
#pragma once

#include "problem/schedule.hpp"
#include "problem/teams.hpp"

namespace shopc {

struct GivenStep {
  MachineId machine;
  /// The copy is kNone where the machine has no numbers.
  int unit = kNone, copy = 0;
  /// Its alternative and its work are not known yet.
  Activity activity;
  /// Here a member's copy may be any copy.
  std::optional<std::vector<Team::Member>> with{}, setup_with{};
  std::optional<Time> setup_start{};
  /// It is set here, for the first of a load: the longest setup of the others.
  Time setup_of_load{};
};

struct StaffedWork {
  /// They have only those setups that hold something.
  std::vector<WorkList> lists;
  /// By step: when it ends if it starts as given. kNever if it has the right amount of work as it is.
  std::vector<Time> right_ends;
};

/// The steps come in order of time.
StaffedWork staffed(const Model& model, const Route& route, const std::vector<GivenStep>& steps);

}  // namespace shopc
