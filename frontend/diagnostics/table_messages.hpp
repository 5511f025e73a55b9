// The messages about how a spreadsheet or a benchmark file is laid out.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
// Evidence
inline constexpr Message kGuessed = warning("guessed", "guessed that {}; if {}, {}");
inline constexpr Message kTwoReadings = error("two-readings", "{} can be read in two ways");
inline constexpr Message kReading = note("reading", "if {}, {}");

// Which sheet
inline constexpr Message kChooseSheet = error("choose-sheet", "several sheets of '{}' could be meant; choose one with {}: {}");
inline constexpr Message kNoSuchSheet = error("no-such-sheet", "'{}' has no sheet '{}'; it has {}");
inline constexpr Message kNotAWorkbook = error("not-a-workbook", "only a workbook has sheets, and this file is text");
inline constexpr Message kSheetTaken = note("sheet-taken", "took the sheet '{}', the only one that holds a table");
inline constexpr Message kSheetsLeftOut = warning("sheets-left-out", "nothing is read from {}; to read another sheet, use {}");
inline constexpr Message kRoutesLeftOut = warning("routes-left-out", "the sheet '{}' may hold these jobs' routes, but a sheet that you name is read alone; to read both, name none, and keep no other table in the workbook");
inline constexpr Message kRoutesTaken = note("routes-taken", "took this sheet as the routes for the jobs of the other");

// Spreadsheets
inline constexpr Message kUnquotedComma = error("unquoted-comma", "this row has more cells than the header; if the comma in '{}' is part of one cell, put that cell in quotes");
inline constexpr Message kRemarkLeftOut = warning("remark-left-out", "this row under the table looks like a remark, so it is not scheduled");
inline constexpr Message kJobsDifferInCase = warning("jobs-differ-in-case", "'{}' is taken as another job than '{}', though they differ only in letter case; if it is the same, write it alike");
inline constexpr Message kOnePiece = warning("one-piece", "the times in '{}' are for one piece, and no column gives the number of pieces, so each job is one piece");
inline constexpr Message kStepsAndTimesDiffer = error("steps-and-times-differ", "this route has {}, but there are times for {}");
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
inline constexpr Message kUnknownRole = error("unknown-role", "a column cannot be '{}'; it can be {}job, machine, time, step, label, ignore, or a field such as due, quantity or press.setup");
inline constexpr Message kRoleDoesNotFit = error("role-does-not-fit", "column '{}' cannot have that role {}");
inline constexpr Message kNoQuantity = error("no-quantity", "the times in '{}' are for one piece, and no column gives the number of pieces; name it with {}, or give this column the role 'time' if each job is one piece");
inline constexpr Message kBareNumber = error("bare-number", "'{}' has no unit, though '{}' has; put one in its heading, as in 'saw (min)', or give one for all bare numbers with {}");
inline constexpr Message kHoursAssumed = warning("hours-assumed", "'{}' is read as hours, though '{}' has another unit; if that is wrong, put one in its heading, or use {}");
inline constexpr Message kCountsInHours = note("counts-in-hours", "whatever the headings' units, the plan counts in hours, and a rent with no 'per' is for an hour; for another unit, use {}");
inline constexpr Message kUnitHere = note("unit-here", "that unit is here");
inline constexpr Message kAmbiguousDate = error("ambiguous-date", "'{}' could be {} or {}, and no other date shows which; say so with {}, or month-first");
inline constexpr Message kDatesNeedStart = error("dates-need-start", "dates need the day on which work can begin; give it with {}, or use {}");
inline constexpr Message kNoColumnName = error("no-column-name", "this cell is in a column with no header; if an unquoted comma has split a name or a number, put that in quotes, or use a decimal point");
inline constexpr Message kAmbiguousNumber = error("ambiguous-number", "'{}' could be {} or {}, and no other cell shows which; write it without a separator, or with more or fewer decimals");
inline constexpr Message kPointAssumed = warning("point-assumed", "'{}' is read with a decimal point; if the point separates thousands, remove it");
inline constexpr Message kEmptyTime = warning("empty-time", "empty cell: job '{}' skips '{}'");
inline constexpr Message kEmptyCost = error("empty-cost", "job '{}' has no value in '{}'; write '-' if it cannot run there");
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
// clang-format on

}  // namespace shopc::message
