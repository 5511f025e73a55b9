// What a user has said about a file that is no model, where its content cannot tell.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace shopc {

struct InputChoice {
  enum class Rows { kUnsaid, kJobs, kMachines };
  enum class Format { kUnsaid, kJobShop, kFlexible, kOpenShop, kHybrid, kChangeovers, kDueDates, kPsplib };
  /// A name, or a number from 1.
  std::string instance;
  Rows rows = Rows::kUnsaid;
  Format format = Format::kUnsaid;
  /// Of a workbook.
  std::string sheet{};
  /// As in "Prazo=due,Cliente=ignore".
  std::string columns{};
};
/// In the order of Rows, after kUnsaid.
inline constexpr std::array<std::string_view, 2> kRowKinds{"jobs", "machines"};
/// In the order of Format, after kUnsaid.
inline constexpr std::array<std::string_view, 7> kBenchmarkFormats{
    "job-shop", "flexible", "open-shop", "hybrid", "changeovers", "due-dates", "psplib"};

/// One part of InputChoice::columns.
struct ColumnEntry {
  std::string_view key, role;
};
/// Takes it off the front. Nothing if what is left holds none.
std::optional<ColumnEntry> take_column_entry(std::string_view& columns);
/// The further entries come last, in place of any for the same columns.
std::string columns_with(std::string_view columns, std::string_view more);

}  // namespace shopc
