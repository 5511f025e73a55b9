// The columns of a table of operations.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "import/sheet/column_kinds.hpp"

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
    /// Where they are filled in, they take the place of the start and the end.
    kActualStart,
    kActualEnd,
    kColumns
  };
  // clang-format off
  static constexpr std::array<ColumnKind, kColumns> kKinds{{
      {"job", "|job name|job no|job number|job id|order|order no|order number|work order|works order|wo|task|task name|activity|name|"},
      {"machine", "|machine name|work centre|work center|workcentre|workcenter|resource|plant|"},
      {"start", "|start at|start time|start date|planned start|started|begin|from|"},
      {"end", "|end at|end time|end date|planned end|planned finish|ended|finish|finish time|finish date|finished|to|"},
      {"copy", "|copy no|"},
      {"with", ""},
      {"setup_start", ""},
      {"setup_with", ""},
      {"left", "|work left|time left|remaining|remaining work|"},
      {"pin", "|pinned|locked|"},
      {"status", "|state|"},
      {"step", "|step no|step number|"},
      {"actual_start", ""},
      {"actual_end", "|actual finish|"}}};
  // clang-format on

  /// Any rows above it are a title.
  std::size_t row = 0;
  std::array<std::optional<std::uint32_t>, kColumns> columns{};
};

PlanHeader find_plan_header(const Sheet& sheet);

}  // namespace shopc
