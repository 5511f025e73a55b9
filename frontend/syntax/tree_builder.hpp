// Turns the pieces that the grammar matches into a syntax tree, and its failures into messages.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

/// Which keywords could stand where a rule has failed.
enum class ExpectedWords { kNoKeyword, kStatements, kProperties, kUnitProperties, kPeriods };

/// A table that is still being filled in can be laid out, though it cannot be read.
enum class EmptyCells { kReport, kAllow };

/// Each function takes the text that its rule matched.
class TreeBuilder {
 public:
  TreeBuilder(const SourceFile& source, ast::File& file, Diagnostics& diagnostics, EmptyCells empty_cells)
      : source_(source), file_(file), diagnostics_(diagnostics), empty_cells_(empty_cells) {}

  void begin_setting(std::string_view keyword);
  void add_argument(std::string_view text);
  /// A window's period is its third argument, so one without an end gets an empty second.
  void add_repeat(std::string_view period);
  void begin_machine(std::string_view name);
  void begin_crew(std::string_view name);
  void begin_calendar(std::string_view name);
  /// An `unavailable` statement.
  void begin_stop(std::string_view keyword);
  void name_stop(std::string_view name);
  /// A window's copy is its fourth argument.
  void add_copy(std::string_view number);
  void begin_hire(std::string_view keyword);
  void add_path(std::string_view path);
  void add_change(std::string_view text);
  /// Its statements are parsed like any others, to find their mistakes, and then taken out of the tree again.
  void begin_scenario(std::string_view name);
  void end_scenario(std::string_view body);
  void begin_property(std::string_view keyword);
  void begin_unit(std::string_view name);
  void add_available(std::string_view number);
  void begin_job(std::string_view name);
  void begin_field(std::string_view name);
  void add_field_value(std::string_view value);
  void begin_jobs(std::string_view keyword);
  void set_spreadsheet(std::string_view path);
  void begin_sheet_option(std::string_view keyword);
  void add_sheet_argument(std::string_view argument);
  void begin_changeover(std::string_view machine);
  /// `machines from` or `routings from`.
  void begin_sheets(std::string_view keyword);
  void begin_routing(std::string_view name);
  void add_routing_steps(std::string_view steps);
  void add_cell(std::string_view text);
  void end_row(std::string_view row);
  void end_table(std::string_view table);
  void open_brace(std::string_view brace);
  void close_brace(std::string_view brace);
  void miss_brace(std::string_view here);
  void end_statement(std::string_view statement);
  void skip_item(std::string_view text);
  void skip_statement(std::string_view text);

  /// Reports that `what` should stand at `here`. A word there may be a slip for one of `words`.
  void expected(const char* here, std::string_view what, ExpectedWords words);
  void unclosed_string(const char* quote);
  /// Whether a missing brace has just been reported, so that the next statement has already begun.
  [[nodiscard]] bool lost_brace() const { return lost_brace_; }

 private:
  ast::Token keyword_token(std::string_view text);
  ast::Token name_token(std::string_view text);
  ast::Token cell_token(std::string_view text);
  ast::FieldName field_name(std::string_view text);
  /// The choice that the last argument and `next` spell if it was typed with a space, as "on demand"; else empty.
  [[nodiscard]] std::string joined_choice(std::string_view next) const;
  void take_header(std::string_view row);
  void take_row(std::string_view row);

  const SourceFile& source_;
  ast::File& file_;
  Diagnostics& diagnostics_;
  EmptyCells empty_cells_;
  /// The machine, crew or calendar whose braces are open.
  ast::Machine* owner_ = nullptr;
  ast::Clause* clause_ = nullptr;
  ast::Table* table_ = nullptr;
  ast::FieldName field_;
  std::vector<std::string_view> row_;
  std::vector<Span> open_braces_;
  /// The sizes of the tree's lists when the scenario began.
  std::vector<std::size_t> sizes_;
  Span header_;
  bool leading_pipe_ = false, trailing_pipe_ = false, is_changeover_ = false, lost_brace_ = false;
};

}  // namespace shopc
