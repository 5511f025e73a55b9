// The columns of a table of operations.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "import/sheet/sheet.hpp"

namespace shopc {

struct PlanHeader {
  enum Column {
    kJob,
    kMachine,
    kStart,
    kEnd,
    kCopy,
    kWith,
    kSetupStart,
    kSetupWith,
    kLeft,
    kPin,
    kStatus,
    kStep,
    kColumns
  };
  static constexpr std::array<std::string_view, kColumns> kWords{"job",  "machine", "start",       "end",
                                                                 "copy", "with",    "setup_start", "setup_with",
                                                                 "left", "pin",     "status",      "step"};

  /// Any rows above it are a title.
  std::size_t row = 0;
  std::array<std::optional<std::uint32_t>, kColumns> columns{};
};

/// A column's own word wins over the others that people use for it. If no row has a job and a start, it is the
/// first.
PlanHeader find_plan_header(const Sheet& sheet);

}  // namespace shopc
