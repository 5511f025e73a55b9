#include "evaluate/problem_of.hpp"

#include <map>

#include "evaluate/timing/time_grid.hpp"

namespace shopc {

namespace tuning::calendars {
/// The open stretches that the tables of all machines may hold together.
inline constexpr int kMostStretches = 200'000;
}  // namespace tuning::calendars

class ProblemMaker : private Problem {
 public:
  ProblemMaker(const Model& model, Route route) : Problem(model, std::move(route)) {}

  Problem make(Budget* budget) {
    if (model_.allows_overtaking) {
      lay_out_copies();
      check_gaps();
    } else {
      lay_out(Line(model_, route_, budget));
    }
    if (!obstacle_) {
      add_links();
      measure();
      tabulate_calendars();
    }
    return std::move(static_cast<Problem&>(*this));
  }

 private:
  void add_resource(MachineId machine, int unit, int copy) {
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

  void add_mode(JobId job, Alternative facts, Demand demand) {
    // A line has added any loading to the work already.
    const bool loads = model_.transports_on_machines && model_.allows_overtaking;
    Mode added{job, demand, facts.work, {}, {}, {}, {}, facts.longest_wait.value_or(kNever)};
    (model_.setups_after ? added.trail : added.lead) = facts.setup;
    (loads ? added.loading : added.lag) = facts.transport;
    modes_.push_back(added);
    ++tasks_.back().end_mode;
  }

  void lay_out(const Line& line) {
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
        const bool is_later_part = !tasks_.empty() && tasks_.back().operation == operation;
        tasks_.push_back({job, operation, mode_count(), mode_count(), is_later_part});
        add_mode(job, {machine, part.work, part.setup, part.lag, model_.visit(job, machine).longest_wait},
                 {index, index + 1});
      }
      first_task_.push_back(task_count());
    }
  }

  void lay_out_copies() {
    const Operations& operations = model_.operations;
    // No plan uses more copies than the machine has operations.
    ByMachine<int> uses(model_.machines.size());
    for (OperationId operation{0}; operation < operations.count(); ++operation)
      for (int which = 0; which < operations.alternative_count(operation); ++which)
        ++uses[operations.alternative(operation, which).machine];
    ByMachine<Demand> demands(model_.machines.size());
    for (const MachineId machine : route_) {
      const int copies = std::min(uses[machine], model_.machines[machine].count);
      demands[machine] = {resource_count(), resource_count() + copies};
      for (int copy = 0; copy < copies; ++copy) add_resource(machine, kNone, copy);
    }
    for (const JobId job : model_.jobs.ids()) {
      for (const OperationId operation : model_.way_of(job, route_)) {
        tasks_.push_back({job, operation, mode_count(), mode_count()});
        for (int which = 0; which < operations.alternative_count(operation); ++which) {
          const Alternative facts = operations.alternative(operation, which);
          add_mode(job, facts, demands[facts.machine]);
        }
      }
      first_task_.push_back(task_count());
    }
  }

  void check_gaps() {
    for (int index = 0; index < task_count(); ++index) {
      const JobId job = tasks_[index].job;
      const Time release = model_.jobs[job].release;
      const auto fits = [&](const Mode& each) {
        const Resource& facts = resources_[each.demand.first_resource];
        return !facts.forbids_pauses || !each.work ||
               model_.machines[facts.machine].calendar.first_fit(release, each.work) < kNever;
      };
      if (std::ranges::any_of(modes_of(index), fits)) continue;
      const Mode& first = modes_of(index).front();
      const MachineId machine = resources_[first.demand.first_resource].machine;
      obstacle_ = {.kind = Obstacle::Kind::kNoGap,
                   .machine = machine,
                   .job = job,
                   .needed = first.work,
                   .offered = model_.machines[machine].calendar.longest_gap(release),
                   .operation = tasks_[index].operation};
      return;
    }
  }

  void add_links() {
    if (!model_.precedences.empty()) links_to_ = links_from_ = ByJob<std::vector<Link>>(model_.jobs.size());
    for (const auto& [earlier, later] : model_.precedences) {
      links_to_[later].push_back({earlier, later});
      links_from_[earlier].push_back({earlier, later});
    }
  }

  void measure() {
    TimeGrid times(model_);
    for (const Mode& each : modes_) {
      times.admit({each.work, each.lead, each.trail, each.lag, each.loading});
      if (each.longest_wait < kNever) times.admit({each.longest_wait});
    }
    grid_ = times.step();
    widest_step_ = times.widest_step();
    Time work;
    for (int index = 0; index < task_count(); ++index)
      work += std::ranges::min(modes_of(index), {}, &Mode::work).work;
    mean_work_ = std::max(grid_, Time{work.raw / task_count()});
  }

  void tabulate_calendars() {
    Time all_work, last_release = std::ranges::max(model_.jobs, {}, &Job::release).release;
    for (int index = 0; index < task_count(); ++index) {
      const Mode& first = modes_of(index).front();
      all_work = capped(all_work + first.work + first.lead + first.trail + first.lag + first.loading);
    }
    std::map<std::vector<Window>, const QuickCalendar*> known;
    for (Resource& each : resources_) {
      const Machine& machine = model_.machines[each.machine];
      const QuickCalendar*& calendar = known[machine.windows];
      if (calendar == nullptr)
        calendar =
            &calendars_.emplace_back(machine.calendar, machine.calendar.advance(last_release, capped(all_work * 2)),
                                     tuning::calendars::kMostStretches / model_.machine_count());
      each.calendar = calendar;
    }
  }
};

Problem problem_of(const Model& model, Route route, Budget* budget) {
  return ProblemMaker(model, std::move(route)).make(budget);
}

}  // namespace shopc
