#include "sema/amendments.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <unordered_set>

#include "base/phrases.hpp"
#include "import/planner/declarations.hpp"
#include "syntax/names.hpp"
#include "syntax/times.hpp"

namespace shopc {
namespace {

std::vector<ast::Clause> properties_named(const ast::Machine& machine, std::string_view keyword) {
  std::vector<ast::Clause> named;
  std::ranges::copy_if(machine.properties, std::back_inserter(named),
                       [&](const ast::Clause& property) { return property.keyword.text == keyword; });
  return named;
}

/// As they are written. A plain rent has an empty one.
std::set<std::string_view> rent_periods(const ast::Machine& machine) {
  std::set<std::string_view> periods;
  for (const ast::Clause& rent : properties_named(machine, "rent"))
    for (std::size_t amount = 0; amount < rent.arguments.size(); amount += 2)
      periods.insert(amount + 1 < rent.arguments.size() ? rent.arguments[amount + 1].text : "");
  return periods;
}

/// A new value takes the place of the old one, but another window does not make up for this one, nor a day rate
/// for a card's week rate.
bool is_lost(const ast::Clause& property, const ast::Machine& old, const ast::Machine& replacement) {
  const std::string_view keyword = property.keyword.text;
  const std::vector<ast::Clause> restated = properties_named(replacement, keyword);
  if (keyword == "unavailable")
    return std::ranges::none_of(restated, [&](const ast::Clause& other) {
      return std::ranges::equal(other.arguments, property.arguments, {}, &ast::Token::text, &ast::Token::text);
    });
  if (keyword == "rent" && rent_periods(old).size() > 1) return loses_rates(old, replacement);
  return restated.size() < properties_named(old, keyword).size();
}

/// A replacement that leaves out the rent would otherwise make a machine free without a word.
void warn_of_loss(const ast::Machine& old, const ast::Machine& replacement, Diagnostics& diagnostics) {
  std::vector<std::string> lost;
  for (const ast::Clause& property : old.properties) {
    const std::string_view keyword = property.keyword.text;
    const bool keeps_any = !properties_named(replacement, keyword).empty();
    const std::string name = fmt::format("{}'{}'", keeps_any ? "other " : "", keyword);
    if (std::ranges::count(lost, name) == 0 && is_lost(property, old, replacement)) lost.push_back(name);
  }
  if (!lost.empty())
    diagnostics.report(message::kPropertiesDropped, replacement.name.span, old.name.text, list_text(lost));
}

/// An amendment takes the place of the item that it replaces, so that machines keep their order. `on_replace` is
/// given the old item and the new.
template <class Item>
void replace_by_name(std::vector<Item>& items, ast::Token Item::*name, std::uint32_t amended_from,
                     auto on_replace) {
  std::vector<Item> kept;
  for (Item& item : items) {
    const ast::Token& own = item.*name;
    int replaced = NameTable::kMissing;
    if (own.span.begin >= amended_from) {
      NameTable names;
      for (const Item& earlier : kept) names.add((earlier.*name).text);
      if (const int index = names.find(own.text); index >= 0) {
        const auto has_name = [&](const Item& earlier) { return (earlier.*name).text == names.names()[index]; };
        replaced = static_cast<int>(std::ranges::find_if(kept, has_name) - kept.begin());
      }
    }
    if (replaced >= 0) on_replace(kept[replaced], item);
    (replaced < 0 ? kept.emplace_back() : kept[replaced]) = std::move(item);
  }
  items = std::move(kept);
}

bool may_be_repeated(const ast::Clause& setting) {
  const std::string_view keyword = setting.keyword.text;
  return keyword == "block" || keyword == "group" || keyword == "precedence" || keyword == "closed" ||
         keyword == "hours" || keyword == "overtime";
}

/// If any amendment is of the kind, all the file's own items of that kind go, each with a note.
template <class Item>
void replace_all(std::vector<Item>& items, auto is_of_the_kind, auto span_of, std::uint32_t amended_from,
                 const Message& note, Diagnostics& diagnostics) {
  const auto is_new = [&](const Item& item) { return is_of_the_kind(item) && span_of(item).begin >= amended_from; };
  const auto is_old = [&](const Item& item) { return is_of_the_kind(item) && !is_new(item); };
  if (std::ranges::none_of(items, is_new)) return;
  for (const Item& item : items)
    if (is_old(item)) diagnostics.report(note, span_of(item));
  std::erase_if(items, is_old);
}

void drop_rows(ast::Table& table, const std::unordered_set<std::string_view>& names) {
  std::vector<ast::Token> kept;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::span cells = std::span(table.cells).subspan(row * table.width(), table.width());
    if (!names.contains(cells.front().text)) kept.insert(kept.end(), cells.begin(), cells.end());
  }
  table.cells = std::move(kept);
}

}  // namespace

bool loses_rates(const ast::Machine& old, const ast::Machine& replacement) {
  return rent_periods(old).size() > 1 && !std::ranges::includes(rent_periods(replacement), rent_periods(old));
}

void replace_declarations(ast::File& tree, std::uint32_t amended_from, Diagnostics& diagnostics) {
  const auto is_import = [](const ast::Table& table) { return table.path.span.is_known(); };
  replace_all(tree.settings, is_weekly_hours, std::mem_fn(&ast::Clause::span), amended_from,
              message::kHoursReplaced, diagnostics);
  for (std::vector<ast::Table>* tables : {&tree.jobs, &tree.machine_sheets, &tree.routing_sheets})
    replace_all(*tables, is_import, std::mem_fn(&ast::Table::span), amended_from, message::kSheetReplaced,
                diagnostics);

  const auto repeats =
      std::stable_partition(tree.settings.begin(), tree.settings.end(), std::not_fn(may_be_repeated));
  const std::vector<ast::Clause> repeated(repeats, tree.settings.end());
  tree.settings.erase(repeats, tree.settings.end());
  const auto silently = [](const auto& /*old*/, const auto& /*replacement*/) {};
  replace_by_name(tree.settings, &ast::Clause::keyword, amended_from, silently);
  tree.settings.insert(tree.settings.end(), repeated.begin(), repeated.end());
  replace_by_name(tree.machines, &ast::Machine::name, amended_from,
                  [&](const ast::Machine& old, const ast::Machine& replacement) {
                    warn_of_loss(old, replacement, diagnostics);
                  });
  replace_by_name(tree.calendars, &ast::Machine::name, amended_from, silently);
  replace_by_name(tree.routings, &ast::Routing::name, amended_from, silently);
  replace_by_name(tree.changeovers, &ast::Table::subject, amended_from, silently);
}

void replace_jobs(ast::File& tree, std::uint32_t amended_from) {
  for (std::size_t index = 0; index < tree.jobs.size(); ++index) {
    const ast::Table& amendment = tree.jobs[index];
    if (amendment.span.begin < amended_from) continue;
    const std::span earlier(tree.jobs.data(), index);
    NameTable names;
    for (const ast::Table& table : earlier)
      for (std::size_t row = 0; row < table.row_count(); ++row) names.add(table.cells[row * table.width()].text);
    std::unordered_set<std::string_view> replaced;
    for (std::size_t row = 0; row < amendment.row_count(); ++row)
      if (const int found = names.find(amendment.cells[row * amendment.width()].text); found >= 0)
        replaced.insert(names.names()[found]);
    if (replaced.empty()) continue;
    for (ast::Table& table : earlier) drop_rows(table, replaced);
  }
  // A `job` statement is its one row.
  std::erase_if(tree.jobs, [](const ast::Table& table) {
    return table.form == ast::Table::Form::kStatement && table.cells.empty();
  });
}

}  // namespace shopc
