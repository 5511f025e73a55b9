// A second opinion on every plan before it is printed. It reads only the model's raw data and shares no code with
// the evaluator or the calendars, so one mistake cannot fool both.
#pragma once

#include <stdexcept>

#include "problem/schedule.hpp"

namespace shopc {

/// A rule that a schedule breaks, or a figure that it misstates. In a plan of shopc's own, that is a bug.
struct CheckFailure : std::logic_error {
  explicit CheckFailure(const std::string& text, OperationId at = kNoOperation, OperationId against = kNoOperation)
      : std::logic_error(text), operation(at), other(against) {}

  /// Where it breaks, and what that collides with, if these are known.
  OperationId operation, other;
};

/// A user's times need only be valid, even where shopc's own would follow the timing rules.
enum class Author { kSolver, kUser };

/// Asks whether the schedule is valid, whether it is priced rightly, and whether ruled times are the rules' own.
/// Returns the first fault, if any. A missed deadline is none.
std::optional<std::string> find_fault(const Model& model, const Schedule& schedule);

/// `schedule`, unless that throws CheckFailure.
Schedule checked(const Model& model, Schedule schedule, Author author = Author::kSolver);

}  // namespace shopc
