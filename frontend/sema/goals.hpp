// One entry of `minimize`, from its text. The option and the statement share it.
#pragma once

#include <variant>

#include "problem/objective.hpp"

namespace shopc {

struct GoalFault {
  enum class Kind { kUnknownObjective, kBadFactor, kBadTerm };
  Kind kind;
  /// The part of the text that is wrong.
  std::string_view part;
};

/// `makespan`, or a sum such as `rental_cost + 400 * makespan`.
std::variant<Goal, GoalFault> parse_goal(std::string_view text);

}  // namespace shopc
