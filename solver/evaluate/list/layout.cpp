#include "evaluate/list/layout.hpp"

namespace shopc {

Time Layout::start_of_operation(int first_part) const {
  Time start = start_of(first_part);
  for (int part = first_part + 1; part < size_of(runs_) && problem_->task(part).is_later_part; ++part)
    lower_to(start, start_of(part));
  return start;
}

Time Layout::wait_before(int task) const {
  const int previous = runs_[task].previous;
  if (previous == kNone || problem_->task(task).is_later_part) return {};
  return start_of_operation(task) - mode_of(previous).lag - end_of_operation(previous);
}

Time Layout::setup_before(int task) const {
  const int before = runs_[task].before;
  return Problem::setup_between(resource_of(task), before == kNone ? nullptr : &mode_of(before), mode_of(task));
}

Use Layout::use_by(int task) const {
  const Problem::Resource& resource = resource_of(task);
  const Time setup = setup_before(task);
  Use use{setup ? resource.calendar->latest(runs_[task].open_start - setup) : start_of(task), runs_[task].end,
          task};
  if (const Interval placed = placed_setup(task); placed.end > placed.start) use.from = placed.start;
  if (!resource.blocks) return use;
  int last_part = task;
  while (last_part + 1 < size_of(runs_) && problem_->task(last_part + 1).is_later_part) ++last_part;
  if (const int next = runs_[last_part].next; next != kNone)
    raise_to(use.until, start_of_operation(next) - mode_of(task).lag);
  return use;
}

void Layout::sum_up() {
  const Model& model = problem_->model();
  metrics_ = {};
  hires_.clear();
  held_.clear();
  fleets_.clear();
  for (const JobId job : model.jobs.ids()) {
    const Time done = completion(job);
    count_completion(model, model.jobs[job], done, metrics_);
    count_overrun(model.jobs[job], done, metrics_);
  }
  if (!problem_->features().has(Feature::kMinimizesWaiting)) return;
  for (int task = 0; task < size_of(runs_); ++task) metrics_.waiting += to_amount(wait_before(task));
  if (model.progress)
    for (const JobProgress& job : model.progress->jobs) metrics_.waiting += to_amount(job.waited);
}

bool Layout::count_changes() {
  std::int64_t changes = 0;
  for (int task = 0; task < size_of(runs_); ++task) {
    if (problem_->planned(task).start == kNever || stays(task)) continue;
    if (problem_->planned(task).is_pinned) return false;
    ++changes;
  }
  metrics_.changes = problem_->model().scale.once(kUnitRate) * changes;
  return true;
}

Plan Layout::plan(std::span<const int> tasks) const {
  Plan plan{problem_->route(), {}, {}, std::vector<Placement>(runs_.size())};
  for (const int task : tasks) {
    const Run& run = runs_[task];
    const int step = run.previous == kNone ? 0 : plan.placements[run.previous].step + 1;
    plan.placements[task] = {run.resource, 0, step, start_of(task)};
    if (step == 0 && !problem_->task(task).is_later_part) plan.order.push_back(problem_->task(task).job);
  }
  for (int resource = 0; resource < problem_->resource_count(); ++resource)
    for (int task = first_on(resource), turn = 0; task != kNone && problem_->resource(resource).stock == kNone;
         task = runs_[task].after)
      plan.placements[task].turn = turn++;
  for (int task = 0; task < size_of(runs_) && !problem_->joints().empty(); ++task) {
    const Interval setup = placed_setup(task);
    plan.staffing.push_back({runs_[task].mode, setup.end > setup.start ? setup.start : kNever});
  }
  for (const auto& [resource, task, is_for_setup] : held_)
    (is_for_setup ? plan.staffing[task].setup_copies : plan.staffing[task].copies).push_back(resource);
  for (int task = 0; task < size_of(modes_); ++task)
    if (runs_[task].leader != kNone) problem_->join_load(plan, task, runs_[task].leader);
  plan.shifts = problem_->model().shifts;
  return plan;
}

std::vector<int> fleets_in_use(const Problem& problem, const Layout& layout) {
  std::vector<int> fleets;
  for (const Problem::Stock& stock : problem.stocks())
    fleets.push_back(stock.price == Problem::Stock::Price::kFlat
                         ? std::max(stock.owned, layout.fleets()[fleets.size()])
                         : stock.capacity);
  return fleets;
}

}  // namespace shopc
