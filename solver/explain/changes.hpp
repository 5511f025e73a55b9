// How a replan differs from the planner's table.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "problem/progress.hpp"

namespace shopc {

struct BookingChange {
  enum class Kind { kAdd, kExtend, kShorten, kMove, kCancel };

  Kind kind = Kind::kAdd;
  /// None for the shop's overtime.
  MachineId machine;
  /// From 1, and 0 if the machine has no copies, or for overtime.
  int copy = 0;
  bool is_overtime = false;
  std::optional<Interval> was{}, is{};
};

inline std::string_view name_of(BookingChange::Kind kind) {
  constexpr std::array<std::string_view, 5> kNames{"add", "extend", "shorten", "move", "cancel"};
  return kNames[static_cast<int>(kind)];
}

struct MovedStep {
  const StepProgress* was = nullptr;
  const WorkList* list = nullptr;
  const Activity* is = nullptr;
};

/// It points into the model and the schedule.
struct Changes {
  /// Each comes in order of time.
  std::vector<BookingChange> bookings;
  std::vector<MovedStep> moved;
  /// Those that end after their due time, and did not in the table.
  Order newly_late;
};

/// Nothing unless the model replans from a table.
std::optional<Changes> changes_in(const Model& model, const Schedule& schedule);

}  // namespace shopc
