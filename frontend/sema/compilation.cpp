#include "sema/compilation.hpp"

#include <utility>

#include "diagnostics/table_messages.hpp"
#include "import/file_kind.hpp"
#include "import/sheet/spreadsheet.hpp"
#include "import/workbook/workbook.hpp"
#include "sema/amendments.hpp"
#include "sema/free_shops.hpp"
#include "sema/hire_terms.hpp"
#include "sema/holding.hpp"
#include "sema/lowering.hpp"
#include "sema/magnitudes.hpp"
#include "sema/no_effect.hpp"
#include "sema/overtime.hpp"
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
  return read(path, choice) && complete();
}

bool Compilation::compile(const std::string& name, std::string bytes, const InputChoice& choice) {
  return lower(name, std::move(bytes), choice) && complete();
}

bool Compilation::read(const std::string& path, const InputChoice& choice) {
  std::optional<std::string> bytes = read_bytes(path, {}, diagnostics);
  return bytes && lower(name_in_messages(path), std::move(*bytes), choice);
}

void Compilation::import_spreadsheet(const SourceFile& model_file, InputChoice choice, const NameTable& owners,
                                     ast::Table& table) {
  const ImportSpans spans = read_import_options(table, choice, diagnostics);
  const std::filesystem::path path = std::filesystem::path(model_file.name).parent_path() / table.subject.text;
  const auto supplied = supplied_sheets.find(table.subject.text);
  const bool is_supplied = supplied != supplied_sheets.end();
  const std::string name = is_supplied ? supplied->first : path == "-" ? "./-" : path.string();
  std::optional<std::string> bytes =
      is_supplied ? supplied->second : read_bytes(name, table.subject.span, diagnostics);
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
  if (amendments.empty()) return;
  const int errors = diagnostics.error_count();
  for (const std::string& statement : amendments)
    if (const SourceFile* source = decode("<--with>", statement, {}, sources, diagnostics))
      parse_model(*source, tree, diagnostics);
  has_bad_amendment = diagnostics.error_count() > errors;
  replace_declarations(tree, amended_from, diagnostics);
}

void Compilation::lower_tree(const std::string& name, bool jobs_are_missing, Grain grain) {
  Lowering lowering(tree, diagnostics);
  lowering.jobs_are_missing = jobs_are_missing;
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
    const bool jobs_are_missing = !import_spreadsheets(*source, choice);
    replace_jobs(tree, amended_from);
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
    check_magnitudes(model, origins, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    return false;
  }
  return true;
}

}  // namespace shopc
