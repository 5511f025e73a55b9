// Which column of a table of jobs holds which field.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

class FieldColumns {
 public:
  explicit FieldColumns(Lowering& lowering);

  /// Reads a header, and reports what is wrong with it.
  void begin_table(const ast::Table& table);
  void begin_row(std::size_t row) { row_ = &table_->cells[row * table_->width()]; }

  [[nodiscard]] const ast::Token& job_name() const { return *row_; }
  /// Null if the table has no such column.
  [[nodiscard]] const ast::Token* cell(FieldKind kind, int owner = NameTable::kMissing) const {
    const int column = column_of_[slot_of(kind, owner)];
    return column == 0 ? nullptr : row_ + column;
  }
  /// Null also for "-".
  [[nodiscard]] const ast::Token* value(FieldKind kind, int owner = NameTable::kMissing) const {
    const ast::Token* token = cell(kind, owner);
    return token == nullptr || token->is_none() ? nullptr : token;
  }

  /// In braces, `after` may stand several times.
  [[nodiscard]] std::vector<const ast::Token*> links() const;

  /// Whether the header had no error, so that what it lacks is the user's oversight.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  [[nodiscard]] bool is_statement() const { return table_->form == ast::Table::Form::kStatement; }
  /// Once for each table. `meaning` is what a '-' would say.
  void report_missing(FieldKind kind, int owner, std::string_view meaning);

  /// A number for each field of each machine.
  static int slot_of(FieldKind kind, int owner) { return (owner + 1) * kFieldKinds + static_cast<int>(kind); }
  [[nodiscard]] std::string name_of(FieldKind kind, int owner) const {
    return field_text(kind, owner < 0 ? "" : lowering_.owner_names.names()[owner]);
  }

 private:
  static constexpr int kFieldKinds = static_cast<int>(FieldKind::kWork) + 1;

  /// Does nothing, and returns false, unless the field is the first word of a machine's name.
  bool report_unquoted_name(const ast::FieldName& field);
  void report_unknown(const ast::FieldName& field);
  bool check_owner(const ast::Token& name, const Field& field);

  Lowering& lowering_;
  const Model& model_;
  Diagnostics& diagnostics_;
  const ast::Table* table_ = nullptr;
  const ast::Token* row_ = nullptr;
  /// By slot: the column in the current table, or 0.
  std::vector<int> column_of_;
  /// The slots that have a column, or have been reported as lacking one.
  std::vector<int> used_slots_;
  std::vector<int> link_columns_;
  bool is_whole_ = true, warned_of_hiding_ = false;
};

}  // namespace shopc
