// Warns of what is valid in a model with dates, but seldom what a planner meant.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

/// With or without a unit. A time that cannot be read, or has a probability of 0, is not.
bool is_written_as_zero(const ast::Token& token);

/// For the machine that was added last, while it has only its own hours.
void warn_of_lost_hours(Lowering& lowering, Span own_hours);
/// Once all machines are lowered.
void warn_of_plain_rents(Lowering& lowering);

/// Sees each processing time, and warns once of each kind of slip.
class WorkWatcher {
 public:
  explicit WorkWatcher(Lowering& lowering);

  /// A sheet's reader has already looked at its units.
  void begin_table(const ast::Table& table) { checks_units_ = counts_in_unstated_hours_ && !table.is_from_a_sheet; }
  /// For the job that was added last.
  void see(const ast::Token& token, const Alternative& visit);

 private:
  struct FirstTimes {
    std::optional<ast::Token> bare, in_days;
  };
  void check_unit(const ast::Token& token, FirstTimes& first);

  Lowering& lowering_;
  bool counts_in_unstated_hours_, checks_units_ = false, has_warned_of_zero_ = false, has_warned_of_unit_ = false;
  ByMachine<FirstTimes> first_times_;
};

}  // namespace shopc
