#include "special/makespan/stages.hpp"

#include <utility>

namespace shopc {
namespace {

bool has_one_way(const Problem& problem) {
  const int stages = problem.end_task(JobId{0});
  for (const JobId job : problem.model().jobs.ids()) {
    if (problem.model().chooses_way(job) || problem.task_count(job) != stages) return false;
    for (int stage = 0; stage < stages; ++stage) {
      const std::span<const Problem::Mode> modes = problem.modes_of(problem.first_task(job) + stage);
      if (modes.size() > 1 ||
          modes.front().demand.first_resource != problem.modes_of(stage).front().demand.first_resource)
        return false;
    }
  }
  std::vector<char> is_visited(problem.resource_count());
  for (int stage = 0; stage < stages; ++stage)
    if (std::exchange(is_visited[problem.modes_of(stage).front().demand.first_resource], 1) != 0) return false;
  return true;
}

}  // namespace

std::optional<Stages> Stages::of(const Problem& problem) {
  if (problem.features().has(Feature::kChangeovers) || !has_one_way(problem)) return std::nullopt;
  const Model& model = problem.model();
  const auto steps = [&](Time time) { return time.raw / problem.grid().raw; };
  Stages stages(problem);
  stages.mean_work_ = static_cast<double>(steps(problem.mean_work()));
  for (const Job& job : model.jobs) stages.releases_.push_back(steps(job.release));
  stages.horizon_ = std::ranges::max(stages.releases_);
  stages.is_plain_ = stages.horizon_ == 0;
  for (int stage = 0; stage < problem.end_task(JobId{0}); ++stage) {
    const Problem::Mode& first = problem.modes_of(stage).front();
    stages.copies_.push_back(first.demand.copies());
    std::vector<Cell>& cells = stages.cells_.emplace_back();
    for (const JobId job : model.jobs.ids()) {
      const Problem::Mode& mode = problem.modes_of(problem.first_task(job) + stage).front();
      cells.push_back({steps(mode.work), steps(mode.lead + mode.trail), steps(mode.lag)});
      stages.is_plain_ &= cells.back().setup == 0 && cells.back().lag == 0;
      stages.horizon_ =
          std::min(kNever.raw, stages.horizon_ + cells.back().work + cells.back().setup + cells.back().lag);
    }
  }
  return stages;
}

Stages Stages::mirrored() const {
  assert(is_plain_);
  Stages mirror = *this;
  std::ranges::reverse(mirror.cells_);
  std::ranges::reverse(mirror.copies_);
  mirror.is_mirrored_ = !is_mirrored_;
  return mirror;
}

TaskList Stages::list(const Orders& orders) const {
  TaskList list(*problem_);
  list.tasks.clear();
  std::vector<std::int64_t> ready = releases_;
  for (int stage = 0; stage < stage_count(); ++stage) {
    std::vector<std::int64_t> free_from(copies_[stage]);
    for (const int job : orders[stage]) {
      const Cell& cell = cells_[stage][job];
      const auto copy = std::ranges::min_element(free_from);
      *copy = std::max(ready[job], *copy + cell.setup) + cell.work;
      ready[job] = *copy + cell.lag;
      const int task = problem_->first_task(JobId{job}) + (is_mirrored_ ? stage_count() - 1 - stage : stage);
      list.tasks.push_back(task);
      list.choices[task].resource =
          problem_->modes_of(task).front().demand.first_resource + static_cast<int>(copy - free_from.begin());
    }
  }
  if (is_mirrored_) std::ranges::reverse(list.tasks);
  return list;
}

}  // namespace shopc
