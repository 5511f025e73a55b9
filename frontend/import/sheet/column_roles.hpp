// What `--columns`, or `columns` in a `jobs from`, says that each column is.
#pragma once

#include "import/sheet/headed_sheet.hpp"
#include "import/sheet/heading.hpp"

namespace shopc {

enum class DateOrder { kUnsaid, kDayFirst, kMonthFirst };

struct Role {
  /// kTime holds times. kMachine does too, unless the table has a row for each operation. kField has the rest.
  enum class Kind { kUnsaid, kJob, kIgnore, kMachine, kTime, kStep, kSteps, kField };

  Kind kind = Kind::kUnsaid;
  /// The column's own heading, as amended by what was said.
  Heading heading{};
  DateOrder date_order = DateOrder::kUnsaid;
  /// By the user, and not only by the heading.
  bool is_said_per_piece = false;
  /// Whether a kIgnore stays with its job, for the reports.
  bool is_label = false;
};

/// The headings and roles in "Prazo=due,Cliente=ignore". Gives up on any other text.
std::vector<ColumnEntry> column_entries(const SheetContext& context, Span place);
/// Takes any "day-first" or "month-first" off the end of a role.
DateOrder take_date_order(std::string_view& role);

enum class MissingColumns { kAllow, kRefuse };
/// By their heading, or as "#3".
std::vector<std::size_t> columns_named(const HeadedSheet& table, std::string_view key, const SheetContext& context,
                                       Span place, MissingColumns missing);
/// By column. Gives up on an entry that it cannot read.
std::vector<Role> read_roles(const HeadedSheet& table, const SheetContext& context, MissingColumns missing);

/// What an entry says of the row with this label: kJob, kIgnore or kUnsaid.
Role::Kind role_of_row(std::string_view label, const SheetContext& context);

/// How `--columns` names it: by its heading, or by its number if that is missing or not its alone.
std::string column_key(const HeadedSheet& table, std::size_t column);

}  // namespace shopc
