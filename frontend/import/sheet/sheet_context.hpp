// What is known of a sheet from outside it: from the command line, and from a model that names it.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "import/input_choice.hpp"
#include "syntax/ast.hpp"
#include "syntax/names.hpp"
#include "syntax/tokens.hpp"

namespace shopc {

struct SheetContext {
  const SourceFile& source;
  InputChoice choice;
  ast::File& file;
  Diagnostics& diagnostics;
  /// The model's machines and units. Null for a sheet on its own.
  const NameTable* owners = nullptr;
  /// The model's statements, and those of `--with`.
  std::span<const ast::Clause> settings{};
  /// Where a `jobs from` says what the columns are.
  Span columns_span{};
  /// A program gave the sheet, or it is the input itself, so the user has no `jobs from` to add words to.
  bool is_supplied = false;
  /// Another sheet of the same workbook, which gives the jobs' routes.
  const SourceFile* routes = nullptr;
  /// The heading over the routings' names, if a sheet gave them.
  std::string_view routing_heading{};
  /// Whether there is no model to add a line to.
  bool is_the_input = is_alone();

  [[nodiscard]] bool is_alone() const { return owners == nullptr; }
  [[nodiscard]] const ast::Clause* setting(std::string_view keyword) const {
    for (auto clause = settings.rbegin(); clause != settings.rend(); ++clause)
      if (clause->keyword.text == keyword && !clause->damaged) return &*clause;
    return nullptr;
  }

  /// How this user would say what a column is, what the rows are, or add a statement.
  /// The columns' text repeats what has been said, since there can be only one.
  [[nodiscard]] std::string columns_option(std::string_view entries) const {
    const std::string option = "columns " + in_quotes(columns_with(choice.columns, entries));
    const bool has_option = !choice.columns.empty() && !columns_span.is_known();
    return is_alone() || is_supplied || has_option ? "--" + option : option + " after the file's name";
  }
  [[nodiscard]] std::string columns_option(std::string_view heading, std::string_view role) const {
    return columns_option(fmt::format("{}={}", heading, role));
  }
  [[nodiscard]] std::string use_role(std::string_view heading, std::string_view role) const {
    return "use " + columns_option(heading, role);
  }
  [[nodiscard]] std::string statement_option(std::string_view statement) const {
    return is_the_input ? fmt::format("--with '{}'", statement) : fmt::format("the line: {}", statement);
  }
};

}  // namespace shopc
