// Every message about a model or a file. A test fails if one of them appears in no golden file.
#pragma once

namespace shopc {

enum class Severity { kNote, kWarning, kError };

struct Message {
  Severity severity;
  const char* format;
};

namespace message {

constexpr Message error(const char* format) { return {Severity::kError, format}; }
constexpr Message warning(const char* format) { return {Severity::kWarning, format}; }
constexpr Message note(const char* format) { return {Severity::kNote, format}; }

// clang-format off
// Files
inline constexpr Message kCannotRead = error("cannot read '{}': {}");

inline constexpr Message kWorkbook = error("'{}' is a workbook, which shopc cannot read; save it as CSV (File > Save As > CSV UTF-8)");
inline constexpr Message kNotText = error("'{}' is not a text file");
inline constexpr Message kBadEncoding = error("the text is not valid {} from here on; save the file again as UTF-8");
inline constexpr Message kLegacyEncoding = note("the file is not UTF-8, so it was read as Windows-1252; if this letter looks wrong, save it as UTF-8");
inline constexpr Message kOtherCodePage = error("this text is neither UTF-8 nor Western European, and its code page is unknown; save the file as UTF-8");
inline constexpr Message kOverLimit = error("{} is over the limit of {}");

// Syntax
inline constexpr Message kExpected = error("expected {}, found {}");
inline constexpr Message kUnclosedString = error("this quote is not closed on its line");
inline constexpr Message kUnclosedBrace = error("expected '}}' after this");
inline constexpr Message kOpenedHere = note("to match this '{{'");
inline constexpr Message kQuoteNames = note("write a name that has spaces or punctuation in quotes");
inline constexpr Message kBraceOnSameLine = note("a '{{' goes on the line of the statement that it belongs to");
inline constexpr Message kRouteArrows = note("a route joins its machines with '->'");
inline constexpr Message kDecimalPoint = note("a comma separates items; write a decimal with a point, and thousands with no separator");
inline constexpr Message kDidYouMean = note("did you mean '{}'?");
inline constexpr Message kCellCount = error("this row has {}, but the header has {}");
inline constexpr Message kOuterPipes = error("this row's outer '|' do not match the header's");
inline constexpr Message kHeaderHere = note("the header is here");
inline constexpr Message kEmptyCell = error("empty cell; write '-' for none");
inline constexpr Message kEmptyTable = error("this table has no header");

// Numbers
inline constexpr Message kNotANumber = error("expected a number, found '{}'");
inline constexpr Message kAfterNumber = error("unexpected '{}' after the number");
inline constexpr Message kTimesAreNumbers = note("a time is a plain number of time units from the start, not a date or a time of day");
inline constexpr Message kNegative = error("'{}' is negative; only 0 or more is allowed");
inline constexpr Message kBadProbability = error("the probability '{}' is not between 0 and 1");
inline constexpr Message kRatioNotAllowed = error("'{}' is a percentage or a fraction, which only a probability may be; write a decimal");
inline constexpr Message kProbabilityNotAllowed = error("only a time can have '@' and a probability");
inline constexpr Message kRounded = warning("'{}' is rounded to {}; values keep 6 decimal places");
inline constexpr Message kProbabilitySum = warning("the probabilities of '{}' add up to {}, not 1");

// Declarations
inline constexpr Message kGivenTwice = error("{} is given twice");
inline constexpr Message kFirstGivenHere = note("it was first given here");
inline constexpr Message kEmptyName = error("a name cannot be empty");
inline constexpr Message kUnknownName = error("unknown {} '{}'");
inline constexpr Message kAmbiguousName = error("'{}' matches more than one {} when case is ignored; write it exactly");
inline constexpr Message kUnknownChoice = error("unknown {} '{}'; the choices are {}");
inline constexpr Message kNoMachine = error("the model has no machine; declare one, such as: machine press {{ rent 10 }}");
inline constexpr Message kNoJob = error("the model has no job; declare one, such as: job flyer {{ press 3 }}");
inline constexpr Message kDeclaredHere = note("'{}' is declared here");
inline constexpr Message kZeroPeriod = error("a period must be longer than 0");
inline constexpr Message kBackwardWindow = error("this window ends at {}, which is not after its start, {}");
inline constexpr Message kNeverAvailable = error("machine '{}' is never available once its repeating windows have begun");
inline constexpr Message kNoIdleConflict = error("'no_idle' cannot hold on a machine with windows under 'interruptions forbid'");
inline constexpr Message kSettingHere = note("'{}' is set here");
inline constexpr Message kRouteOmits = error("the route must name every machine, and leaves out '{}'");
inline constexpr Message kNotAMachine = error("'{}' is a unit; name its machine, '{}'");
inline constexpr Message kTwoClusters = error("job '{}' is already in a block or group");
inline constexpr Message kFamilyNotInTable = warning("the changeover table of '{}' has no {} for '{}'; its changeovers there count as 0");
inline constexpr Message kFamilyHere = note("job '{}' has that family");

// Jobs
inline constexpr Message kNotAUnit = error("'{}' is a machine, and only a unit has a cost");
inline constexpr Message kNameHidesField = warning("'{}' is read as the machine of that name, not as the field");
inline constexpr Message kMissingField = error("job '{}' has no value for '{}'; write '-' if {}");
inline constexpr Message kMissingColumn = error("the table has no column for '{}'");
inline constexpr Message kSkipsAll = error("job '{}' skips every machine");

// Spreadsheets
inline constexpr Message kUnclosedCell = error("this cell's quote is never closed");
inline constexpr Message kNoHeader = error("found no header row; the first row should name the columns, such as: job,saw,press");
inline constexpr Message kNoMachineColumn = error("no column holds mostly numbers, so there is no machine");

inline constexpr Message kColumnsTaken = note("{}");
inline constexpr Message kRowsAboveHeader = warning("this row has numbers but stands above the header, so it is ignored");
inline constexpr Message kColumnIgnored = warning("column '{}' is not a machine or a field, so it is ignored");
inline constexpr Message kColumnNotNumbers = warning("column '{}' does not hold mostly plain numbers, so it is no machine and is ignored");
inline constexpr Message kUnlikelyMachine = warning("column '{}' is taken as a machine; if it is not one, remove it, or declare the machines in a model");
inline constexpr Message kMixedMarks = warning("'{}' is read with a decimal point, though other cells have a decimal comma");
inline constexpr Message kColumnNearMiss = error("unknown column '{}'; correct it, or rename it if it is meant to be ignored");
inline constexpr Message kNoColumnName = error("this cell is in a column with no header; if it is part of a number, quote the number or use a decimal point");
inline constexpr Message kAmbiguousNumber = error("'{}' could be {} or {}, and no other cell shows which; write it without a separator, or with more or fewer decimals");
inline constexpr Message kPointAssumed = warning("'{}' is read with a decimal point; if the point separates thousands, remove it");
inline constexpr Message kEmptyTime = warning("empty cell: job '{}' skips '{}'");
inline constexpr Message kEmptyCost = error("job '{}' has no value in '{}'; write '-' if it cannot run there");
inline constexpr Message kNoJobName = error("this row has no job name");
inline constexpr Message kTotalsLeftOut = warning("this row looks like a total, so it is not scheduled");
inline constexpr Message kTotalsKept = warning("this row is scheduled as a job, but may be a total; if it is, delete it");

// Benchmark files
inline constexpr Message kChooseInstance = error("the file holds {} instances; choose one with --instance: {}");
inline constexpr Message kNoSuchInstance = error("the file has no instance '{}'; --instance takes {}");
inline constexpr Message kChooseRows = error("{}, so its rows could be jobs or machines; say which with --rows jobs or --rows machines");
inline constexpr Message kRowsConflict = error("--rows {} does not fit this instance, whose rows are {}");
inline constexpr Message kJobShop = error("this is a job-shop instance: its jobs visit the machines in different orders, and shopc solves flow shops only");
inline constexpr Message kMatrixShape = error("this header says {} and {}, but the numbers after it do not form such a table");
inline constexpr Message kBadMachineNumbers = error("this row does not name each machine once");

// Infeasible models
inline constexpr Message kInfeasible = error("infeasible: {}");
inline constexpr Message kConflictsWith = note("{}");

// clang-format on

}  // namespace message
}  // namespace shopc
