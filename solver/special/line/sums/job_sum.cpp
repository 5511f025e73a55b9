#include "special/line/sums/job_sum.hpp"

#include <numeric>
#include <utility>

namespace shopc {

bool minimizes_job_sum(const Model& model) {
  const std::optional<Objective> first = model.objectives.front().plain;
  return first == Objective::kFlowTime || first == Objective::kTardiness;
}

JobSum::JobSum(const Grid<Ticks>& grid) : weights(grid.jobs), dues(grid.jobs) {
  const Model& model = grid.line->model();
  if (!minimizes_job_sum(model)) return;
  is_linear = model.objectives.front().plain == Objective::kFlowTime;
  std::int64_t step = 0;
  for (const JobId job : model.jobs.ids()) {
    const Job& facts = model.jobs[job];
    const std::int64_t due = (is_linear ? facts.release : facts.due.value_or(kNever)).raw / grid.scale.tick.raw;
    if (due > grid.scale.horizon) continue;
    dues[job] = due;
    step = std::gcd(step, weights[job] = facts.weight.raw);
  }
  raise_to<std::int64_t>(step, 1);
  for (std::int64_t& weight : weights) total_weight += weight /= step;
  unit = Rate{step} * grid.scale.tick;
}

std::vector<Ticks> completions_of(const Grid<Ticks>& grid, const Order& order) {
  std::vector<Ticks> front(grid.machines), completions;
  JobId previous;
  for (const JobId job : order) {
    grid.follow(front.data(), std::exchange(previous, job), job, front.data());
    completions.push_back(front.back());
  }
  return completions;
}

}  // namespace shopc
