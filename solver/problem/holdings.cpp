#include "problem/holdings.hpp"

#include "problem/plan_names.hpp"

namespace shopc {

Holdings::Holdings(const Model& model, const Schedule& schedule) : model_(model) {
  for (const WorkList& list : schedule.work_lists) {
    for (const Activity& activity : list.operations) {
      if (activity.is_own()) continue;
      Table& table = activity.role == Activity::Role::kHeld ? work_ : setups_;
      table.resize(model.operations.count());
      std::vector<Entry>& entries = table[activity.operation];
      if (entries.empty() || entries.back().thing != list.machine) entries.push_back({list.machine});
      entries.back().amount += activity.amount;
      if (model.machines[list.machine].has_numbers()) entries.back().copies.push_back(list.copy);
    }
  }
}

std::string Holdings::text_of(std::span<const Entry> entries) const {
  std::string text;
  const auto add = [&](const std::string& term) { text += (text.empty() ? "" : " + ") + term; };
  for (const auto& [thing, amount, copies] : entries) {
    const std::string& name = model_.machines[thing].name;
    const bool is_plain =
        name.find_first_of("+#(),\"' ") == std::string::npos && name.front() > '9' && name != "or";
    const std::string written = is_plain ? name : quoted_name(name);
    if (copies.empty()) add(amount == kWhole ? written : amount_text(amount) + " " + written);
    for (const int copy : copies) add(copy_name(written, model_.machines[thing].count > 1 ? copy + 1 : 0));
  }
  return text;
}

}  // namespace shopc
