#pragma once

#include "problem/restrictions.hpp"

namespace shopc {

/// Why a model has no feasible plan.
struct Obstacle {
  enum class Kind {
    /// The jobs that can only run on `units` of `machine` need `needed`, and those units offer `offered`.
    kCapacity,
    /// No unit of `machine` can run `job`.
    kNoUnit,
    /// `job` needs `needed` on `machine` without a pause, and the longest gap that it can reach is `offered`.
    kNoGap,
    /// As kNoGap in the best order found; every order strands some job, though each fits somewhere.
    kNoOrder,
    /// No plan ends before `needed`; one ends at `offered`, unless that is kNever.
    kDeadline,
    /// In a given plan, `job` ends at `needed`, after its own deadline.
    kJobDeadline,
    /// The `restrictions` cannot all hold. If there are none, the gaps in the calendars are too short for any plan.
    kConflict,
    /// No plan ends within the largest time.
    kTooLong,
  };
  Kind kind = Kind::kTooLong;
  MachineId machine{};
  JobId job{};
  Time needed{}, offered{};
  std::vector<int> units{};
  /// Set where the job and the machine do not tell which it is.
  OperationId operation{};
  std::vector<Restriction> restrictions{};
  /// What is proven of them: nothing more, that each is needed, or that no conflict has fewer.
  enum class Size { kUnknown, kIrreducible, kSmallest };
  Size size = Size::kUnknown;
};

}  // namespace shopc
