// What a job's field or a table's header means, given the machines and units that are declared.
#pragma once

#include <array>

#include "keywords.hpp"
#include "syntax/ast.hpp"
#include "syntax/names.hpp"

namespace shopc {

enum class FieldKind {
  // Of the job
  kTransport,
  kRelease,
  kDue,
  kWeight,
  kFamily,
  // Of a machine or unit
  kSetup,
  kProbability,
  kSetupProbability,
  kLegTransport,
  kCost,
  // Only in a model's own text
  kQuantity,
  kDeadline,
  kLongestWait,
  kSteps,
  kTakes,
  kNeeds,
  kAfter,
  kCalendar,
  kPartOf,
  kPenalty,
  kSize,
  kRouting,
  kLegLongestWait,
  kWork,
};

/// The field words of the job, and the suffixes, in the order of FieldKind.
inline constexpr std::array<std::string_view, 5> kJobFieldWords{"transport", "release", "due", "weight", "family"};
inline constexpr std::array<std::string_view, 5> kFieldSuffixes{"setup", "probability", "setup_probability",
                                                                "transport", "cost"};

/// `takes`, `needs`, `after`, `calendar`, `part_of`, `penalty`, `size` or `routing`.
inline bool is_programme_field(FieldKind kind) { return kind >= FieldKind::kTakes && kind <= FieldKind::kRouting; }

struct Field {
  FieldKind kind = FieldKind::kWork;
  /// An index of the table of machines and units, or NameTable::kAmbiguous. kMissing for a field of the job.
  int owner = NameTable::kMissing;
};

inline constexpr std::array<std::string_view, 12> kModelOnlyWords{"quantity", "deadline", "max_wait", "steps",
                                                                  "takes",    "needs",    "after",    "calendar",
                                                                  "part_of",  "penalty",  "size",     "routing"};

std::optional<FieldKind> job_field_named(std::string_view word);

/// The ways to read `text` as a name and a suffix, joined by a point, space, underscore or hyphen.
std::vector<std::pair<std::string_view, FieldKind>> suffix_readings(std::string_view text);

/// A declared name wins over a field word.
std::optional<Field> resolve_field(const ast::FieldName& field, const NameTable& owners);

/// The same, with the fields that a spreadsheet's column never is unasked.
std::optional<Field> resolve_model_field(const ast::FieldName& field, const NameTable& owners);

std::string field_text(FieldKind kind, std::string_view owner);
const grammar::Keyword* keyword_of(FieldKind kind);

struct FieldSuggestion {
  std::string text;
  /// The same, with any quotes that a model needs.
  std::string spelling;
  /// The machine or unit that it names, if the slip is in that name.
  int owner = NameTable::kMissing;
};
/// The known field that `field` is most likely a slip for.
std::optional<FieldSuggestion> suggest_field(const ast::FieldName& field, const NameTable& owners);

}  // namespace shopc
