// What the steps of a schedule hold, gathered from its work lists.
#pragma once

#include "problem/schedule.hpp"

namespace shopc {

class Holdings {
 public:
  struct Entry {
    MachineId thing;
    int amount = 0;
    /// From 0. None for a pool.
    std::vector<int> copies{};
  };

  Holdings(const Model& model, const Schedule& schedule);

  /// Each comes in the order of the work lists.
  [[nodiscard]] std::span<const Entry> of_work(OperationId operation) const { return in(work_, operation); }
  [[nodiscard]] std::span<const Entry> of_setup(OperationId operation) const { return in(setups_, operation); }
  /// As in "digger #1 + digger #2 + 1/2 operator". A name that could be misread there is in quotes.
  [[nodiscard]] std::string text_of(std::span<const Entry> entries) const;

 private:
  using Table = ByOperation<std::vector<Entry>>;

  static std::span<const Entry> in(const Table& table, OperationId operation) {
    return table.empty() ? std::span<const Entry>{} : table[operation];
  }

  const Model& model_;
  /// Empty if nothing is held.
  Table work_, setups_;
};

/// As it is written after `with`. `name_text` writes a thing's name.
std::string needs_text(const Model& model, const Needs& needs, auto name_text) {
  std::string text;
  for (const std::vector<Holding>& term : needs) {
    std::string options;
    for (const auto& [thing, amount] : term)
      options += (options.empty() ? "" : " or ") + (amount == kWhole ? "" : amount_text(amount) + " ") +
                 name_text(model.machines[thing].name);
    text += (text.empty() ? "" : " + ") + (term.size() > 1 ? "(" + options + ")" : options);
  }
  return text;
}

}  // namespace shopc
