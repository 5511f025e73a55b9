#include "sema/amendments.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>

#include "model/phrases.hpp"
#include "syntax/names.hpp"

namespace shopc {
namespace {

/// Each rate of a card counts as one.
std::size_t times_stated(const ast::Machine& machine, std::string_view keyword) {
  std::size_t count = 0;
  for (const ast::Clause& property : machine.properties) {
    if (property.keyword.text != keyword) continue;
    // A rate is an amount, and perhaps a period.
    count += keyword == "rent" ? (property.arguments.size() + 1) / 2 : 1;
  }
  return count;
}

bool states_the_same(const ast::Machine& machine, const ast::Clause& property) {
  return std::ranges::any_of(machine.properties, [&](const ast::Clause& own) {
    return own.keyword.text == property.keyword.text &&
           std::ranges::equal(own.arguments, property.arguments, {}, &ast::Token::text, &ast::Token::text);
  });
}

/// A replacement that leaves out the rent would otherwise make a machine free without a word.
void warn_of_loss(const ast::Machine& old, const ast::Machine& replacement, Diagnostics& diagnostics) {
  std::vector<std::string> lost;
  for (const ast::Clause& property : old.properties) {
    const std::string_view keyword = property.keyword.text;
    const std::size_t kept = times_stated(replacement, keyword);
    // A new rate or shift takes the place of an old one, but other windows do not make up for these.
    const bool is_lost =
        keyword == "unavailable" ? !states_the_same(replacement, property) : kept < times_stated(old, keyword);
    const std::string name = fmt::format("{}'{}'", kept > 0 ? "other " : "", keyword);
    if (is_lost && std::ranges::count(lost, name) == 0) lost.push_back(name);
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
         keyword == "hours";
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

void replace_declarations(ast::File& tree, std::uint32_t amended_from, Diagnostics& diagnostics) {
  const auto is_hours = [](const ast::Clause& setting) { return setting.keyword.text == "hours"; };
  const auto is_import = [](const ast::Table& table) { return table.form == ast::Table::Form::kImport; };
  replace_all(tree.settings, is_hours, std::mem_fn(&ast::Clause::span), amended_from, message::kHoursReplaced,
              diagnostics);
  replace_all(tree.jobs, is_import, std::mem_fn(&ast::Table::span), amended_from, message::kSheetReplaced,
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
