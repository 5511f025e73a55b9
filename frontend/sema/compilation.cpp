#include "sema/compilation.hpp"

#include <utility>

#include "import/file_kind.hpp"
#include "import/plan_table.hpp"
#include "import/planner/task_columns.hpp"
#include "import/progress_table.hpp"
#include "import/sheet/spreadsheet.hpp"
#include "import/workbook/workbook.hpp"
#include "problem/progress.hpp"
#include "sema/amendments.hpp"
#include "sema/changes.hpp"
#include "sema/free_shops.hpp"
#include "sema/hire_terms.hpp"
#include "sema/holding.hpp"
#include "sema/lowering.hpp"
#include "sema/magnitudes.hpp"
#include "sema/no_effect.hpp"
#include "sema/overtime.hpp"
#include "sema/replanning.hpp"
#include "source/reading.hpp"
#include "syntax/parser.hpp"

namespace shopc {
bool Compilation::load(const std::string& path, const InputChoice& choice) {
  return read(path, choice) && complete() && take_in_progress();
}

bool Compilation::compile(const std::string& name, std::string bytes, const InputChoice& choice) {
  return lower(name, std::move(bytes), choice) && complete() && take_in_progress();
}

std::optional<std::string> Compilation::bytes_of(const std::string& path, Span mention) {
  tried_paths.push_back(path);
  if (const auto known = files.find(path); known != files.end()) return *known->second;
  std::optional<std::string> bytes = read_bytes(path, mention, diagnostics);
  if (bytes && keeps_files) files[path] = std::make_shared<const std::string>(*bytes);
  return bytes;
}

bool Compilation::read(const std::string& path, const InputChoice& choice) {
  std::optional<std::string> bytes = bytes_of(path, {});
  return bytes && lower(name_in_messages(path), std::move(*bytes), choice);
}

std::optional<InputFile> Compilation::file_beside(const SourceFile& model_file, const ast::Token& path) {
  if (const auto supplied = supplied_sheets.find(path.text); supplied != supplied_sheets.end())
    return InputFile{.name = supplied->first, .bytes = supplied->second, .mention = path.span, .is_supplied = true};
  const std::string beside = (std::filesystem::path(model_file.name).parent_path() / path.text).string();
  const std::string name = beside == "-" ? "./-" : beside;
  std::optional<std::string> bytes = bytes_of(name, path.span);
  return bytes ? std::optional(InputFile{name, *std::move(bytes), path.span}) : std::nullopt;
}

bool Compilation::read_lone_sheet(const OpenedTables& input, const InputChoice& choice) {
  // How it is read depends on statements that join the tree later.
  Sources amending_sources;
  ast::File amending;
  Diagnostics reported_later;
  try {
    for (const std::string& statement : amendments)
      if (const SourceFile* text = decode("", statement, {}, amending_sources, reported_later))
        parse_model(*text, amending, reported_later);
  } catch (const Diagnostics::GiveUp&) {
    amending.settings.clear();
  }
  if (input.routings != nullptr || !amending.routings.empty() || !amending.routing_sheets.empty()) return false;
  const SheetContext context{*input.source,     choice, tree,  diagnostics, nullptr,
                             amending.settings, {},     false, input.routes};
  const Diagnostics before = diagnostics;
  Sheet sheet = read_sheet(*input.source, tree, diagnostics);
  if (is_task_list(sheet, context)) {
    diagnostics = before;
    return false;
  }
  imported.has_sheet = true;
  imported.has_workbook = input.source->is_grid;
  import_sheet(std::move(sheet), context, tree.jobs.emplace_back());
  return true;
}

bool Compilation::read_tree(const OpenedTables& input, const InputChoice& choice) {
  const SourceFile& source = *input.source;
  tree.start = source.start();
  kind = kind_of(source, choice.format != InputChoice::Format::kUnsaid);
  if (kind == FileKind::kModel) parse_model(source, tree, diagnostics, tokens);
  if (kind == FileKind::kModel ||
      (kind == FileKind::kBenchmark && import_benchmark(source, choice, tree, diagnostics)))
    return true;
  if (kind != FileKind::kProject && read_lone_sheet(input, choice)) return true;
  tree.jobs.push_back({ast::Table::Form::kImport, source.start()});
  return false;
}

void Compilation::read_amendments(std::uint32_t amended_from) {
  if (amendments.empty() && options.empty()) return;
  const int errors = diagnostics.error_count();
  const auto add = [&](const std::string& option, const std::string& statement) {
    if (const SourceFile* source = decode("<" + option + ">", statement, {}, sources, diagnostics))
      parse_model(*source, tree, diagnostics);
  };
  for (const std::string& statement : amendments) add("--with", statement);
  for (const auto& [option, statement] : options) add(option, statement);
  has_bad_amendment = diagnostics.error_count() > errors;
  replace_declarations(tree, amended_from, diagnostics);
}

// Its statements must come after all others, so they are read from a second copy of their file.
void Compilation::read_scenario() {
  const Span body = tree.scenarios[scenario].body;
  const SourceFile& first = sources.file_of(body);
  const SourceFile& copy = sources.add(first.name, first.text);
  parse_scenario(copy, {body.begin - first.base + copy.base, body.end - first.base + copy.base}, tree, diagnostics);
  replace_declarations(tree, copy.base, diagnostics);
}

void Compilation::lower_tree(const std::string& name, bool jobs_are_missing, Grain grain) {
  Lowering lowering(tree, diagnostics);
  lowering.jobs_are_missing = jobs_are_missing;
  lowering.lifts_counts = lifts_counts;
  lowering.model.title = normalized(std::filesystem::path(name).filename().string());
  lower_early_settings(lowering, grain);
  lower_machines(lowering);
  lower_jobs(lowering);
  lower_changeovers(lowering);
  lower_settings(lowering);
  model = std::move(lowering.model);
  origins = std::move(lowering.origins);
}

bool Compilation::lower(const std::string& name, std::string bytes, const InputChoice& choice) {
  try {
    const OpenedTables input = open_tables({name, std::move(bytes), {}, choice.sheet}, sources, diagnostics);
    if (input.source == nullptr) return false;
    const bool is_choice_spent = read_tree(input, choice) && kind != FileKind::kModel;
    const auto amended_from = static_cast<std::uint32_t>(sources.total_bytes());
    read_amendments(amended_from);
    if (scenario != kNone) read_scenario();
    const auto fetch = [&](const ast::Token& path) { return file_beside(*input.source, path); };
    const bool jobs_are_missing = !import_files({input, is_choice_spent ? InputChoice{} : choice, fetch}, imported,
                                                tree, sources, diagnostics);
    project_progress = std::move(tree.progress);
    replace_jobs(tree, amended_from);
    if (!jobs_are_missing) apply_changes(tree, sources, diagnostics);
    if (lifts_counts) lift_counts(tree);
    const Diagnostics before = diagnostics;
    for (std::optional<Grain> grain = Grain{}; grain;) {
      try {
        lower_tree(name, jobs_are_missing, *std::exchange(grain, std::nullopt));
      } catch (const Grain& finer) {
        diagnostics = before;
        grain = finer;
      }
    }
  } catch (const Diagnostics::GiveUp&) {
    return false;
  }
  return diagnostics.error_count() == 0;
}

bool Compilation::complete() {
  if (!origins.states_objectives) model.objectives = default_objectives(model, origins.states_rent);
  settle_tie_break(model);
  try {
    check_policy(model, origins, diagnostics);
    warn_of_words_without_effect(model, origins, diagnostics);
    check_teams(model, origins, diagnostics);
    build_tariffs(model, origins, diagnostics);
    check_overtime(model, origins, diagnostics);
    check_stated_hires(model, origins, diagnostics);
    check_magnitudes(model, origins, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    return false;
  }
  return true;
}

std::vector<std::string> Compilation::scenario_names() const {
  std::vector<std::string> names;
  names.reserve(tree.scenarios.size());
  for (const ast::Scenario& each : tree.scenarios) names.emplace_back(each.name.text);
  return names;
}

bool Compilation::is_table_from_option() const {
  return !replan_path.empty() && sources.file_of(origins.replan).name == "<--replan>";
}

std::string Compilation::path_of_table() const {
  if (!model.progress || model.progress->file.empty()) return "";
  if (is_table_from_option()) return replan_path;
  const std::string beside =
      (std::filesystem::path(sources.files().front().name).parent_path() / model.progress->file).string();
  return beside == "-" ? "./-" : beside;
}

bool Compilation::take_in_progress() {
  if (!model.progress) return true;
  const SourceFile* table = nullptr;
  try {
    if (const std::string path = path_of_table(); !path.empty()) {
      std::optional<std::string> bytes = bytes_of(path, is_table_from_option() ? Span{} : origins.replan);
      table = bytes ? open_plan_table(path, *std::move(bytes), sources, diagnostics) : nullptr;
      if (table == nullptr) return false;
    } else if (!project_progress.empty()) {
      table = &sources.add("<the project's progress>", project_progress);
    }
    return take_in_progress_table(table, model, origins, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    return false;
  }
}

}  // namespace shopc
