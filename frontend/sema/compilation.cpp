#include "sema/compilation.hpp"

#include <utility>

#include "diagnostics/table_messages.hpp"
#include "import/file_kind.hpp"
#include "import/plan_table.hpp"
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
namespace {

/// Where a `jobs from` says which sheet, and what the columns are.
struct ImportSpans {
  Span sheet, columns;
};

/// The command line's choices win over the statement's.
ImportSpans read_import_options(const ast::Table& table, InputChoice& choice, Diagnostics& diagnostics) {
  ImportSpans spans;
  std::map<std::string_view, Span> seen;
  for (const ast::Clause& option : table.options) {
    if (option.arguments.empty()) throw Diagnostics::GiveUp{};
    const std::string_view keyword = option.keyword.text;
    const ast::Token& value = option.arguments.front();
    if (const auto [first, added] = seen.try_emplace(keyword, option.span()); !added)
      diagnostics.report(message::kGivenTwice, option.span(), fmt::format("'{}'", keyword))
          .add(message::kFirstGivenHere, first->second);
    if (keyword == "sheet" && choice.sheet.empty())
      std::tie(choice.sheet, spans.sheet) = std::pair(value.text, value.span);
    if (keyword == "columns" && choice.columns.empty())
      std::tie(choice.columns, spans.columns) = std::pair(value.text, value.span);
    if (keyword != "rows") continue;
    const bool is_jobs = is_keyword(value.text, kRowKinds[0]);
    if (!is_jobs && !is_keyword(value.text, kRowKinds[1]))
      diagnostics.fail(message::kUnknownChoice, value.span, "kind of row", value.text, "jobs and machines");
    if (choice.rows == InputChoice::Rows::kUnsaid)
      choice.rows = is_jobs ? InputChoice::Rows::kJobs : InputChoice::Rows::kMachines;
  }
  return spans;
}

}  // namespace

bool Compilation::load(const std::string& path, const InputChoice& choice) {
  return read(path, choice) && complete() && take_in_progress();
}

bool Compilation::compile(const std::string& name, std::string bytes, const InputChoice& choice) {
  return lower(name, std::move(bytes), choice) && complete() && take_in_progress();
}

std::optional<std::string> Compilation::bytes_of(const std::string& path, Span mention) {
  if (const auto known = files.find(path); known != files.end()) return *known->second;
  std::optional<std::string> bytes = read_bytes(path, mention, diagnostics);
  if (bytes && keeps_files) files[path] = std::make_shared<const std::string>(*bytes);
  return bytes;
}

bool Compilation::read(const std::string& path, const InputChoice& choice) {
  std::optional<std::string> bytes = bytes_of(path, {});
  return bytes && lower(name_in_messages(path), std::move(*bytes), choice);
}

void Compilation::import_spreadsheet(const SourceFile& model_file, InputChoice choice, const NameTable& owners,
                                     ast::Table& table) {
  const ImportSpans spans = read_import_options(table, choice, diagnostics);
  const std::filesystem::path path = std::filesystem::path(model_file.name).parent_path() / table.subject.text;
  const auto supplied = supplied_sheets.find(table.subject.text);
  const bool is_supplied = supplied != supplied_sheets.end();
  const std::string name = is_supplied ? supplied->first : path == "-" ? "./-" : path.string();
  std::optional<std::string> bytes = is_supplied ? supplied->second : bytes_of(name, table.subject.span);
  const auto [source, routes] =
      bytes ? open_tables({name, std::move(*bytes), table.subject.span, choice.sheet}, sources, diagnostics)
            : OpenedTables{};
  table.damaged = source == nullptr;
  if (table.damaged) return;
  if (spans.sheet.is_known() && !source->is_grid) diagnostics.report(message::kNotAWorkbook, spans.sheet);
  has_read_sheet = true;
  has_read_workbook |= source->is_grid;
  // The reader may add a setting.
  const std::vector<ast::Clause> settings = tree.settings;
  import_sheet({*source, choice, tree, diagnostics, &owners, settings, spans.columns, is_supplied, routes}, table);
}

bool Compilation::import_spreadsheets(const SourceFile& source, const InputChoice& choice) {
  NameTable owners;
  for (const ast::Machine& machine : tree.machines) {
    if (!machine.is_crew) owners.add(machine.name.text);
    for (const ast::Unit& unit : machine.units) owners.add(unit.name.text);
  }
  for (ast::Table& table : tree.jobs)
    if (table.form == ast::Table::Form::kImport)
      import_spreadsheet(source, kind == FileKind::kModel ? choice : InputChoice{}, owners, table);
  return std::ranges::none_of(tree.jobs,
                              [](const ast::Table& table) { return table.damaged && table.cells.empty(); });
}

void Compilation::read_lone_sheet(const SourceFile& source, const SourceFile* routes, const InputChoice& choice) {
  // How its times are read depends on statements that join the tree later.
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
  has_read_sheet = true;
  has_read_workbook = source.is_grid;
  import_sheet({source, choice, tree, diagnostics, nullptr, amending.settings, {}, false, routes},
               tree.jobs.emplace_back());
}

void Compilation::read_tree(const SourceFile& source, const SourceFile* routes, const InputChoice& choice) {
  tree.start = source.start();
  kind = kind_of(source, choice.format != InputChoice::Format::kUnsaid);
  if (kind == FileKind::kModel) parse_model(source, tree, diagnostics, tokens);
  const bool is_read = kind == FileKind::kModel ||
                       (kind == FileKind::kBenchmark && import_benchmark(source, choice, tree, diagnostics));
  if (!is_read) read_lone_sheet(source, routes, choice);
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
    const auto [source, routes] = open_tables({name, std::move(bytes), {}, choice.sheet}, sources, diagnostics);
    if (source == nullptr) return false;
    read_tree(*source, routes, choice);
    const auto amended_from = static_cast<std::uint32_t>(sources.total_bytes());
    read_amendments(amended_from);
    if (scenario != kNone) read_scenario();
    const bool jobs_are_missing = !import_spreadsheets(*source, choice);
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

bool Compilation::take_in_progress() {
  if (!model.progress) return true;
  const SourceFile* table = nullptr;
  try {
    if (const std::string& written = model.progress->file; !written.empty()) {
      const bool is_option = !replan_path.empty() && sources.file_of(origins.replan).name == "<--replan>";
      const std::string beside =
          (std::filesystem::path(sources.files().front().name).parent_path() / written).string();
      const std::string path = is_option ? replan_path : beside == "-" ? "./-" : beside;
      std::optional<std::string> bytes = bytes_of(path, is_option ? Span{} : origins.replan);
      table = bytes ? open_plan_table(path, *std::move(bytes), sources, diagnostics) : nullptr;
      if (table == nullptr) return false;
    }
    return take_in_progress_table(table, model, origins, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    return false;
  }
}

}  // namespace shopc
