// The messages about replanning, and about the questions that a planner asks.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
inline constexpr Message kReplanWithUnits = error("replan-with-units", "'{}' cannot go with units: they share each job's work out afresh, and so cannot go on from work that is done; use 'count', or steps with alternatives");
inline constexpr Message kNoNow = warning("no-now", "without a time for now, every row is taken as planned and none as done; give --now, or the statement 'now'");
inline constexpr Message kFreezesNothing = warning("freezes-nothing", "'freeze' holds the rows of a table, and there is none; give --replan");
inline constexpr Message kHireAfterNow = error("hire-after-now", "'on_hire' says what has happened, and this is after now, which is {}");
inline constexpr Message kHiresOverlap = error("hires-overlap", "'{}' is on hire at that time already; for another copy, end with: copy 2");
inline constexpr Message kNothingToHire = warning("nothing-to-hire", "'{}' costs no rent or delivery, so this changes nothing");
inline constexpr Message kHireUnderPolicy = error("hire-under-policy", "under 'rental {}' every hire begins at time 0; use 'rental cheapest'");

inline constexpr Message kJobIsGone = warning("job-is-gone", "the model has no job '{}', so its rows are left out");
inline constexpr Message kRowFitsNoStep = error("row-fits-no-step", "job '{}' has no {}");
inline constexpr Message kRowLeftOut = warning("row-left-out", "job '{}' has no {}, so this planned row is left out");
inline constexpr Message kRowsJoined = warning("rows-joined", "job '{}' has no further step there, so this row is taken as more work on the same step");
inline constexpr Message kCellIgnored = warning("cell-ignored", "this is ignored, since {}");
inline constexpr Message kDatesTakenAs = warning("dates-taken-as", "no date shows whether the day or the month comes first; '{}' is read as {}, which is far nearer to now");
inline constexpr Message kBrokenByFacts = warning("broken-by-facts", "after what has happened this cannot be met, so the plan is not held to it");
inline constexpr Message kLooksLikeASlip = warning("looks-like-a-slip", "this is taken as fact, though {}");
inline constexpr Message kOverrunTakenAsBooked = note("overrun-taken-as-booked", "this step runs over, and '{}' is taken as booked to its end; if you have put that end off, the booking may need extending");
inline constexpr Message kUntimedIsUnbilled = warning("untimed-is-unbilled", "this step has no times before now, so its use of '{}' is not billed; give it times, or state the hire with 'on_hire'");

inline constexpr Message kChangeLosesRates = warning("change-loses-rates", "this replaces all the rates of '{}'; to keep the others, give them too");
inline constexpr Message kInScenario = note("in-scenario", "this is in the scenario '{}'");
inline constexpr Message kReplanOnOneRank = warning("replan-on-one-rank", "a replan is searched by the first process alone");
// clang-format on

}  // namespace shopc::message
