// From bytes to a valid model, whatever kind of file they are.
#pragma once

#include <memory>

#include "diagnostics/diagnostics.hpp"
#include "import/benchmark.hpp"
#include "import/file_kind.hpp"
#include "sema/imports.hpp"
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
  /// complete(), which sets the default objectives and checks the limits. take_in_progress() must follow before the
  /// model is solved.
  bool read(const std::string& path, const InputChoice& choice);
  bool lower(const std::string& name, std::string bytes, const InputChoice& choice);
  bool complete();
  bool take_in_progress();

  [[nodiscard]] std::vector<std::string> scenario_names() const;
  /// Of the table that the model replans from, or empty.
  [[nodiscard]] std::string path_of_table() const;

  /// Statements to add to the file's, each replacing any that says the same thing. Set them before reading.
  std::vector<std::string> amendments;
  /// The same from options of their own, as {"--now", "now 5"}. A `replan` among them takes `replan_path`.
  std::vector<std::pair<std::string, std::string>> options;
  std::string replan_path;
  /// The index of a scenario, whose statements are added last.
  int scenario = kNone;
  bool lifts_counts = false;
  /// Whether one of them could not be parsed.
  bool has_bad_amendment = false;
  /// Spreadsheets that are in no file, by the name that a `jobs from` gives them.
  std::map<std::string, std::string, std::less<>> supplied_sheets;
  /// With `keeps_files`, the bytes of each file that is read, by its path. Another compilation that is given them
  /// reads the same, even from a pipe.
  std::map<std::string, std::shared_ptr<const std::string>, std::less<>> files;
  bool keeps_files = false;
  /// Each file that it has read, or failed to.
  std::vector<std::string> tried_paths;
  /// If it is set before reading, it gets a model's tokens.
  TokenBuffer* tokens = nullptr;

  Sources sources;
  Diagnostics diagnostics;
  ast::File tree;
  Model model;
  Origins origins;
  FileKind kind = FileKind::kModel;
  /// On its own, or for a `jobs from`.
  ImportedKinds imported;
  /// What a project file says has begun, as a table of operations. A replan's own table takes its place.
  std::string project_progress;

 private:
  std::optional<std::string> bytes_of(const std::string& path, Span mention);
  [[nodiscard]] bool is_table_from_option() const;
  void read_scenario();
  /// False if the input is left to be read with the imports, since it needs what the amendments say.
  bool read_tree(const OpenedTables& input, const InputChoice& choice);
  bool read_lone_sheet(const OpenedTables& input, const InputChoice& choice);
  void read_amendments(std::uint32_t amended_from);
  void lower_tree(const std::string& name, bool jobs_are_missing, Grain grain);
  std::optional<InputFile> file_beside(const SourceFile& model_file, const ast::Token& path);
};

}  // namespace shopc
