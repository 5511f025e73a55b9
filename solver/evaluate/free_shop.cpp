#include "evaluate/free_shop.hpp"

#include <map>
#include <numeric>

#include "evaluate/timing/time_grid.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr int kMostStretches = 200'000;
}  // namespace tuning::free_shop

FreeShop::FreeShop(const Model& model, Route route, Budget* budget)
    : model_(model), route_(std::move(route)), features_(features_of(model)) {
  if (model.allows_overtaking) {
    lay_out_copies();
    check_gaps();
  } else {
    lay_out(Line(model, route_, budget));
  }
  if (obstacle_) return;
  if (!model.precedences.empty()) awaited_ = awaiting_ = ByJob<Order>(model.jobs.size());
  for (const auto& [earlier, later] : model.precedences) {
    awaited_[later].push_back(earlier);
    awaiting_[earlier].push_back(later);
  }
  measure();
  tabulate_calendars();
}

int FreeShop::option_on(int task, int resource) const {
  for (int index = tasks_[task].first_option; index < tasks_[task].end_option; ++index)
    if (resource >= options_[index].first_resource && resource < options_[index].end_resource) return index;
  return kNone;
}

void FreeShop::add_resource(MachineId machine, int unit, int copy) {
  const Machine& facts = model_.machines[machine];
  resources_.push_back({.machine = machine,
                        .unit = unit,
                        .copy = copy,
                        .changeovers = facts.changeovers.empty() ? nullptr : &facts.changeovers,
                        .tariff = facts.is_free(copy) ? nullptr : &facts.tariff,
                        .allows_rehire = facts.terms.allows_rehire && !facts.is_free(copy),
                        .forbids_pauses = facts.forbids_pauses && !facts.calendar.always_open(),
                        .blocks = facts.blocks,
                        .no_idle = facts.no_idle});
}

void FreeShop::add_option(JobId job, Alternative facts, int first_resource, int end_resource) {
  // A line has added any loading to the work already.
  const bool loads = model_.transports_on_machines && model_.allows_overtaking;
  Option option{job, first_resource, end_resource, facts.work, {}, {}, {}, {}, facts.longest_wait.value_or(kNever)};
  (model_.setups_after ? option.trail : option.lead) = facts.setup;
  (loads ? option.loading : option.lag) = facts.transport;
  options_.push_back(option);
  ++tasks_.back().end_option;
}

void FreeShop::lay_out(const Line& line) {
  obstacle_ = line.obstacle();
  if (obstacle_) return;
  split_is_tied_ = line.split_is_tied();
  for (int index = 0; index < line.resource_count(); ++index)
    add_resource(line.resource(index).machine, line.resource(index).unit, 0);
  for (const JobId job : line.jobs()) {
    for (int index = 0; index < line.resource_count(); ++index) {
      const shopc::Task& part = line.task(job, index);
      if (!part.exists()) continue;
      const MachineId machine = resources_[index].machine;
      const OperationId operation = model_.operations.find(job, machine);
      tasks_.push_back({job, operation, option_count(), option_count(),
                        !tasks_.empty() && tasks_.back().operation == operation});
      add_option(job, {machine, part.work, part.setup, part.lag, model_.visit(job, machine).longest_wait}, index,
                 index + 1);
    }
    first_task_.push_back(task_count());
  }
}

void FreeShop::lay_out_copies() {
  const Operations& operations = model_.operations;
  // No plan uses more copies than the machine has operations.
  ByMachine<int> copies(model_.machines.size()), first_copy(model_.machines.size());
  for (OperationId operation{0}; operation < operations.count(); ++operation)
    for (int which = 0; which < operations.alternative_count(operation); ++which)
      ++copies[operations.alternative(operation, which).machine];
  for (const MachineId machine : route_) {
    lower_to(copies[machine], model_.machines[machine].count);
    first_copy[machine] = resource_count();
    for (int copy = 0; copy < copies[machine]; ++copy) add_resource(machine, kNone, copy);
  }
  for (const JobId job : model_.jobs.ids()) {
    for (const OperationId operation : model_.way_of(job, route_)) {
      tasks_.push_back({job, operation, option_count(), option_count()});
      for (int which = 0; which < operations.alternative_count(operation); ++which) {
        const Alternative facts = operations.alternative(operation, which);
        add_option(job, facts, first_copy[facts.machine], first_copy[facts.machine] + copies[facts.machine]);
      }
    }
    first_task_.push_back(task_count());
  }
}

void FreeShop::check_gaps() {
  for (int index = 0; index < task_count(); ++index) {
    const JobId job = tasks_[index].job;
    const Time release = model_.jobs[job].release;
    const auto fits = [&](const Option& option) {
      const Resource& resource = resources_[option.first_resource];
      return !resource.forbids_pauses || !option.work ||
             model_.machines[resource.machine].calendar.first_fit(release, option.work) < kNever;
    };
    if (std::ranges::any_of(options_of(index), fits)) continue;
    const Option& option = options_of(index).front();
    const MachineId machine = resources_[option.first_resource].machine;
    obstacle_ = {.kind = Obstacle::Kind::kNoGap,
                 .machine = machine,
                 .job = job,
                 .needed = option.work,
                 .offered = model_.machines[machine].calendar.longest_gap(release),
                 .operation = tasks_[index].operation};
    return;
  }
}

void FreeShop::measure() {
  TimeGrid grid(model_);
  for (const Option& option : options_) {
    grid.admit({option.work, option.lead, option.trail, option.lag, option.loading});
    if (option.longest_wait < kNever) grid.admit({option.longest_wait});
  }
  grid_ = grid.step();
  widest_step_ = grid.widest_step();
  Time work;
  for (int index = 0; index < task_count(); ++index)
    work += std::ranges::min(options_of(index), {}, &Option::work).work;
  mean_work_ = std::max(grid_, Time{work.raw / task_count()});
}

void FreeShop::tabulate_calendars() {
  Time all_work, last_release = std::ranges::max(model_.jobs, {}, &Job::release).release;
  for (int index = 0; index < task_count(); ++index) {
    const Option& option = options_of(index).front();
    all_work = capped(all_work + option.work + option.lead + option.trail + option.lag + option.loading);
  }
  std::map<std::vector<Window>, const QuickCalendar*> known;
  for (Resource& resource : resources_) {
    const Machine& machine = model_.machines[resource.machine];
    const QuickCalendar*& calendar = known[machine.windows];
    if (calendar == nullptr)
      calendar =
          &calendars_.emplace_back(machine.calendar, machine.calendar.advance(last_release, capped(all_work * 2)),
                                   tuning::free_shop::kMostStretches / model_.machine_count());
    resource.calendar = calendar;
  }
}

}  // namespace shopc
