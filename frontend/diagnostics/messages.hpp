// Every message about a model, a file or a run. A test fails if one of them appears in no golden file.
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

inline constexpr Message kWorkbook = error("workbook", "'{}' is an old .xls workbook, or has a password; save it as .xlsx without one, or as CSV");
inline constexpr Message kBadWorkbook = error("bad-workbook", "cannot read '{}' as a workbook: {}");
inline constexpr Message kChooseSheet = error("choose-sheet", "several sheets of '{}' could be meant; choose one with {}: {}");
inline constexpr Message kNoSuchSheet = error("no-such-sheet", "'{}' has no sheet '{}'; it has {}");
inline constexpr Message kNotAWorkbook = error("not-a-workbook", "only a workbook has sheets, and this file is text");
inline constexpr Message kSheetTaken = note("sheet-taken", "took the sheet '{}', the only one that holds a table");
inline constexpr Message kHiddenRead = warning("hidden-read", "this {} is hidden, and is read like the others, as are any more; to leave it out, delete it");
inline constexpr Message kFormulaWithoutValue = error("formula-without-value", "the formula '{}' has no stored value; open the workbook in a spreadsheet program and save it, or use {}");
inline constexpr Message kFormulaError = error("formula-error", "this cell shows the error {}; mend its formula, or use {}");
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
inline constexpr Message kWindowInMachine = note("window-in-machine", "write it in the braces of each machine that stops, as in: machine A {{ {} 6..10 }}");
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
inline constexpr Message kSheetReplaced = note("sheet-replaced", "another table takes the place of this one; to keep it, give its 'jobs from' with --with too");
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

// Jobs
inline constexpr Message kNotAUnit = error("not-a-unit", "'{}' is a machine, and only a unit has a cost");
inline constexpr Message kNameHidesField = warning("name-hides-field", "'{}' is read as the machine of that name, not as the field");
inline constexpr Message kMissingField = error("missing-field", "job '{}' has no value for '{}'; write '-' if {}");
inline constexpr Message kMissingColumn = error("missing-column", "the table has no column for '{}'");
inline constexpr Message kSkipsAll = error("skips-all", "job '{}' skips every machine");

// Free shops
inline constexpr Message kBadCount = error("bad-count", "'{}' must be a whole number from {} to {}");
inline constexpr Message kBadStep = error("bad-step", "expected {} here; steps are written as: saw 2 -> cnc 5 or mill 7 -> saw 1");
inline constexpr Message kStepsAndTimes = error("steps-and-times", "job '{}' has steps, so it cannot have a time for '{}' too; make that a step");
inline constexpr Message kPrecedenceCycle = error("precedence-cycle", "the precedences form a cycle: {}");
inline constexpr Message kNoWaitWins = warning("no-wait-wins", "'no_wait' holds for all jobs, so this wait counts as 0");
inline constexpr Message kNeedsOneOrder = error("needs-one-order", "{} needs one order of the jobs on all machines, and here each machine has its own");
inline constexpr Message kOvertakingHere = note("overtaking-here", "'{}' lets jobs overtake each other");
inline constexpr Message kRuledPolicy = error("ruled-policy", "'rental {}' is a rule of timing, and with '{}' the times are chosen; use 'rental cheapest'");

// Spreadsheets
inline constexpr Message kUnclosedCell = error("unclosed-cell", "this cell's quote is never closed");
inline constexpr Message kNoHeader = error("no-header", "found no header row; the first row should name the columns, such as: job,saw,press");
inline constexpr Message kNoMachineColumn = error("no-machine-column", "no column holds mostly numbers, so there is no machine");

inline constexpr Message kColumnsTaken = note("columns-taken", "{}");
inline constexpr Message kJobsNumbered = note("jobs-numbered", "to give the jobs names, add a column headed 'job'");
inline constexpr Message kRowsAboveHeader = warning("rows-above-header", "this row has numbers but stands above the header, so it is ignored");
inline constexpr Message kColumnIgnored = warning("column-ignored", "column '{}' is not a machine or a field, so it is ignored");
inline constexpr Message kLimitIgnored = warning("limit-ignored", "column '{}' is ignored unless it is asked for; to make it hold, use {}");
inline constexpr Message kDatesIgnored = warning("dates-ignored", "column '{}' is ignored; if its dates are when the jobs are due, use {}");
inline constexpr Message kNoMachineHere = warning("no-machine-here", "column '{}' is ignored, since {}; if it is a machine, use {}");
inline constexpr Message kColumnNotNumbers = warning("column-not-numbers", "column '{}' does not hold mostly plain numbers, so it is no machine and is ignored");
inline constexpr Message kUnlikelyMachine = warning("unlikely-machine", "column '{}' is taken as a machine, though {}; if it is not one, use {}");
inline constexpr Message kMixedMarks = warning("mixed-marks", "'{}' is read with a decimal point, though other cells have a decimal comma");
inline constexpr Message kColumnNearMiss = error("column-near-miss", "unknown column '{}'; correct it, or use {}");
inline constexpr Message kNamesOrTimes = error("names-or-times", "column '{}' could number the jobs or hold a machine's times; say which with {} or {}");
inline constexpr Message kTimesOrProbabilities = error("times-or-probabilities", "column '{}' adds up to 1, so it could hold probabilities or times; say which with {} or {}");
inline constexpr Message kWhoseField = error("whose-field", "it is not clear which machine column '{}' is for; say so, as with {}, or give it the role 'machine' or 'ignore'");
inline constexpr Message kUnclearOperations = error("unclear-operations", "each row seems to be one operation, but not every column's role is clear; give them with {}, and any that numbers the steps with =step; if each row is a job, use {}");
inline constexpr Message kRoleUnclear = error("role-unclear", "column '{}' could {}; say whether it does with {} or {}");
inline constexpr Message kRateNotTime = error("rate-not-time", "column '{}' holds a rate, not a time; give the time for one piece under a heading such as 'saw (min/pc)', or use {}");
inline constexpr Message kShortYear = error("short-year", "'{}' would be {}, years before the start; write the year with four digits");
inline constexpr Message kNoJobRow = error("no-job-row", "this table has no row for a job; if it is the wrong sheet of a workbook, choose one with --sheet");
inline constexpr Message kIfItIsAJob = note("if-it-is-a-job", "if it is a job, use {}");
inline constexpr Message kMoreTimes = error("more-times", "column '{}' also holds times; leave it out with {}, or give it the role 'setup' or 'transport'");
inline constexpr Message kRowsDisagree = error("rows-disagree", "the rows of job '{}' differ in '{}', which can have only one value{}; make them agree, or use {}");
inline constexpr Message kLikeAnotherMachine = warning("like-another-machine", "'{}' is taken as another machine than '{}'; if it is the same, write it alike");
inline constexpr Message kRaggedRow = error("ragged-row", "this row has {}, and the others have {}; write '-' for none, and two spaces or a comma between cells if a name has a space in it");
inline constexpr Message kBadColumnsEntry = error("bad-columns-entry", "'{}' does not say what a column is; write HEADING=ROLE, with commas between several");
inline constexpr Message kNoSuchColumn = error("no-such-column", "the table has no column '{}'; it has {}");
inline constexpr Message kUnknownRole = error("unknown-role", "a column cannot be '{}'; it can be {}job, machine, time, step, ignore, or a field such as due, quantity or press.setup");
inline constexpr Message kRoleDoesNotFit = error("role-does-not-fit", "column '{}' cannot have that role {}");
inline constexpr Message kNoQuantity = error("no-quantity", "the times in '{}' are for one piece, and no column gives the number of pieces; name it with {}");
inline constexpr Message kBareNumber = error("bare-number", "'{}' has no unit, though '{}' has; put one in its heading, as in 'saw (min)', or give one for all bare numbers with {}");
inline constexpr Message kHoursAssumed = warning("hours-assumed", "'{}' is read as hours, though '{}' has another unit; if that is wrong, put one in its heading, or use {}");
inline constexpr Message kCountsInHours = note("counts-in-hours", "whatever the headings' units, the plan counts in hours, and a rent with no 'per' is for an hour; for another unit, use {}");
inline constexpr Message kUnitHere = note("unit-here", "that unit is here");
inline constexpr Message kAmbiguousDate = error("ambiguous-date", "'{}' could be {} or {}, and no other date shows which; say so with {}, or month-first");
inline constexpr Message kDatesNeedStart = error("dates-need-start", "dates need the day on which work can begin; give it with {}, or use {}");
inline constexpr Message kNoColumnName = error("no-column-name", "this cell is in a column with no header; if it is part of a number, quote the number or use a decimal point");
inline constexpr Message kAmbiguousNumber = error("ambiguous-number", "'{}' could be {} or {}, and no other cell shows which; write it without a separator, or with more or fewer decimals");
inline constexpr Message kPointAssumed = warning("point-assumed", "'{}' is read with a decimal point; if the point separates thousands, remove it");
inline constexpr Message kEmptyTime = warning("empty-time", "empty cell: job '{}' skips '{}'");
inline constexpr Message kEmptyCost = error("empty-cost", "job '{}' has no value in '{}'; write '-' if it cannot run there");
inline constexpr Message kNoJobName = error("no-job-name", "this row has no job name");
inline constexpr Message kTotalsLeftOut = warning("totals-left-out", "this row looks like a total, so it is not scheduled");
inline constexpr Message kTotalsKept = warning("totals-kept", "this row is scheduled as a job, but may be a total; if it is, delete it");
inline constexpr Message kOddLastRow = warning("odd-last-row", "'{}' is scheduled as a job, though it is not named like the others; if it holds rents or other figures, use {}");
inline constexpr Message kRentsTaken = note("rents-taken", "took this row as the machines' rents for each unit of time");
inline constexpr Message kRentsLeftOut = warning("rents-left-out", "this row looks like rents, so it is not scheduled, and they are not used; {}");

// Benchmark files
inline constexpr Message kChooseInstance = error("choose-instance", "the file holds {} instances; choose one with --instance: {}");
inline constexpr Message kNoSuchInstance = error("no-such-instance", "the file has no instance '{}'; --instance takes {}");
inline constexpr Message kChooseRows = error("choose-rows", "{}, so its rows could be jobs or machines; say which with --rows jobs or --rows machines");
inline constexpr Message kOpenShopFormat = note("open-shop-format", "it is then read as a line; an open shop needs --format open-shop");
inline constexpr Message kRowsConflict = error("rows-conflict", "--rows {} does not fit this instance, whose rows are {}");
inline constexpr Message kChooseFormat = error("choose-format", "with this matrix the file is a job shop or an open shop; say which with --format job-shop or --format open-shop");
inline constexpr Message kNotThisFormat = error("not-this-format", "in the {} layout, expected {}, found {}");
inline constexpr Message kOtherFormats = note("other-formats", "a file in another layout needs --format flexible, hybrid, changeovers or due-dates");
inline constexpr Message kMatrixShape = error("matrix-shape", "this header says {} and {}, but the numbers after it do not form such a table");
inline constexpr Message kBadMachineNumbers = error("bad-machine-numbers", "this row does not name each machine once");
inline constexpr Message kBadDueRows = error("bad-due-rows", "this block needs a row of four numbers for each job: release, due time, one that is not used, and weight");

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
inline constexpr Message kNoThreadsUnderMpi = warning("no-threads-under-mpi", "this MPI library does not allow threads, so each rank runs one; start more ranks instead");
inline constexpr Message kSaveFailed = even_if_quiet(warning("save-failed", "cannot write '{}': {}"));
inline constexpr Message kLastSaveFailed = even_if_quiet(warning("last-save-failed", "the last save failed, so '{}' does not hold the end of this search: {}"));

// Too many messages
inline constexpr Message kMoreNotShown = note("more-not-shown", "{} more like this {} not shown");
inline constexpr Message kTooManyErrors = even_if_quiet(note("too-many-errors", "stopped after {} errors"));

// clang-format on

}  // namespace message
}  // namespace shopc
