#include "evaluate/problem_of.hpp"

#include <map>
#include <numeric>

#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "problem/overtime.hpp"

namespace shopc {

namespace tuning::calendars {
/// The open stretches that the tables of all machines may hold together.
inline constexpr int kMostStretches = 200'000;
}  // namespace tuning::calendars

class ProblemMaker : private Problem {
 public:
  ProblemMaker(const Model& model, Route route) : Problem(model, std::move(route)) {}

  ProblemMaker(std::shared_ptr<const Model> model, Route route) : Problem(*model, std::move(route)) {
    own_model_ = std::move(model);
  }

  Problem make(Budget* budget) {
    if (!is_a_line()) {
      lay_out_copies();
    } else {
      lay_out(Line(model_, route_, budget));
    }
    if (obstacle_) return std::move(static_cast<Problem&>(*this));
    measure();
    tabulate_calendars();
    add_links();
    if (!is_a_line()) check_gaps();
    return std::move(static_cast<Problem&>(*this));
  }

 private:
  /// A thing, and an odd copy of it or kNone for all others.
  using Alike = std::pair<int, int>;

  [[nodiscard]] bool is_a_line() const { return !model_.allows_overtaking && !model_.progress; }

  void add_resource(MachineId machine, int unit, int copy, int first_alike) {
    const Machine& facts = model_.machines[machine];
    const CopyProgress* past = past_of(model_, machine, copy);
    resources_.push_back({.machine = machine,
                          .unit = unit,
                          .copy = copy,
                          .changeovers = facts.changeovers.empty() ? nullptr : &facts.changeovers,
                          .tariff = facts.is_free(copy) ? nullptr : &facts.tariff_of(copy),
                          .allows_rehire = facts.terms.allows_rehire && !facts.is_free(copy),
                          .forbids_pauses = facts.forbids_pauses && !facts.calendar_of(copy).always_open(),
                          .blocks = facts.blocks,
                          .no_idle = facts.no_idle,
                          .is_shared = facts.is_stand_in(),
                          .first_alike = first_alike,
                          .holds = facts.holds,
                          .free_from = past == nullptr ? now_of(model_) : past->free_from,
                          .past = past});
  }

  void add_mode(JobId job, Alternative facts, Demand demand, int alternative = 0, const Joint* joint = nullptr) {
    // A line has added any loading to the work already.
    const bool loads = model_.transports_on_machines && !is_a_line();
    Mode added{job, demand, alternative, joint, facts.work, {}, {}, {}, {}, facts.longest_wait.value_or(kNever)};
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
      add_resource(line.resource(index).machine, line.resource(index).unit, 0, index);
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

  void for_each_team(JobId job, auto visit) {
    const Operations& operations = model_.operations;
    for (const OperationId operation : model_.way_of(job, route_)) {
      for (int which = 0; which < operations.alternative_count(operation) && !is_fact(model_, operation); ++which) {
        const Alternative facts = operations.alternative(operation, which);
        for (const Team& team : teams_.for_step(job, facts).teams) visit(operation, which, facts, team);
      }
    }
  }

  /// The numbers of its copies that have a past, and of the first others, but no more of those than `most`.
  [[nodiscard]] std::vector<int> copies_of(const Alike& alike, std::int64_t most) const {
    if (alike.second != kNone) return {alike.second};
    const MachineId thing{alike.first};
    std::vector<int> copies;
    for (int copy = 0; copy < model_.machines[thing].count; ++copy)
      if (model_.machines[thing].odd_copy(copy) == nullptr &&
          (past_of(model_, thing, copy) != nullptr || most-- > 0))
        copies.push_back(copy);
    return copies;
  }

  [[nodiscard]] Alike alike_of(MachineId thing, int copy) const {
    return {thing, model_.machines[thing].odd_copy(copy) == nullptr ? kNone : copy};
  }

  Demand add_resources(const Alike& alike, std::int64_t most) {
    const int first = resource_count();
    for (const int copy : copies_of(alike, most)) add_resource(MachineId{alike.first}, kNone, copy, first);
    return {first, resource_count()};
  }

  /// What the steps may ask of a thing, in all and at the least.
  struct Asked {
    std::int64_t total = 0;
    int unit = kWhole;
    bool by_elapsed_tasks = false, by_copy = false;
    /// Of a pool: until when each step that is under way holds it, and how much.
    std::vector<std::pair<Time, int>> in_use{};
    /// Once they are laid out.
    Demand resources{};
    int stock = kNone;
  };

  /// Nothing is counted while a pool is closed, and an elapsed task may hold it then.
  const Tally* supply_of(const Machine& pool, bool has_elapsed_tasks) {
    if (pool.supply) return &*pool.supply;
    if (!has_elapsed_tasks || pool.windows.empty()) return nullptr;
    const auto count = [&](const std::vector<bool>& is_closed) { return is_closed[0] ? kClosedPool : pool.count; };
    return &supplies_.emplace_back(Tally::of({pool.windows}, count).value());
  }

  void add_stock(const Alike& alike, Asked& asked) {
    const Machine& thing = model_.machines[MachineId{alike.first}];
    if (thing.is_unlimited && thing.is_pool) return;
    asked.stock = size_of(stocks_);
    Stock& stock = stocks_.emplace_back(Stock{MachineId{alike.first}, alike.second, asked.unit});
    stock.has_elapsed_tasks = asked.by_elapsed_tasks;
    if (thing.is_pool) {
      stock.capacity = greatest_count(thing) * (kWhole / asked.unit);
      stock.supply = supply_of(thing, asked.by_elapsed_tasks);
      for (const auto& [until, amount] : asked.in_use) stock.in_use.emplace_back(until, amount / asked.unit);
      return;
    }
    const std::vector<int> copies = copies_of(alike, asked.total / kWhole);
    stock.capacity = size_of(copies);
    stock.owned = static_cast<int>(std::ranges::count_if(copies, [&](int copy) { return thing.is_free(copy); }));
    bool has_past = false;
    for (const int copy : copies) {
      const CopyProgress* past = past_of(model_, stock.thing, copy);
      has_past |= past != nullptr;
      if (past != nullptr && past->free_from > now_of(model_)) stock.in_use.emplace_back(past->free_from, 1);
    }
    stock.has_planned_copies = asked.by_copy;
    if (stock.owned == stock.capacity && !asked.by_copy) return;
    stock.price = thing.terms.has_rent() || has_past ? Stock::Price::kRent : Stock::Price::kFlat;
    if (stock.price == Stock::Price::kFlat) return;
    stock.resources = add_resources(alike, stock.capacity);
    for (Resource& copy : std::span(resources_).last(stock.capacity)) copy.stock = asked.stock;
  }

  const Joint* joint_for(const Team& team, const std::map<Alike, Asked>& asked) {
    if (team.is_plain) return nullptr;
    const auto phase_for = [&](const Team::Phase& written, int number) {
      Phase phase{.number = number};
      for (const auto& [thing, copy, amount] : written.members)
        if (const Asked& of_thing = asked.at({thing, copy}); of_thing.stock != kNone)
          phase.draws.push_back({of_thing.stock, amount / of_thing.unit});
      return phase;
    };
    const int number = 2 * size_of(joints_);
    const Joint*& joint = joint_of_team_[&team];
    if (joint == nullptr)
      joint = &joints_.emplace_back(Joint{&team, phase_for(team.work, number), phase_for(team.setup, number + 1)});
    return joint;
  }

  /// A copy that is on hire is billed even if no step is left for it.
  void ask_for_past(std::map<Alike, Asked>& asked) const {
    const Progress& progress = *model_.progress;
    for (const auto& [key, copy] : progress.copies)
      if (const MachineId thing{key.first}; !model_.machines[thing].is_free(key.second))
        asked.try_emplace(alike_of(thing, key.second));
    for (const StepProgress& step : progress.steps)
      if (step.state == StepProgress::State::kPlanned && step.copy != kNone)
        asked[alike_of(step.machine, step.copy)].by_copy = true;
    for (const WorkList& list : progress.past) {
      const auto pool = asked.find({list.machine, kNone});
      for (const Activity& held : list.operations) {
        if (!model_.machines[list.machine].is_pool || pool == asked.end() || held.end <= progress.now) continue;
        pool->second.unit = std::gcd(pool->second.unit, held.amount);
        pool->second.in_use.emplace_back(held.end, held.amount);
      }
    }
  }

  /// The resource of all pasts is the last.
  void add_past(JobId job, const JobProgress& past) {
    const OperationId last = past.facts.back();
    const Time longest_wait = model_.operations.alternative(last, past.alternative).longest_wait.value_or(kNever);
    tasks_.push_back({job, last, mode_count(), mode_count() + 1, false, true, past.start});
    modes_.push_back({.job = job,
                      .demand = {resource_count() - 1, resource_count()},
                      .alternative = past.alternative,
                      .work = past.end - past.start,
                      .lead = {},
                      .trail = {},
                      .lag = past.lag,
                      .loading = past.loading,
                      .longest_wait = longest_wait});
  }

  [[nodiscard]] int resource_of(MachineId thing, int copy) const {
    const auto is_it = [&](const Resource& each) { return each.machine == thing && each.copy == copy; };
    return static_cast<int>(std::ranges::find_if(resources_, is_it) - resources_.begin());
  }

  [[nodiscard]] bool offers_copy(const Mode& mode, int resource) const {
    if (resource == kNone || mode.demand.is_met_by(resource)) return true;
    const int stock = resources_[resource].stock;
    return mode.joint != nullptr && std::ranges::count(mode.joint->work.draws, stock, &Draw::stock) > 0;
  }

  void add_planned() {
    const Progress& progress = *model_.progress;
    std::map<std::pair<int, int>, int> resources;
    for (const auto& [key, copy] : progress.copies) {
      const int resource = resources[key] = resource_of(MachineId{key.first}, key.second);
      if (copy.blocker == kNoOperation || resource == resource_count()) continue;
      resources_[resource].blocker = first_task_[copy.last_job];
    }
    for (int index = 0; index < task_count(); ++index) {
      Task& task = tasks_[index];
      const StepProgress& step = progress.steps[task.operation];
      if (step.state != StepProgress::State::kPlanned) continue;
      planned_.resize(task_count());
      const int resource = step.copy == kNone ? kNone : resources.at({step.machine, step.copy});
      planned_[index] = {step.start, resource, model_.is_pinned(task.operation)};
      if (planned_[index].is_pinned) raise_to(task.not_before, step.start);
      for (Mode& mode : std::span(modes_).subspan(task.first_mode, task.end_mode - task.first_mode))
        mode.is_as_planned =
            model_.operations.alternative(task.operation, mode.alternative).machine == step.machine &&
            offers_copy(mode, resource);
    }
  }

  void lay_out_copies() {
    const auto own_machine = [&](const Alternative& facts, const Team& team) {
      return model_.machines[facts.machine].is_counted() ? Alike{model_.stand_in(), kNone}
                                                         : Alike{facts.machine, team.own_copy};
    };
    // No plan uses more copies than all steps together ask for.
    std::map<Alike, Asked> asked;
    const auto ask = [&](JobId job, const Alternative& facts, const Team& team) {
      asked[own_machine(facts, team)].total += kWhole;
      for (const Team::Phase* phase : {&team.work, &team.setup}) {
        for (const auto& [thing, copy, amount] : phase->members) {
          Asked& of_thing = asked[{thing, copy}];
          of_thing.total += amount;
          of_thing.unit = std::gcd(of_thing.unit, amount);
          of_thing.by_elapsed_tasks |= model_.jobs[job].is_elapsed;
        }
      }
    };
    for (const JobId job : model_.jobs.ids())
      for_each_team(job, [&](OperationId, int /*which*/, const Alternative& facts, const Team& team) {
        ask(job, facts, team);
      });
    if (model_.progress) ask_for_past(asked);
    for (const MachineId machine : route_and_crews(model_, route_)) {
      const Machine& facts = model_.machines[machine];
      for (auto each = asked.lower_bound({machine, kNone}); each != asked.end() && each->first.first == machine;
           ++each) {
        auto& [alike, of_thing] = *each;
        if (facts.is_counted() && !facts.is_stand_in()) {
          add_stock(alike, of_thing);
        } else {
          of_thing.resources = add_resources(alike, facts.is_stand_in() ? 1 : of_thing.total / kWhole);
        }
      }
    }
    if (model_.progress)
      resources_.push_back({.machine = kNoMachine, .is_shared = true, .first_alike = resource_count()});
    for (const JobId job : model_.jobs.ids()) {
      if (const JobProgress* past = past_of(model_, job)) add_past(job, *past);
      for_each_team(job, [&](OperationId operation, int which, const Alternative& facts, const Team& team) {
        if (tasks_.empty() || tasks_.back().operation != operation)
          tasks_.push_back({job, operation, mode_count(), mode_count(), false, false, now_of(model_)});
        add_mode(job, facts, asked.at(own_machine(facts, team)).resources, which, joint_for(team, asked));
      });
      first_task_.push_back(task_count());
    }
    if (model_.progress) add_planned();
  }

  void check_gaps() {
    for (int index = 0; index < task_count(); ++index) {
      const JobId job = tasks_[index].job;
      const Time release = std::max(release_of(job), now_of(model_));
      const auto fits = [&](const Mode& each) {
        return !forbids_pauses(each) || !each.work ||
               calendar_of(each).exact().first_fit(release, each.work) < kNever;
      };
      if (std::ranges::any_of(modes_of(index), fits)) continue;
      const Mode& first = modes_of(index).front();
      obstacle_ = {.kind = Obstacle::Kind::kNoGap,
                   .machine = model_.operations.alternative(tasks_[index].operation, first.alternative).machine,
                   .job = job,
                   .needed = first.work,
                   .offered = calendar_of(first).exact().longest_gap(release),
                   .operation = tasks_[index].operation};
      return;
    }
  }

  void add_links() {
    if (!model_.precedences.empty()) links_to_ = links_from_ = ByJob<std::vector<Link>>(model_.jobs.size());
    for (const Precedence& rule : model_.precedences) {
      Link link{rule.earlier, rule.later, rule.is_plain() ? nullptr : &rule};
      if (rule.lag && rule.calendar != kNone)
        link.calendar =
            table_for(model_.calendars[rule.calendar].windows, model_.calendars[rule.calendar].calendar);
      links_to_[rule.later].push_back(link);
      links_from_[rule.earlier].push_back(link);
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
      if (!tasks_[index].is_past) work += std::ranges::min(modes_of(index), {}, &Mode::work).work;
    mean_work_ = std::max(
        grid_, Time{work.raw / std::max(1, model_.progress ? open_operation_count(model_) : task_count())});
  }

  /// Calendars with the same windows share a table.
  const QuickCalendar* table_for(std::vector<Window> windows, const Calendar& calendar) {
    std::ranges::sort(windows);
    const QuickCalendar*& table = tables_[std::move(windows)];
    if (table != nullptr) return table;
    raise_to(settled_from_, calendar.settled_from());
    cycle_ = common_cycle(cycle_, calendar.cycle());
    const int most_stretches =
        tuning::calendars::kMostStretches / std::max(model_.machine_count(), size_of(calendars_));
    return table = &calendars_.emplace_back(calendar, calendar.advance(last_release_, capped(all_work_ * 2)),
                                            most_stretches);
  }

  const QuickCalendar* table_for(MachineId machine, int copy) {
    static const Calendar kAlwaysOpen;
    if (machine == kNoMachine) return table_for({}, kAlwaysOpen);
    return table_for(model_.machines[machine].windows_of(copy), model_.machines[machine].calendar_of(copy));
  }

  void tabulate_calendars() {
    last_release_ = std::max(now_of(model_), std::ranges::max(model_.jobs, {}, &Job::release).release);
    for (int index = 0; index < task_count(); ++index) {
      const Mode& first = modes_of(index).front();
      if (!tasks_[index].is_past)
        all_work_ = capped(all_work_ + first.work + first.lead + first.trail + first.lag + first.loading);
    }
    for (int index = 0; index < resource_count(); ++index) {
      Resource& each = resources_[index];
      each.calendar =
          each.first_alike < index ? resources_[index - 1].calendar : table_for(each.machine, each.copy);
    }
    for (Stock& stock : stocks_) {
      stock.calendar = table_for(stock.thing, stock.copy);
      if (stock.supply == nullptr) continue;
      raise_to(settled_from_, stock.supply->settled_from());
      cycle_ = common_cycle(cycle_, stock.supply->cycle());
    }
    for (Joint& joint : joints_) {
      joint.work.calendar = table_for(joint.team->work.open->windows, joint.team->work.open->calendar);
      if (const NamedCalendar* open = joint.team->setup.open)
        joint.setup.calendar = table_for(open->windows, open->calendar);
    }
  }

  std::map<const Team*, const Joint*> joint_of_team_;
  std::map<std::vector<Window>, const QuickCalendar*> tables_;
  Time last_release_, all_work_;
};

Problem problem_of(const Model& model, Route route, Budget* budget) {
  return ProblemMaker(model, std::move(route)).make(budget);
}

std::optional<Problem> problem_with(const Model& model, Route route, const Shifts& shifts) {
  if (shifts == model.shifts) return problem_of(model, std::move(route));
  std::optional<Model> opened = with_shifts(model, shifts);
  if (!opened) return std::nullopt;
  return ProblemMaker(std::make_shared<const Model>(*std::move(opened)), std::move(route)).make(nullptr);
}

}  // namespace shopc
