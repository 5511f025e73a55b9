// The numbers of the fields that we use in OR-Tools' cp_model.proto and sat_parameters.proto. Each namespace is a
// message there, and a test holds the numbers to the pinned release.
#pragma once

namespace shopc::field {

// clang-format off
// NOLINTBEGIN(readability-identifier-naming)
namespace CpModelProto { enum { kVariables = 2, kConstraints = 3, kObjective = 4 }; }
namespace IntegerVariableProto { enum { kDomain = 2 }; }
namespace ConstraintProto { enum { kEnforcementLiteral = 2, kBoolOr = 3, kLinear = 12, kCircuit = 15, kInterval = 19, kNoOverlap = 20, kCumulative = 22, kLinMax = 27 }; }
namespace BoolArgumentProto { enum { kLiterals = 1 }; }
namespace LinearConstraintProto { enum { kVars = 1, kCoeffs = 2, kDomain = 3 }; }
namespace LinearExpressionProto { enum { kVars = 1, kCoeffs = 2, kOffset = 3 }; }
namespace LinearArgumentProto { enum { kTarget = 1, kExprs = 2 }; }
namespace IntervalConstraintProto { enum { kStart = 4, kEnd = 5, kSize = 6 }; }
namespace NoOverlapConstraintProto { enum { kIntervals = 1 }; }
namespace CumulativeConstraintProto { enum { kCapacity = 1, kIntervals = 2, kDemands = 3 }; }
namespace CircuitConstraintProto { enum { kTails = 3, kHeads = 4, kLiterals = 5 }; }
namespace CpObjectiveProto { enum { kVars = 1, kCoeffs = 4 }; }
namespace CpSolverResponse { enum { kStatus = 1, kSolution = 2, kBestObjectiveBound = 4, kDeterministicTime = 17 }; }
namespace SatParameters { enum { kRandomSeed = 31, kMaxDeterministicTime = 67, kUsePrecedencesInDisjunctiveConstraint = 74, kCpModelPresolve = 86, kLinearizationLevel = 90, kCpModelProbingLevel = 110, kCatchSigintSignal = 135, kUseSatInprocessing = 163, kPresolveInclusionWorkLimit = 201, kNumWorkers = 206, kUseStrongPropagationInDisjunctive = 230, kUseDynamicPrecedenceInDisjunctive = 263 }; }
// NOLINTEND(readability-identifier-naming)
// clang-format on

}  // namespace shopc::field
