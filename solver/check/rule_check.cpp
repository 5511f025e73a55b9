#include "check/rule_check.hpp"

namespace shopc {
namespace {

/// Walks the open stretches from the end of the work before: first through the setup, then to the first one that
/// lets the operation begin.
bool starts_at_first_chance(const Activity& operation, Time free, Time setup, Time arrival, bool is_unbroken,
                            WindowList& windows) {
  if (operation.start == std::max(arrival, free + setup)) return true;
  const auto* stretches = windows.open_stretches(free, operation.start + operation.work);
  if (stretches == nullptr) return true;
  Time ready = std::max(free, arrival);
  for (auto [from, to] : *stretches) {
    if (setup) {
      const Time part = std::min(setup, to - from);
      setup -= part;
      raise_to(ready, from + part);
    }
    if (setup) continue;
    const Time start = std::max(from, ready), needed = is_unbroken ? operation.work : Time{1};
    if (operation.work && to - start >= needed) return operation.start == start;
  }
  return !operation.work && operation.start == ready;
}

}  // namespace

bool starts_as_early_as_ruled(const Model& model, const WorkList& list, Time free_from, WindowList& windows,
                              const std::function<Time(const Activity&)>& arrival_of) {
  auto next_setup = list.setups.begin();
  const auto setup_before = [&](const Activity& operation) {
    const bool has_one = next_setup != list.setups.end() && next_setup->operation == operation.operation;
    return has_one ? (next_setup++)->work : Time{};
  };

  // Gapless work moves as a whole, so it is as early as it can be if anything at all holds it back.
  if (model.machines[list.machine].no_idle) {
    const Activity& first = list.operations.front();
    return windows.holds_exactly(free_from, first.start, setup_before(first)) ||
           std::ranges::any_of(list.operations, [&](const Activity& operation) {
             return windows.holds_exactly(arrival_of(operation), operation.start, {});
           });
  }
  for (const Activity& operation : list.operations) {
    if (!starts_at_first_chance(operation, free_from, setup_before(operation), arrival_of(operation),
                                model.machines[list.machine].forbids_pauses, windows))
      return false;
    free_from = operation.end;
  }
  return true;
}

}  // namespace shopc
