// What the public handles hold.
#pragma once

#include "cli/recipe.hpp"
#include "report/reasons.hpp"
#include "report/result.hpp"
#include "sema/origins.hpp"
#include "shopc/shopc.hpp"
#include "source/source.hpp"
#include "source/unicode.hpp"

namespace shopc {

struct Shop::State {
  std::vector<ResolvedDiagnostic> messages;
  std::string warnings;
  Model model;
  /// With these, a conflict is shown at the lines that cause it.
  Origins origins;
  Sources sources;
  bool is_from_a_table;
  /// With these, it is read again for each scenario.
  Recipe recipe;
  std::vector<std::string> scenarios;
  /// Set if the model has taken in a table since, and so differs from what was written.
  std::optional<std::string> text;
};

struct Answer::State {
  /// Keeps the model that `result` refers to.
  std::shared_ptr<const void> shop;
  Result result;
};

inline const Schedule& required_schedule(const Result& result) {
  if (!result.solution.schedule) throw UsageError("there is no plan: " + reason_text(result));
  return *result.solution.schedule;
}

/// A page shows a control character in another form, so a name may have that too.
template <class Id, class Item>
Id index_named(const IndexedVector<Id, Item>& items, const std::string& name, const std::string& kind) {
  auto found = std::ranges::find(items, name, &Item::name);
  if (found == items.end())
    found = std::ranges::find(items, name, [](const Item& item) { return printable(item.name); });
  if (found == items.end()) throw UsageError("there is no " + kind + " '" + name + "'");
  return Id{static_cast<int>(found - items.begin())};
}

template <class Ids, class Items>
std::vector<std::string> names_of(const Ids& ids, const Items& items) {
  std::vector<std::string> names;
  names.reserve(ids.size());
  for (const auto id : ids) names.push_back(items[id].name);
  return names;
}

}  // namespace shopc
