// The messages about a workbook's file and the values stored in its cells.
#pragma once

#include "diagnostics/messages.hpp"

namespace shopc::message {

// clang-format off
inline constexpr Message kWorkbook = error("workbook", "'{}' is an old .xls workbook, or has a password; save it as .xlsx without one, or as CSV");
inline constexpr Message kBadWorkbook = error("bad-workbook", "cannot read '{}' as a workbook: {}");
inline constexpr Message kHiddenRead = warning("hidden-read", "this {} is hidden, and is read like the others, as are any more; to leave it out, delete it");
inline constexpr Message kFormulaWithoutValue = error("formula-without-value", "the formula '{}' has no stored value; open the workbook in a spreadsheet program, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it, or use {}");
inline constexpr Message kFormulaError = error("formula-error", "this cell shows the error {}; mend its formula, or use {}");
inline constexpr Message kMidnightAsDay = warning("midnight-as-day", "every time in this column is midnight, so each stands for its whole day, and this one for the end of {}; format the cells as dates alone to say so, or write them as text if midnight is meant");
inline constexpr Message kDaysAssumed = warning("days-assumed", "this column is stored as pandas stores timedeltas, so its numbers are read as days; if that is wrong, put their unit in the heading, as in 'saw (h)'");
inline constexpr Message kMayBeDays = warning("may-be-days", "this column's numbers are read as they stand, though pandas stores timedeltas in the same way; if they count days, say so in the heading, as in 'saw (days)'");
inline constexpr Message kZeroBelieved = warning("zero-believed", "this formula's stored 0 is used, as are any more, though the workbook asks to be recalculated; if it is no result, recalculate the workbook in a spreadsheet program and save it");
inline constexpr Message kNameWithoutValue = error("name-without-value", "this name is a formula with no value, '{}'; write it as text, or open the workbook in a spreadsheet program, recalculate it and save it");
// clang-format on

}  // namespace shopc::message
