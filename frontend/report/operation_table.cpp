#include "report/operation_table.hpp"

#include "problem/holdings.hpp"

namespace shopc {
namespace {

struct Columns {
  bool has_copies = false, has_holds = false, has_setups = false;
};

Columns columns_of(const Model& model, const Schedule& schedule) {
  const Features used = features_of(model);
  const auto serves_a_setup = [](const WorkList& list) {
    return std::ranges::count(list.operations, Activity::Role::kHeldForSetup, &Activity::role) > 0;
  };
  return {used.has(Feature::kCopies), used.has(Feature::kHolds),
          used.has(Feature::kHolds) && std::ranges::any_of(schedule.work_lists, serves_a_setup)};
}

OperationCell unless_empty(const std::string& text) {
  return text.empty() ? OperationCell{} : std::string_view(text);
}

}  // namespace

std::vector<const char*> operation_headings(const Model& model, const Schedule& schedule) {
  const Columns columns = columns_of(model, schedule);
  std::vector<const char*> headings{"job", "machine", "start", "end"};
  if (columns.has_copies) headings.push_back("copy");
  if (columns.has_holds) headings.push_back("with");
  if (columns.has_setups) headings.insert(headings.end(), {"setup_start", "setup_with"});
  return headings;
}

void for_each_operation_row(const Model& model, const Schedule& schedule,
                            const std::function<void(std::span<const OperationCell>)>& visit) {
  const Columns columns = columns_of(model, schedule);
  const Holdings holdings(model, schedule);
  std::vector<OperationCell> cells;
  for (const WorkList& list : schedule.work_lists) {
    const std::string machine =
        model.machines[list.machine].is_stand_in() ? "" : model.name_of(list.machine, list.unit);
    const int copy = copy_number(model, list);
    auto setup = list.setups.begin();
    for (const Activity& step : list.operations) {
      if (!step.is_own()) continue;
      const std::string with = holdings.text_of(holdings.of_work(step.operation)),
                        setup_with = holdings.text_of(holdings.of_setup(step.operation));
      cells = {std::string_view(model.jobs[step.job].name), unless_empty(machine), step.start, step.end};
      if (columns.has_copies) cells.push_back(copy > 0 ? copy : OperationCell{});
      if (columns.has_holds) cells.push_back(unless_empty(with));
      if (columns.has_setups)
        cells.insert(cells.end(), {setup_with.empty() ? OperationCell{} : setup->start, unless_empty(setup_with)});
      if (setup != list.setups.end() && setup->operation == step.operation) ++setup;
      visit(cells);
    }
  }
}

}  // namespace shopc
