#include "report/operation_table.hpp"

#include <utility>

#include "problem/holdings.hpp"
#include "problem/progress.hpp"

namespace shopc {
namespace {

struct Columns {
  bool has_copies = false, has_holds = false, has_setups = false;
  /// Those that a planner fills in for a replan.
  bool has_progress = false;
};

/// The copy's past, if a setup that holds something was under way on it at now; otherwise null.
const CopyProgress* begun_setup_of(const Model& model, const WorkList& list) {
  const CopyProgress* past = past_of(model, list.machine, list.copy);
  return past != nullptr && !past->set_for.empty() && !model.machines[list.machine].needs_of_setup().empty()
             ? past
             : nullptr;
}

Columns columns_of(const Model& model, const Schedule& schedule) {
  const Features used = features_of(model);
  const auto serves_a_setup = [](const WorkList& list) {
    return std::ranges::count(list.operations, Activity::Role::kHeldForSetup, &Activity::role) > 0;
  };
  const auto has_begun_setup = [&](const WorkList& list) { return begun_setup_of(model, list) != nullptr; };
  const bool has_setups = std::ranges::any_of(schedule.work_lists, serves_a_setup) ||
                          std::ranges::any_of(schedule.work_lists, has_begun_setup);
  return {used.has(Feature::kCopies), used.has(Feature::kHolds), used.has(Feature::kHolds) && has_setups,
          model.progress || (model.dates && model.chooses_times() && !used.has(Feature::kUnits))};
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
  if (columns.has_progress) headings.insert(headings.end(), {"left", "pin", "status"});
  return headings;
}

void for_each_operation_row(const Model& model, const Schedule& schedule,
                            const std::function<void(OperationId, std::span<const OperationCell>)>& visit) {
  const Columns columns = columns_of(model, schedule);
  const Holdings holdings(model, schedule);
  const std::size_t width = operation_headings(model, schedule).size();
  std::vector<OperationCell> cells;
  for (const WorkList& list : schedule.work_lists) {
    const std::string machine =
        model.machines[list.machine].is_stand_in() ? "" : model.name_of(list.machine, list.unit);
    const int copy = copy_number(model, list);
    auto setup = list.setups.begin();
    const CopyProgress* begun = begun_setup_of(model, list);
    for (const Activity& step : list.operations) {
      if (!step.is_own()) continue;
      const std::string with = holdings.text_of(holdings.of_work(step.operation)),
                        setup_with = holdings.text_of(holdings.of_setup(step.operation));
      cells = {std::string_view(model.jobs[step.job].name), unless_empty(machine), step.start, step.end};
      if (columns.has_copies) cells.push_back(copy > 0 ? copy : OperationCell{});
      if (columns.has_holds) cells.push_back(unless_empty(with));
      const bool has_setup = setup != list.setups.end() && setup->operation == step.operation;
      OperationCell setup_start = has_setup && !setup_with.empty() ? setup->start : OperationCell{};
      if (const CopyProgress* past = is_fact(model, step.operation) ? nullptr : std::exchange(begun, nullptr);
          past != nullptr && std::ranges::binary_search(past->set_for, step.job))
        setup_start = past->setup_start;
      if (columns.has_setups) cells.insert(cells.end(), {setup_start, unless_empty(setup_with)});
      if (has_setup) ++setup;
      const bool is_pinned = model.is_pinned(step.operation) && model.progress->steps[step.operation].states_pin;
      if (columns.has_progress) cells.insert(cells.end(), {{}, is_pinned ? "yes" : OperationCell{}, {}});
      visit(step.operation, cells);
    }
  }
  // The next replan must know of them too.
  for (OperationId operation{0}; operation < model.operations.count() && model.progress; ++operation) {
    const StepProgress& step = model.progress->steps[operation];
    if (step.state != StepProgress::State::kOver) continue;
    cells.assign(width, {});
    cells[0] = std::string_view(model.jobs[model.operations.job_of(operation)].name);
    if (step.machine != model.stand_in()) cells[1] = std::string_view(model.machines[step.machine].name);
    cells.back() = "done";
    visit(operation, cells);
  }
}

}  // namespace shopc
