// The columns that a task list may have, and how a sheet is known for one.
#pragma once

#include <array>

#include "import/sheet/column_kinds.hpp"
#include "import/sheet/sheet_context.hpp"

namespace shopc {

struct TaskColumns {
  enum Column {
    kId,
    kName,
    kDuration,
    kPredecessors,
    kResources,
    kLevel,
    kWbs,
    kSummary,
    kPartOf,
    kRelease,
    kDue,
    kDeadline,
    kLink,
    kLag
  };
  // clang-format off
  static constexpr std::array<ColumnKind, 14> kKinds{{
      {"id", "|task id|activity id|no|task no|number|#|nr|ref|code|task code|row|"},
      {"name", "|task name|activity name|task|activity|job|job name|description|task description|activity description|title|item|"},
      {"duration", "|original duration|planned duration|dur|takes|time|processing time|days|working days|hours|weeks|"},
      {"predecessors", "|predecessor|predecessor id|predecessor ids|immediate predecessors|immediate predecessor|preds|pred|depends on|dependencies|dependency|prerequisites|preceded by|follows|predecessor details|after|"},
      {"resources", "|resource names|resource|resource name|needs|crew|trade|plant|machine|assigned to|"},
      {"level", "|outline level|indent|"},
      {"wbs", "|outline number|wbs code|"},
      {"summary", "|is summary|"},
      {"part_of", "|phase|section|"},
      {"release", "|release date|earliest start|start no earlier than|not before|"},
      {"due", "|due date|"},
      {"deadline", "|"},
      {"link", "|link type|relationship|relationship type|dependency type|type|", "kind of link"},
      {"lag", "|lag time|"}}};
  // clang-format on
};

bool heads_predecessors(std::string_view heading);
/// Those of durations and of predecessors.
bool has_task_columns(const Sheet& sheet);

/// It needs durations and predecessors. Under `jobs from`, a sheet whose rows are work on the model's machines is
/// no task list, so that released sheets keep their meaning.
bool is_task_list(const Sheet& sheet, const SheetContext& context);

}  // namespace shopc
