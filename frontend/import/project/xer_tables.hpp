// The tables of a Primavera XER file: %T names one, %F its fields, and each %R is a row, with tabs between cells.
#pragma once

#include "import/project/project.hpp"

namespace shopc {

class XerRow {
 public:
  using Fields = std::map<std::string_view, std::size_t>;

  XerRow(std::string_view line, const Fields& fields, const SourceFile& source, const ProjectValues& values);

  /// Empty if the table has no such field.
  [[nodiscard]] ast::Token cell(std::string_view field) const;
  std::string_view operator[](std::string_view field) const { return cell(field).text; }
  [[nodiscard]] ast::Token name(std::string_view field) const;
  [[nodiscard]] std::optional<double> number(std::string_view field) const { return values_->number(cell(field)); }
  [[nodiscard]] std::optional<DateTime> date(std::string_view field) const { return values_->date(cell(field)); }
  /// Of a field that counts hours.
  [[nodiscard]] std::optional<Seconds> length(std::string_view field) const;

 private:
  std::string_view line_;
  const Fields* fields_;
  const SourceFile* source_;
  const ProjectValues* values_;
};

class XerTables {
 public:
  /// Gives up on a file that is cut short.
  XerTables(const SourceFile& source, const ProjectValues& values);

  const std::vector<XerRow>& operator[](std::string_view table) { return rows_[table]; }
  /// By the field that identifies them.
  std::map<std::string_view, const XerRow*> by(std::string_view table, std::string_view key);

 private:
  std::deque<XerRow::Fields> fields_;
  std::map<std::string_view, std::vector<XerRow>> rows_;
};

}  // namespace shopc
