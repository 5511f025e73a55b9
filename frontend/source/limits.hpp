// The limits on input. docs/input.md states them; one may be raised but never lowered.
#pragma once

#include <cstddef>
#include <cstdint>

namespace shopc::limits {

inline constexpr std::int64_t kFileBytes = std::int64_t{256} << 20U;
inline constexpr std::int64_t kAllFileBytes = 4 * kFileBytes;
/// Of the parts of a workbook that are read, and again of the text of their cells.
inline constexpr std::int64_t kUnpackedBytes = kFileBytes;
inline constexpr std::int64_t kJobs = 2'000'000;
/// Of a sheet, with its titles and totals.
inline constexpr std::int64_t kRows = kJobs + 1000;
/// Machines and units together.
inline constexpr std::int64_t kMachines = 1'000;
/// Jobs times machines and units; and all steps, with their alternatives.
inline constexpr std::int64_t kOperations = 10'000'000;
/// In one table or spreadsheet, not counting a spreadsheet's empty ones.
inline constexpr std::int64_t kCells = 40'000'000;
inline constexpr std::int64_t kColumns = 20'000;
/// The columns that are kept as labels.
inline constexpr std::size_t kLabels = 12;
/// Of a project file: the depth of its XML, of its outline or of a calendar's brackets; its links, once those of
/// summaries are given to their tasks; and the exceptional dates of all its calendars.
inline constexpr int kNesting = 100;
inline constexpr std::int64_t kLinks = 5'000'000, kExceptions = 1'000'000;
/// In one changeover table.
inline constexpr std::int64_t kFamilies = 2'000;
inline constexpr std::int64_t kNameCharacters = 1'000;
inline constexpr std::int64_t kNumberCharacters = 100;
/// Beyond the first of each alternative.
inline constexpr std::int64_t kFurtherTeams = 1'000'000;
/// Of one pool's count, in the time that all work takes in a row.
inline constexpr std::int64_t kChangesOfCount = 2'000'000;

}  // namespace shopc::limits
