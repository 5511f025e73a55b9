#include "sema/changes.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/quantity.hpp"
#include "diagnostics/replan_messages.hpp"
#include "import/planner/declarations.hpp"
#include "sema/amendments.hpp"
#include "syntax/fields.hpp"
#include "syntax/parser.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

class Changer {
 public:
  Changer(ast::File& tree, const Sources& sources, Diagnostics& diagnostics)
      : tree_(tree), sources_(sources), diagnostics_(diagnostics) {
    for (const ast::Machine& machine : tree.machines) {
      owners_.add(machine.name.text);
      for (const ast::Unit& unit : machine.units) owners_.add(unit.name.text);
    }
    for (const std::vector<ast::Machine>* things : {&tree.machines, &tree.calendars})
      for (const ast::Machine& thing : *things) things_.add(thing.name.text);
    for (const ast::Table& table : tree.jobs)
      for (std::size_t row = 0; row < table.row_count(); ++row) jobs_.add(table.cells[row * table.width()].text);
  }

  void apply(const ast::Change& change) {
    const int thing = things_.find(change.name.text), job = jobs_.find(change.name.text);
    // A job may share its name with a thing, as "Pump" does with "pump".
    const std::string word = case_folded(change.text.text.substr(0, word_length(change.text.text)));
    const bool is_property =
        grammar::find_keyword(grammar::Place::kProperty, grammar::usual_spelling(word)) != nullptr;
    const bool names_job = job >= 0 && (thing < 0 || !is_property ||
                                        (job_field_named(word) && jobs_.names()[job] == change.name.text &&
                                         things_.names()[thing] != change.name.text));
    if (names_job) return change_job(change, jobs_.names()[job]);
    if (thing >= 0) return change_thing(change, things_.names()[thing]);
    std::vector<std::string_view> names = things_.names();
    names.insert(names.end(), jobs_.names().begin(), jobs_.names().end());
    Diagnostic& diagnostic =
        diagnostics_.report(message::kUnknownName, change.name.span, "machine, crew or job", change.name.text);
    if (const std::optional<int> near = closest(change.name.text, names))
      diagnostic.suggest(change.name.span, change.name.span, names[*near], spelled(names[*near]));
  }

 private:
  static bool only_adds(const ast::Clause& property) {
    const std::string_view keyword = property.keyword.text;
    return keyword == "unavailable" || keyword == "closed" || keyword == "overtime" ||
           (keyword == "hours" && !is_weekly_hours(property));
  }

  void change_thing(const ast::Change& change, std::string_view name) {
    const std::optional<ast::Machine> changed =
        parse_property(sources_.file_of(change.name.span), change, tree_, diagnostics_);
    if (!changed) return;
    const auto name_of_thing = [](const ast::Machine& thing) { return thing.name.text; };
    const auto machine = std::ranges::find(tree_.machines, name, name_of_thing);
    ast::Machine& thing =
        machine != tree_.machines.end() ? *machine : *std::ranges::find(tree_.calendars, name, name_of_thing);
    thing.units.insert(thing.units.end(), changed->units.begin(), changed->units.end());
    for (const ast::Clause& property : changed->properties) {
      const std::string_view keyword = property.keyword.text;
      if (machine == tree_.machines.end() && keyword != "hours" && keyword != "closed") {
        diagnostics_.report(message::kExpected, property.keyword.span, "'hours' or 'closed'",
                            fmt::format("'{}'", keyword));
        return;
      }
      if (keyword == "rent" && loses_rates(thing, *changed))
        diagnostics_.report(message::kChangeLosesRates, property.span(), name);
      if (!only_adds(property) && (keyword != "hours" || replaced_.emplace(name, keyword).second))
        std::erase_if(thing.properties,
                      [&](const ast::Clause& old) { return old.keyword.text == keyword && !only_adds(old); });
      thing.properties.push_back(property);
    }
  }

  /// The job gets a table of its own, at its place among the others.
  ast::Table& table_of(std::string_view name) {
    for (auto table = tree_.jobs.begin();; ++table) {
      for (std::size_t row = 0; row < table->row_count(); ++row) {
        if (table->cells[row * table->width()].text != name) continue;
        const auto rows = [&](std::size_t from, std::size_t to) {
          ast::Table part{table->form,
                          table->span,
                          {},
                          table->header,
                          {},
                          table->damaged,
                          table->options,
                          table->is_from_a_sheet,
                          table->path};
          const std::span cells =
              std::span(table->cells).subspan(from * table->width(), (to - from) * table->width());
          part.cells.assign(cells.begin(), cells.end());
          return part;
        };
        std::vector<ast::Table> parts{rows(0, row), rows(row, row + 1), rows(row + 1, table->row_count())};
        std::erase_if(parts, [](const ast::Table& part) { return part.cells.empty(); });
        return tree_.jobs.insert(tree_.jobs.erase(table), parts.begin(), parts.end())[row == 0 ? 0 : 1];
      }
    }
  }

  void change_job(const ast::Change& change, std::string_view name) {
    const std::optional<ast::Table> changed =
        parse_field(sources_.file_of(change.name.span), change, tree_, diagnostics_);
    if (!changed) return;
    ast::Table& job = table_of(name);
    const std::optional<Field> field = resolve_model_field(changed->header.front(), owners_);
    const bool adds = field && field->kind == FieldKind::kAfter && !replaced_.emplace(name, "after").second;
    for (int column = size_of(job.header); column-- > 0 && field && !adds;) {
      const std::optional<Field> old = resolve_model_field(job.header[column], owners_);
      // A job's own steps take the place of its routing.
      const bool is_overruled = old && old->kind == FieldKind::kRouting && field->kind == FieldKind::kSteps;
      if (!is_overruled && (!old || old->kind != field->kind || old->owner != field->owner)) continue;
      job.header.erase(job.header.begin() + column);
      job.cells.erase(job.cells.begin() + column + 1);
    }
    job.header.push_back(changed->header.front());
    job.cells.push_back(changed->cells.back());
  }

  ast::File& tree_;
  const Sources& sources_;
  Diagnostics& diagnostics_;
  NameTable owners_, things_, jobs_;
  /// The names and words whose old values are gone already.
  std::set<std::pair<std::string_view, std::string_view>> replaced_;
};

}  // namespace

void apply_changes(ast::File& tree, const Sources& sources, Diagnostics& diagnostics) {
  if (tree.changes.empty()) return;
  Changer changer(tree, sources, diagnostics);
  for (const ast::Change& change : std::exchange(tree.changes, {})) changer.apply(change);
}

void lift_counts(ast::File& tree) {
  for (ast::Machine& thing : tree.machines) {
    std::erase_if(thing.properties, [](const ast::Clause& property) { return property.keyword.text == "count"; });
    thing.properties.push_back({{"count", thing.name.span}, {{"unlimited", thing.name.span}}});
  }
}

}  // namespace shopc
