#include "import/planner/declarations.hpp"

#include <algorithm>
#include <utility>

#include "syntax/names.hpp"
#include "syntax/times.hpp"

namespace shopc {
namespace {

bool has_same_period(const ast::Clause& rent, const ast::Clause& card) {
  const auto period_at = [](const ast::Clause& clause, std::size_t amount) {
    return amount + 1 < clause.arguments.size() ? time_unit_named(clause.arguments[amount + 1].text) : std::nullopt;
  };
  for (std::size_t amount = 0; amount < card.arguments.size(); amount += 2)
    if (!period_at(card, amount) || period_at(card, amount) == period_at(rent, 0)) return true;
  return false;
}

bool is_replaced_by(const ast::Clause& own, const ast::Clause& stated, OwnRates rates) {
  const std::string_view keyword = own.keyword.text, other = stated.keyword.text;
  if (keyword == "hours" || keyword == "calendar") return other == "calendar" || is_weekly_hours(stated);
  if (keyword == "rent") return other == "rent" && has_same_period(own, stated);
  return keyword == other || (keyword == "running" && other == "rent" && rates == OwnRates::kGiveWay);
}

}  // namespace

void declare_things(std::vector<ast::Machine> things, OwnRates rates, ast::File& file) {
  NameTable names;
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < things.size(); ++place)
    if (names.add(things[place].name.text) == NameTable::kMissing) places.push_back(place);
  std::vector<char> is_joined(places.size());
  for (ast::Machine& stated : file.machines) {
    const int index = names.find(stated.name.text);
    if (index < 0 || std::exchange(is_joined[index], 1) != 0) {
      things.push_back(std::move(stated));
      continue;
    }
    ast::Machine& thing = things[places[index]];
    std::erase_if(thing.properties, [&](const ast::Clause& own) {
      return std::ranges::any_of(stated.properties,
                                 [&](const ast::Clause& other) { return is_replaced_by(own, other, rates); });
    });
    stated.properties.insert(stated.properties.begin(), thing.properties.begin(), thing.properties.end());
    thing = std::move(stated);
  }
  file.machines = std::move(things);
}

ast::Clause clause_of(std::string_view keyword, std::string argument, Span span, ast::File& file) {
  return {{keyword, span}, {{file.keep(std::move(argument)), span}}};
}

bool is_weekly_hours(const ast::Clause& clause) {
  const auto is_dated = [](const ast::Token& text) {
    return parse_hours(text.text).value_or(WrittenHours{}).date.has_value();
  };
  return clause.keyword.text == "hours" && std::ranges::none_of(clause.arguments, is_dated);
}

bool has_clause(const std::vector<ast::Clause>& clauses, std::string_view keyword) {
  return std::ranges::any_of(clauses, [&](const ast::Clause& clause) { return clause.keyword.text == keyword; });
}

}  // namespace shopc
