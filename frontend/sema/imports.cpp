#include "sema/imports.hpp"

#include <algorithm>

#include "diagnostics/table_messages.hpp"
#include "import/file_kind.hpp"
#include "import/planner/changeover_sheet.hpp"
#include "import/planner/machine_sheet.hpp"
#include "import/planner/routing_sheet.hpp"
#include "import/planner/task_columns.hpp"
#include "import/planner/task_list.hpp"
#include "import/project/ms_project.hpp"
#include "import/project/project_tree.hpp"
#include "import/project/xer.hpp"
#include "import/psplib.hpp"
#include "import/sheet/spreadsheet.hpp"
#include "source/reading.hpp"

namespace shopc {
namespace {

/// Where a `from` statement says which sheet, and what the columns are.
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

struct OpenedImport {
  OpenedTables tables;
  InputChoice choice;
  Span columns_span{};
  /// The input itself, or a sheet that a program gave: neither has a statement to add words to.
  bool is_the_input = false, is_supplied = false;
};

class Importer {
 public:
  Importer(const Imports& imports, ImportedKinds& kinds, ast::File& tree, Sources& sources,
           Diagnostics& diagnostics)
      : imports_(imports), kinds_(kinds), tree_(tree), sources_(sources), diagnostics_(diagnostics) {}

  /// Each kind needs those before it, but a routings' sheet looks at the jobs' headings.
  bool run() {
    for (ast::Table& table : tree_.jobs)
      if (table.form == ast::Table::Form::kImport) jobs_.push_back({&table, open(table, imports_.choice)});
    read_machines();
    read_routings();
    for (ast::Table& table : tree_.changeovers)
      if (table.form == ast::Table::Form::kImport)
        if (const OpenedImport opened = open(table, {}); !table.damaged)
          import_changeovers(sheet_of(*opened.tables.source), context_of(*opened.tables.source, opened), table);
    if (has_failed_) return false;
    for (const auto& [table, opened] : jobs_) read_jobs(opened, *table);
    return std::ranges::none_of(tree_.jobs,
                                [](const ast::Table& table) { return table.damaged && table.cells.empty(); });
  }

 private:
  OpenedImport open(ast::Table& table, InputChoice choice) {
    if (!table.path.span.is_known()) return {imports_.input, std::move(choice), {}, true, true};
    const ImportSpans spans = read_import_options(table, choice, diagnostics_);
    std::optional<InputFile> file = imports_.fetch(table.path);
    const bool is_supplied = file && file->is_supplied;
    if (file) file->sheet = choice.sheet;
    const OpenedTables tables = file ? open_tables(*std::move(file), sources_, diagnostics_) : OpenedTables{};
    table.damaged = tables.source == nullptr;
    has_failed_ |= table.damaged;
    if (!table.damaged && spans.sheet.is_known() && !tables.source->is_grid && !is_xer(tables.source->text))
      diagnostics_.report(message::kNotAWorkbook, spans.sheet);
    return {tables, std::move(choice), spans.columns, false, is_supplied};
  }

  Sheet sheet_of(const SourceFile& source) { return read_sheet(source, tree_, diagnostics_); }

  /// It holds until the next is made.
  SheetContext context_of(const SourceFile& source, const OpenedImport& opened) {
    owners_ = {};
    for (const ast::Machine& machine : tree_.machines) {
      if (!machine.is_crew) owners_.add(machine.name.text);
      for (const ast::Unit& unit : machine.units) owners_.add(unit.name.text);
    }
    // A reader may add a setting.
    settings_ = tree_.settings;
    return {source,
            opened.choice,
            tree_,
            diagnostics_,
            &owners_,
            settings_,
            opened.columns_span,
            opened.is_supplied,
            opened.tables.routes,
            routing_heading_,
            opened.is_the_input};
  }

  /// Calls `read` with the sheet of each of the `statements`. Without any, the jobs' workbook may have one.
  void for_each_sheet(std::vector<ast::Table>& statements, const SourceFile* OpenedTables::*joined, auto read) {
    for (ast::Table& table : statements) {
      const OpenedImport opened = open(table, {});
      if (!table.damaged)
        read(opened.tables.*joined == nullptr ? *opened.tables.source : *(opened.tables.*joined), opened);
    }
    if (!statements.empty()) return;
    if (imports_.input.*joined != nullptr) read(*(imports_.input.*joined), OpenedImport{{}, {}, {}, true});
    for (const auto& [table, opened] : jobs_)
      if (opened.tables.*joined != nullptr && !opened.is_the_input) read(*(opened.tables.*joined), OpenedImport{});
  }

  void read_machines() {
    const std::vector<ast::Machine> before = tree_.machines;
    for_each_sheet(tree_.machine_sheets, &OpenedTables::machines,
                   [&](const SourceFile& source, const OpenedImport& opened) {
                     import_machines(sheet_of(source), context_of(source, opened));
                   });
    // A sheet on its own has said which machines there are, and in what order the jobs take them.
    if (tree_.jobs.empty() || !tree_.jobs.front().is_from_a_sheet) return;
    const auto place_of = [&](const ast::Machine& machine) {
      return std::ranges::find(before, machine.name.text,
                               [](const ast::Machine& other) { return other.name.text; }) -
             before.begin();
    };
    std::erase_if(tree_.machines, [&](const ast::Machine& machine) {
      return !machine.is_crew && place_of(machine) == std::ssize(before);
    });
    std::ranges::stable_sort(tree_.machines, {}, place_of);
  }

  void read_routings() {
    for_each_sheet(
        tree_.routing_sheets, &OpenedTables::routings, [&](const SourceFile& source, const OpenedImport& opened) {
          const SourceFile* first = jobs_.empty() ? nullptr : jobs_.front().second.tables.source;
          // What is wrong with the orders is said when they are read.
          Diagnostics said_before = diagnostics_;
          const std::optional<Sheet> orders = first == nullptr ? std::nullopt : std::optional(sheet_of(*first));
          diagnostics_ = std::move(said_before);
          routing_heading_ =
              import_routings(sheet_of(source), orders ? &*orders : nullptr, context_of(source, opened));
        });
  }

  void read_project(const OpenedImport& opened, ast::Table& table) {
    const SourceFile& source = *opened.tables.source;
    ProjectValues values(tree_, diagnostics_);
    kinds_.has_projects |= is_xer(source.text);
    const ProjectChoice choice{opened.choice.instance.empty() ? opened.choice.sheet : opened.choice.instance,
                               opened.is_the_input ? "--instance" : "sheet \"NAME\" after the file's name"};
    write_project(
        is_xer(source.text) ? read_xer(source, choice, values, diagnostics_) : read_ms_project(source, values),
        values, tree_, table, diagnostics_);
  }

  void read_jobs(const OpenedImport& opened, ast::Table& table) {
    const SourceFile& source = *opened.tables.source;
    if (is_project(source)) return read_project(opened, table);
    if (is_psplib(source)) return import_psplib(source, tree_, table, diagnostics_);
    kinds_.has_sheet = true;
    kinds_.has_workbook |= source.is_grid;
    Sheet sheet = sheet_of(source);
    const SheetContext context = context_of(source, opened);
    const auto import = is_task_list(sheet, context) ? import_task_list : import_sheet;
    import(std::move(sheet), context, table);
  }

  const Imports& imports_;
  ImportedKinds& kinds_;
  ast::File& tree_;
  Sources& sources_;
  Diagnostics& diagnostics_;
  std::vector<std::pair<ast::Table*, OpenedImport>> jobs_;
  NameTable owners_;
  std::vector<ast::Clause> settings_;
  std::string_view routing_heading_;
  bool has_failed_ = false;
};

}  // namespace

bool import_files(const Imports& imports, ImportedKinds& kinds, ast::File& tree, Sources& sources,
                  Diagnostics& diagnostics) {
  return Importer(imports, kinds, tree, sources, diagnostics).run();
}

}  // namespace shopc
