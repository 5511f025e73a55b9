#include "sema/origins.hpp"

namespace shopc {

Span Origins::span_of(const Restriction& restriction) const {
  switch (restriction.kind) {
    case Restriction::Kind::kJobDeadline:
      return job_deadlines[JobId{restriction.index}];
    case Restriction::Kind::kCount: {
      const MachineOrigin& origin = machines[MachineId{restriction.index}];
      return origin.count.is_known() ? origin.count : origin.name;
    }
    case Restriction::Kind::kPrecedence:
    case Restriction::Kind::kLinkWait:
      return precedences[restriction.index];
    case Restriction::Kind::kLongestWait:
      return longest_waits[OperationId{restriction.index}];
    case Restriction::Kind::kPin:
      return rows[OperationId{restriction.index}];
    case Restriction::Kind::kNoIdle:
      return machines[MachineId{restriction.index}].no_idle;
    case Restriction::Kind::kBlocking:
      return machines[MachineId{restriction.index}].blocking;
    case Restriction::Kind::kShopDeadline:
      break;
  }
  return deadline;
}

}  // namespace shopc
