// From bytes to a valid model, whatever kind of file they are.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "import/benchmark.hpp"
#include "import/file_kind.hpp"
#include "sema/origins.hpp"
#include "sema/time_reader.hpp"
#include "syntax/ast.hpp"
#include "syntax/names.hpp"
#include "syntax/token_buffer.hpp"

namespace shopc {

/// The tree and the messages point into `sources`, so it all stays together.
class Compilation {
 public:
  Compilation() = default;
  Compilation(const Compilation&) = delete;
  Compilation& operator=(const Compilation&) = delete;

  /// "-" is standard input. False if there were errors.
  bool load(const std::string& path, const InputChoice& choice = {});
  /// `name` is for messages, and `jobs from` is relative to it.
  bool compile(const std::string& name, std::string bytes, const InputChoice& choice = {});
  /// The same in two halves, for a caller that changes the model in between: read() or lower(), and then
  /// complete(), which sets the default objectives and checks the limits.
  bool read(const std::string& path, const InputChoice& choice);
  bool lower(const std::string& name, std::string bytes, const InputChoice& choice);
  bool complete();

  /// Statements to add to the file's, each replacing any that says the same thing. Set them before reading.
  std::vector<std::string> amendments;
  /// Whether one of them could not be parsed.
  bool has_bad_amendment = false;
  /// Spreadsheets that are in no file, by the name that a `jobs from` gives them.
  std::map<std::string, std::string, std::less<>> supplied_sheets;
  /// If it is set before reading, it gets a model's tokens.
  TokenBuffer* tokens = nullptr;

  Sources sources;
  Diagnostics diagnostics;
  ast::File tree;
  Model model;
  Origins origins;
  FileKind kind = FileKind::kModel;
  /// On its own, or for a `jobs from`.
  bool has_read_sheet = false, has_read_workbook = false;

 private:
  void read_tree(const SourceFile& source, const SourceFile* routes, const InputChoice& choice);
  void read_lone_sheet(const SourceFile& source, const SourceFile* routes, const InputChoice& choice);
  void read_amendments(std::uint32_t amended_from);
  void lower_tree(const std::string& name, bool jobs_are_missing, Grain grain);
  /// False if a spreadsheet could not be read.
  bool import_spreadsheets(const SourceFile& source, const InputChoice& choice);
  void import_spreadsheet(const SourceFile& model_file, InputChoice choice, const NameTable& owners,
                          ast::Table& table);
};

}  // namespace shopc
