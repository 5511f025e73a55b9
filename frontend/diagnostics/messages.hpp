// The messages about a model, a file or a run. A test fails if a message, here or in the lists beside this one,
// appears in no golden file.
#pragma once

#include "diagnostics/resolved_diagnostic.hpp"

namespace shopc {

struct Message {
  Severity severity;
  /// Scripts and editors rely on it, so it outlives any change of wording.
  const char* code;
  const char* format;
  bool survives_quiet = severity == Severity::kError;
};

namespace message {

constexpr Message error(const char* code, const char* format) { return {Severity::kError, code, format}; }
constexpr Message warning(const char* code, const char* format) { return {Severity::kWarning, code, format}; }
constexpr Message note(const char* code, const char* format) { return {Severity::kNote, code, format}; }
constexpr Message even_if_quiet(Message message) { return {message.severity, message.code, message.format, true}; }

// clang-format off
// Files
inline constexpr Message kCannotRead = error("cannot-read", "cannot read '{}': {}");
inline constexpr Message kNotText = error("not-text", "'{}' is not a text file");
inline constexpr Message kBadEncoding = error("bad-encoding", "the text is not valid {} from here on; save the file again as UTF-8");
inline constexpr Message kLegacyEncoding = note("legacy-encoding", "the file is not UTF-8, so it was read as Windows-1252; if this letter looks wrong, save it as UTF-8");
inline constexpr Message kOtherCodePage = error("other-code-page", "this text is neither UTF-8 nor Western European, and its code page is unknown; save the file as UTF-8");
inline constexpr Message kOverLimit = error("over-limit", "{} is over the limit of {}");

// Syntax
inline constexpr Message kExpected = error("expected", "expected {}, found {}");
inline constexpr Message kUnclosedString = error("unclosed-string", "this quote is not closed on its line");
inline constexpr Message kUnclosedBrace = error("unclosed-brace", "expected '}}' after this");
inline constexpr Message kOpenedHere = note("opened-here", "to match this '{{'");
inline constexpr Message kQuoteNames = note("quote-names", "write a name that has spaces or punctuation in quotes");
inline constexpr Message kBraceOnSameLine = note("brace-on-same-line", "a '{{' goes on the line of the statement that it belongs to");
inline constexpr Message kRouteArrows = note("route-arrows", "a route joins its machines with '->'");
inline constexpr Message kPrecedenceArrows = note("precedence-arrows", "a precedence joins its jobs with '->', the earlier one first");
inline constexpr Message kDecimalPoint = note("decimal-point", "a comma separates items; write a decimal with a point, and thousands with no separator");
inline constexpr Message kDidYouMean = note("did-you-mean", "did you mean '{}'?");
inline constexpr Message kCellCount = error("cell-count", "this row has {}, but the header has {}");
inline constexpr Message kOuterPipes = error("outer-pipes", "this row's outer '|' do not match the header's");
inline constexpr Message kHeaderHere = note("header-here", "the header is here");
inline constexpr Message kEmptyCell = error("empty-cell", "empty cell; write '-' for none");
inline constexpr Message kEmptyTable = error("empty-table", "this table has no header");
inline constexpr Message kNoJobName = error("no-job-name", "this row has no job name");

// Numbers
inline constexpr Message kNotANumber = error("not-a-number", "expected a number, found '{}'");
inline constexpr Message kAfterNumber = error("after-number", "unexpected '{}' after the number");
inline constexpr Message kWriteUnits = note("write-units", "a duration is a number, or is written as 45 min, 1 h 30 min, 1:30, 2 days or 1 week; a date as 2027-03-12 or 2027-03-12 14:00");
inline constexpr Message kWriteNone = note("write-none", "in a job, write '-' for a machine that it skips, or for a value that it does not have");
inline constexpr Message kWritePer = note("write-per", "write a rate with 'per', as in: rent 145 per day");
inline constexpr Message kWriteHalfDay = note("write-half-day", "write half a day in hours, as in 4 h; a rate card with such a period is billed by the clock, and no longer by dates");
inline constexpr Message kOneDelivery = note("one-delivery", "'delivery' is one charge for both ways; write the sum");
inline constexpr Message kNegative = error("negative", "'{}' is negative; only 0 or more is allowed");
inline constexpr Message kBadProbability = error("bad-probability", "the probability '{}' is not between 0 and 1");
inline constexpr Message kRatioNotAllowed = error("ratio-not-allowed", "'{}' is a percentage, which only a probability may be; write a decimal");
inline constexpr Message kBadDivisor = error("bad-divisor", "the fraction '{}' needs a divisor above 0");
inline constexpr Message kFractionOrDate = error("fraction-or-date", "'{}' may be a fraction or a day and a month; write a decimal, or a whole date such as 2027-03-12");
inline constexpr Message kFractionAssumed = warning("fraction-assumed", "'{}' is read as a fraction, and not as a day and a month");
inline constexpr Message kBadEstimate = error("bad-estimate", "expected an estimate, found '{}'; write the least, likeliest and most time, as in (7, 8, 12), (7, 8, 12) min or (7, 8, 12) @ 0.2");
inline constexpr Message kSomeUnits = error("some-units", "only some of these points have a unit; give each its own, or write one after the brackets");
inline constexpr Message kCommaInPoint = error("comma-in-point", "a comma here may be a decimal one; in an estimate, write decimals with a point, as in (1, 2.5, 6)");
inline constexpr Message kFourPoints = error("four-points", "the rule '{}' takes three points; for four, add: estimates yager");
inline constexpr Message kPointsOutOfOrder = error("points-out-of-order", "'{}' is less than the '{}' before it; an estimate goes from the least time through the likeliest to the most");
inline constexpr Message kEstimateNotAllowed = error("estimate-not-allowed", "this time must be certain; only work, setups, transport, changeovers, releases and due times can be estimates");
inline constexpr Message kWindowInBrackets = error("window-in-brackets", "a window has two dots and no brackets; write {}..{}");
inline constexpr Message kProbabilityNotAllowed = error("probability-not-allowed", "only a time can have '@' and a probability");
inline constexpr Message kRounded = warning("rounded", "'{}' is rounded to {}; values keep 6 decimal places");
inline constexpr Message kProbabilitySum = warning("probability-sum", "the probabilities of '{}' add up to {}, not 1");

// Dates and hire terms
inline constexpr Message kNeedsStart = error("needs-start", "{} needs a start; add a line with the day on which work can begin, such as: start 2027-03-01");
inline constexpr Message kNoSuchDate = error("no-such-date", "there is no such date or time as '{}'");
inline constexpr Message kLocalDate = error("local-date", "write the date '{}' with its year first, as {}");
inline constexpr Message kBadDate = error("bad-date", "expected a whole date, found '{}'; write 2027-03-12 or 2027-03-12 14:00, and a range with '..' between two of them");
inline constexpr Message kRepeatStatement = note("repeat-statement", "for more days or times, write '{}' again");
inline constexpr Message kPartOfADate = warning("part-of-a-date", "this card counts whole dates, so a part of a day is never enough; write the period in hours, and the whole card is billed by the clock");
inline constexpr Message kPlainRentAmongDays = warning("plain-rent-among-days", "the rent of '{}' is for each hour, though '{}' is hired by the day; add 'per day', or if hours are meant, the line: time_unit \"h\"");
inline constexpr Message kZeroStillVisits = warning("zero-still-visits", "with a time of 0, job '{}' still queues for '{}', which may be hired just for that; to skip it, write '-'");
inline constexpr Message kHoursAmongDays = warning("hours-among-days", "'{}' is read as hours, though this machine also has '{}'; give it a unit");
inline constexpr Message kNotADuration = error("not-a-duration", "'{}' is a date, and a length of time is needed here");
inline constexpr Message kBadStart = error("bad-start", "a start is a date, perhaps with a time, such as 2027-03-01 08:00");
inline constexpr Message kBadHours = error("bad-hours", "cannot read these hours; write days and times as in: hours mon..fri 08:00..17:00, and repeat that for other days or times");
inline constexpr Message kBadDay = error("bad-day", "a day of work is 'average', or a time above 0 and up to 24 h such as 8 h, not '{}'");
inline constexpr Message kLongDays = warning("long-days", "a day of work counts as the longest, {}, so {} days are more than a week's {}; to make them fill one week, add the line 'day average', or to keep this, 'day {}'");
inline constexpr Message kZeroGrid = error("zero-grid", "the grid's step must be longer than 0");
inline constexpr Message kBadTimeUnit = error("bad-time-unit", "in a model with dates or units of time, the time unit must be seconds, minutes, hours or days, not '{}'");
inline constexpr Message kBeforeStart = error("before-start", "the deadline is before the start");
inline constexpr Message kWindowNeedsEnd = error("window-needs-end", "expected '..' and the window's end; only a date can stand alone");
inline constexpr Message kOvernight = note("overnight", "for every night write 'unavailable {}..{} every 24'; or give a start, and 'hours daily {}..{}'");
inline constexpr Message kWriteHours = note("write-hours", "to say when a machine can work, give a start and write: hours mon..fri 08:00..17:00");
inline constexpr Message kTimeFromStart = warning("time-from-start", "'{}' counts from the start, and so means {}; for another time, write a date such as 2027-03-12 14:00");
inline constexpr Message kOtherCurrency = error("other-currency", "this sum is in '{}', but {}");
inline constexpr Message kAmbiguousMoney = error("ambiguous-money", "'{}' could have a decimal point or a mark for thousands; write the number alone");
inline constexpr Message kRehireNeedsCheapest = error("rehire-needs-cheapest", "'rehire' needs chosen times, which 'rental {}' does not give; use 'rental cheapest'");
inline constexpr Message kQuantityIgnored = warning("quantity-ignored", "column '{}' is ignored, since a sheet's times may be totals already; to multiply them by it, use {}");

// Objectives
inline constexpr Message kBadTerm = error("bad-term", "'{}' is not an objective, or a factor times one; write a sum such as: rental_cost + 400 * makespan");
inline constexpr Message kBadFactor = error("bad-factor", "a factor must be a number from 0 to 10^12 with at most 6 decimal places, not '{}'");
inline constexpr Message kNothingDue = warning("nothing-due", "no job is due, so '{}' is 0 for every plan; give the field 'due', or name a sheet's column with --columns \"HEADING=due\"");
inline constexpr Message kFactorTooFine = error("factor-too-fine", "the factor {} times the {} of '{}' needs more than 6 decimal places; scale the whole sum up");

// Declarations
inline constexpr Message kGivenTwice = error("given-twice", "{} is given twice");
inline constexpr Message kFirstGivenHere = note("first-given-here", "it was first given here");
inline constexpr Message kEmptyName = error("empty-name", "a name cannot be empty");
inline constexpr Message kUnknownName = error("unknown-name", "unknown {} '{}'");
inline constexpr Message kAmbiguousName = error("ambiguous-name", "'{}' matches more than one {} when case is ignored; write it exactly");
inline constexpr Message kUnknownChoice = error("unknown-choice", "unknown {} '{}'; the choices are {}");
inline constexpr Message kOtherFields = note("other-fields", "if it is no machine, it must be a field, such as due, MACHINE.setup, MACHINE.probability, or MACHINE.transport for a wait after that machine");
inline constexpr Message kHoursReplaced = note("hours-replaced", "--with replaces these hours; to keep them, give them with --with too");
inline constexpr Message kSheetReplaced = note("sheet-replaced", "another table takes the place of this one; to keep it, give its statement with --with too");
inline constexpr Message kPropertiesDropped = warning("properties-dropped", "this replaces the whole of machine '{}', so it loses its {}");
inline constexpr Message kNoMachine = error("no-machine", "the model has no machine; declare one, such as: machine press {{ rent 10 }}");
inline constexpr Message kNoJob = error("no-job", "the model has no job; declare one, such as: job flyer {{ press 3 }}");
inline constexpr Message kDeclaredHere = note("declared-here", "'{}' is declared here");
inline constexpr Message kZeroPeriod = error("zero-period", "a period must be longer than 0");
inline constexpr Message kBackwardWindow = error("backward-window", "this window ends at {}, which is not after its start, {}");
inline constexpr Message kNeverAvailable = error("never-available", "machine '{}' is never available once its repeating windows have begun");
inline constexpr Message kNoIdleConflict = error("no-idle-conflict", "'no_idle' cannot hold on a machine with windows under 'interruptions forbid'");
inline constexpr Message kSettingHere = note("setting-here", "'{}' is set here");
inline constexpr Message kRouteOmits = error("route-omits", "the route must name every machine, and leaves out '{}'");
inline constexpr Message kNotAMachine = error("not-a-machine", "'{}' is a unit; name its machine, '{}'");
inline constexpr Message kTwoClusters = error("two-clusters", "job '{}' is already in a block or group");
inline constexpr Message kFamilyNotInTable = warning("family-not-in-table", "the changeover table of '{}' has no {} for '{}'; its changeovers there count as 0");
inline constexpr Message kFamilyHere = note("family-here", "job '{}' has that family");
inline constexpr Message kFamiliesInColumn = warning("families-in-column", "no job has a family, so the changeovers of '{}' count as 0; if the column '{}' holds the families, head it Family, or give it the role {}=family");

// Jobs
inline constexpr Message kNotAUnit = error("not-a-unit", "'{}' is a machine, and only a unit has a cost");
inline constexpr Message kNameNeedsQuotes = error("name-needs-quotes", "the name '{}' has a space, so it needs quotes here");
inline constexpr Message kNameHidesField = warning("name-hides-field", "'{}' is read as the machine of that name, not as the field");
inline constexpr Message kMissingField = error("missing-field", "job '{}' has no value for '{}'; write '-' if {}");
inline constexpr Message kMissingColumn = error("missing-column", "the table has no column for '{}'");
inline constexpr Message kSkipsAll = error("skips-all", "job '{}' skips every machine");

// Words that change nothing, or less than they seem to
inline constexpr Message kTransportAfterLastStep = warning("transport-after-last-step", "this transport follows the last step of job '{}', so it delays nothing; to make the job last until it is over, give it steps that end with 0 on a machine of its own, as in: steps ... -> done 0");
inline constexpr Message kWaitAfterLastStep = warning("wait-after-last-step", "this max_wait follows the last step of job '{}', so it limits nothing; it belongs to the machine before the wait, and cannot limit the wait for a job's first step");
inline constexpr Message kNotVisited = warning("not-visited", "job '{}' does not visit '{}', so its '{}' is ignored; give it a time there, or write '-' here");
inline constexpr Message kNoSetupToMultiply = warning("no-setup-to-multiply", "this probability has no setup to multiply; give '{}' too");
inline constexpr Message kNothingToBlock = warning("nothing-to-block", "no job goes on from '{}', so none can block it; 'blocking' belongs to the machine on which a finished job has to stay");
inline constexpr Message kDueIgnored = warning("due-ignored", "no objective looks at due times, so a late plan counts as just as good; to put them first, use: minimize tardiness, {}");
inline constexpr Message kWeightIgnored = warning("weight-ignored", "no objective looks at weights, so they do not change the plan; minimize tardiness, late_jobs or flow_time");
inline constexpr Message kFamilyIgnored = warning("family-ignored", "no machine has a changeover table, so families change nothing; add one, as in: changeover MACHINE {{ ... }}");
inline constexpr Message kAllOwned = warning("all-owned", "every copy of '{}' is owned, so its hire terms never apply; to let one more be hired, write: count {}");
inline constexpr Message kTermWithoutRent = warning("term-without-rent", "'{}' has no rent, so '{}' changes nothing; give it one, such as: rent 100 per day");
inline constexpr Message kOwnHoursReplace = warning("own-hours-replace", "these hours replace the shop's, so '{}' works at no other time; to add them, repeat the shop's hours in its braces, or if that is meant, move the shop's hours into the other machines");
inline constexpr Message kDayUnused = warning("day-unused", "no time of work is written in days, so 'day' changes nothing; to limit the work in a day, use: hours mon..fri 08:00..17:00");
inline constexpr Message kGridUnderRules = warning("grid-under-rules", "under 'rental {}' a rule says when work starts, so the grid changes nothing; use 'rental cheapest'");
inline constexpr Message kGridNotFiner = warning("grid-not-finer", "work already starts on a grid of {}, and 'grid' can only make that finer; give a shorter step");
inline constexpr Message kStepsKeepOrder = warning("steps-keep-order", "steps keep their order, so 'route open' changes nothing; give a time for each machine in place of 'steps'");
inline constexpr Message kLoneJob = warning("lone-job", "a {} of one job changes nothing; name the others too, with commas between them");

// Free shops
inline constexpr Message kBadCount = error("bad-count", "'{}' must be a whole number from {} to {}");
inline constexpr Message kBadStep = error("bad-step", "expected {} here; steps are written as: saw 2 -> cnc 5 or mill 7 -> saw 1");
inline constexpr Message kStepsAndTimes = error("steps-and-times", "job '{}' has steps, so it cannot have a time for '{}' too; make that a step");
inline constexpr Message kPrecedenceCycle = error("precedence-cycle", "the precedences form a cycle: {}");
inline constexpr Message kNoWaitWins = warning("no-wait-wins", "'no_wait' holds for all jobs, so this wait counts as 0");
inline constexpr Message kNeedsOneOrder = error("needs-one-order", "{} needs one order of the jobs on all machines, and here each machine has its own");
inline constexpr Message kOvertakingHere = note("overtaking-here", "'{}' lets jobs overtake each other");
inline constexpr Message kRuledPolicy = error("ruled-policy", "'rental {}' is a rule of timing, and with '{}' the times are chosen; use 'rental cheapest'");

// A plan of the user's own
inline constexpr Message kBadPlanHeader = error("bad-plan-header", "the plan has no column '{}'; its first row must name job, machine, start and end");
inline constexpr Message kPlanColumnIgnored = warning("plan-column-ignored", "column '{}' is no part of a plan, so it is ignored");
inline constexpr Message kBadCopy = error("bad-copy", "the column 'copy' must say which '{}' this is, from 1 to {}");
inline constexpr Message kEndsAt = note("ends-at", "from this start, its work is done at {}");
inline constexpr Message kInvalidPlan = error("invalid-plan", "the plan is not valid: {}");

// Infeasible models
inline constexpr Message kInfeasible = error("infeasible", "infeasible: {}");
inline constexpr Message kConflictsWith = note("conflicts-with", "{}");

// The run
inline constexpr Message kTieBreakCutShort = warning("tie-break-cut-short", "the plan is optimal, but the limit came before the first of the equally good plans was found");
inline constexpr Message kNoPlanInTime = warning("no-plan-in-time", "no feasible plan was found within the limit");
inline constexpr Message kNoEstimates = warning("no-estimates", "the model has no estimate, so there is no risk to measure; write an uncertain time as (least, likeliest, most), such as (7, 8, 12)");
inline constexpr Message kRiskCutShort = warning("risk-cut-short", "the limit came after {} of the {} runs of --risk; for all of them, raise --time-limit");
inline constexpr Message kNothingToDraw = warning("nothing-to-draw", "there is no plan, so no chart or table is written");
inline constexpr Message kOldFileKept = even_if_quiet(warning("old-file-kept", "'{}' exists and this run does not resume from it, so it is kept as '{}'"));
inline constexpr Message kProofRestarted = warning("proof-restarted", "this shopc cannot go on with the checkpoint's proof, so it began again from the saved plan");
inline constexpr Message kProofDropped = warning("proof-dropped", "a checked plan beats what had been proven, so that proof is dropped; the answer does not rest on it, but please report this with the model");
inline constexpr Message kNoThreadsUnderMpi = warning("no-threads-under-mpi", "this MPI library does not allow threads, so each rank runs one; start more ranks instead");
inline constexpr Message kSaveFailed = even_if_quiet(warning("save-failed", "cannot write '{}': {}"));
inline constexpr Message kLastSaveFailed = even_if_quiet(warning("last-save-failed", "the last save failed, so '{}' does not hold the end of this search: {}"));

// Too many messages
inline constexpr Message kMoreNotShown = note("more-not-shown", "{} more like this {} not shown");
inline constexpr Message kTooManyErrors = even_if_quiet(note("too-many-errors", "stopped after {} errors"));

// clang-format on

}  // namespace message
}  // namespace shopc
