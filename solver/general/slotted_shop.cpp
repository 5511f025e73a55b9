#include "general/slotted_shop.hpp"

#include "evaluate/timing/forward.hpp"

namespace shopc {

namespace tuning::slots {
/// A round of the bound visits each slot once for each link. Finer slots lose less to rounding.
inline constexpr std::int64_t kMostSlotsInARound = 600'000, kMostSlots = 4000;
}  // namespace tuning::slots

std::int64_t SlottedShop::count_links(const Problem& problem) {
  std::int64_t links = 0;
  for (int task = 0; task < problem.task_count(); ++task) {
    const bool is_last = task + 1 == problem.end_task(problem.task(task).job);
    links += std::ssize(problem.modes_of(task)) * (is_last ? 1 : std::ssize(problem.modes_of(task + 1)));
  }
  return links;
}

std::optional<SlottedShop> SlottedShop::of(const Problem& problem, std::span<const Time> heads, Time horizon) {
  SlottedShop slotted(problem);
  slotted.cut_time(horizon);
  if (!slotted.choose_unit(horizon)) return std::nullopt;
  for (int task = 0; task < problem.task_count(); ++task)
    for (const Problem::Mode& mode : problem.modes_of(task)) slotted.add_choice(task, mode, heads[task]);
  return slotted;
}

void SlottedShop::cut_time(Time horizon) {
  using namespace tuning::slots;
  const std::int64_t most_slots =
      std::clamp<std::int64_t>(kMostSlotsInARound / count_links(*problem_), 1, kMostSlots);
  const Time step = problem_->widest_step();
  width_ = step;
  for (const Machine& machine : problem_->model().machines)
    raise_to(width_,
             step * ((ceil_count(machine.calendar.open_before(horizon), step) + most_slots - 1) / most_slots));
  for (const Machine& machine : problem_->model().machines)
    slots_.push_back(static_cast<int>(floor_count(machine.calendar.open_before(horizon), width_)));
}

int SlottedShop::slot_at(MachineId machine, Time instant) const {
  return static_cast<int>(
      std::min<std::int64_t>(slots_[machine], floor_count(calendar_of(machine).open_before(instant), width_)));
}

Time SlottedShop::end_at(MachineId machine, int slot) const {
  return slot == 0 ? Time{} : calendar_of(machine).earliest(width_ * slot);
}

Amount SlottedShop::cost_of(const Job& job, Time end) const {
  Metrics metrics;
  count_completion(problem_->model(), job, std::max(end, job.release), metrics);
  // These are no sums over the jobs. They are never negative, so the goal is no less without them.
  metrics.makespan = metrics.max_tardiness = {};
  return metrics[problem_->model().objectives.front()];
}

bool SlottedShop::choose_unit(Time horizon) {
  // Sums over all jobs and slots then stay far inside 64 bits.
  constexpr std::int64_t kLargestCost = std::int64_t{1} << 36;
  const Model& model = problem_->model();
  const Goal& goal = model.objectives.front();
  Amount largest;
  for (const Job& job : model.jobs) {
    const Amount per_step = job.weight * problem_->widest_step();
    for (const Amount rise : {weighted(per_step, goal.factor(Objective::kTardiness)),
                              weighted(per_step, goal.factor(Objective::kFlowTime)),
                              weighted(model.scale.once(job.weight), goal.factor(Objective::kLateJobs))})
      unit_.raw = common_divisor(unit_.raw, rise.raw);
    raise_to(largest, cost_of(job, horizon));
  }
  if (!largest || largest.raw / unit_.raw > kLargestCost) return false;
  parts_ = kLargestCost / static_cast<std::int64_t>(std::max<Int128>(1, largest.raw / unit_.raw));
  return true;
}

const std::vector<int>& SlottedShop::next_starts(MachineId from, MachineId to, Time lag) {
  const auto [entry, is_new] = next_starts_.try_emplace({from, to, lag});
  for (int slot = 0; is_new && slot <= slots_[from]; ++slot)
    entry->second.push_back(slot_at(to, capped(end_at(from, slot) + lag)));
  return entry->second;
}

void SlottedShop::add_choice(int task, const Problem::Mode& mode, Time head) {
  const auto machine_of = [&](const Problem::Mode& each) {
    return problem_->resource(each.demand.first_resource).machine;
  };
  const MachineId machine = machine_of(mode);
  const auto slots_in = [&](Time length) {
    return static_cast<int>(std::min<std::int64_t>(slots_[machine], floor_count(length, width_)));
  };
  Choice& choice = choices_.emplace_back(Choice{machine, std::max(slot_at(machine, head), slots_in(mode.lead)),
                                                slots_in(mode.lead), slots_in(mode.work)});
  if (task + 1 < problem_->end_task(mode.job)) {
    for (const Problem::Mode& next : problem_->modes_of(task + 1))
      choice.next_starts.push_back(&next_starts(machine, machine_of(next), mode.lag));
    return;
  }
  for (int slot = 0; slot <= slots_[machine]; ++slot)
    choice.end_costs.push_back(
        static_cast<std::int64_t>(cost_of(problem_->model().jobs[mode.job], end_at(machine, slot)).raw /
                                  unit_.raw) *
        parts_);
}

}  // namespace shopc
