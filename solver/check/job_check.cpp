#include "check/job_check.hpp"

#include <fmt/core.h>

#include "problem/progress.hpp"
#include "problem/time_text.hpp"

namespace shopc {

JobCheck::JobCheck(const Model& model, const Schedule& schedule)
    : model_(model),
      schedule_(schedule),
      place_in_route_(model.machines.size()),
      records_(model.operations.count()) {
  for (int at = 0; at < size_of(schedule.route); ++at) place_in_route_[schedule.route[at]] = at;
  for (const WorkList& list : schedule.work_lists) record_operations(list);
  for (const JobId job : model.jobs.ids()) check_job(job);
}

std::string JobCheck::describe(JobId job, OperationId operation) const {
  const Machine& machine = model_.machines[chosen(operation).machine];
  if (machine.is_stand_in()) return fmt::format("job '{}'", model_.jobs[job].name);
  return fmt::format("job '{}' on '{}'", model_.jobs[job].name, machine.name);
}

void JobCheck::record_operations(const WorkList& list) {
  const Machine& machine = model_.machines[list.machine];
  require(list.copy >= 0 && (list.copy < machine.count || !machine.has_numbers()), "a machine has no such copy");
  const Unit* unit = list.unit == kNone ? nullptr : &machine.units[list.unit];
  Time load;
  for (const Activity& part : list.operations) {
    const IndexRange<OperationId> own = model_.operations.of(part.job);
    require(part.operation >= own.first && part.operation < own.last, "an operation is not its job's");
    if (!part.is_own()) continue;
    Record& record = records_[part.operation];
    const int alternative = part.alternative;
    require(alternative >= 0 && alternative < model_.operations.alternative_count(part.operation) &&
                model_.operations.alternative(part.operation, alternative).machine == list.machine,
            "a job visits the wrong machines");
    require(record.alternative == kNone || (unit != nullptr && record.alternative == alternative),
            "an operation runs twice");
    lower_to(record.start, part.start);
    raise_to(record.end, part.end);
    record.work = capped(record.work + part.work);
    record.alternative = alternative;
    if (unit == nullptr) continue;
    if (unit->cost[part.job] == kBarred)
      throw CheckFailure(fmt::format("job '{}' cannot run on '{}'", model_.jobs[part.job].name, unit->name),
                         part.operation);
    operating_cost += unit->cost[part.job] * part.work;
    load = capped(load + part.work);
    if (load > unit->available.value_or(load))
      throw CheckFailure(fmt::format("'{}' is available for {}, and has {} of work by here", unit->name,
                                     time_text(model_, *unit->available), time_text(model_, load)),
                         part.operation);
  }
}

Time JobCheck::leg_after(OperationId operation) const {
  const bool is_over = model_.progress && model_.progress->steps[operation].state == StepProgress::State::kOver;
  return is_over ? Time{} : chosen(operation).transport;
}

Time JobCheck::lag_after(OperationId operation) const {
  return model_.transports_on_machines ? Time{} : leg_after(operation);
}

Time JobCheck::arrival(const Activity& part) const {
  const OperationId previous = records_[part.operation].previous;
  return previous == kNoOperation ? model_.jobs[part.job].release : records_[previous].end + lag_after(previous);
}

Time JobCheck::cleared(const Machine& machine, const Activity& part) const {
  if (!machine.blocks) return part.end;
  const OperationId next = records_[part.operation].next;
  return next != kNoOperation ? records_[next].start - lag_after(part.operation) : part.end;
}

void JobCheck::find_way(JobId job) {
  way_.clear();
  for (const OperationId operation : model_.operations.of(job)) {
    if (is_fact(model_, operation)) continue;
    require(records_[operation].alternative != kNone, "an operation is never done");
    way_.push_back(operation);
  }
  if (!model_.jobs[job].has_steps)
    std::ranges::sort(way_, {}, [&](OperationId operation) {
      return model_.open_route ? schedule_.steps[operation] : place_in_route_[chosen(operation).machine];
    });
  // The last fact stands for them all.
  if (const JobProgress* past = past_of(model_, job)) {
    way_.insert(way_.begin(), past->facts.back());
    records_[way_.front()] = {past->start, past->end, {}, past->alternative, {}, {}};
    metrics.waiting += to_amount(past->waited);
  }
  for (std::size_t step = 1; step < way_.size(); ++step) {
    records_[way_[step]].previous = way_[step - 1];
    records_[way_[step - 1]].next = way_[step];
  }
}

void JobCheck::check_wait(JobId job, OperationId operation) {
  const Record& record = records_[operation];
  const Time arrives = arrival({job, operation, {}, {}, {}}), wait = record.start - arrives;
  if (wait.raw < 0)
    throw CheckFailure(
        fmt::format("{} starts at {}, but the job {} at {}", describe(job, operation),
                    moment_text(model_, record.start, Edge::kStart),
                    record.previous == kNoOperation ? "is released" : "arrives", moment_text(model_, arrives)),
        operation, record.previous);
  if (record.previous == kNoOperation) return;
  if (const Time longest = chosen(record.previous).longest_wait.value_or(wait); wait > longest)
    throw CheckFailure(
        fmt::format("{} starts after a wait of {}, and the longest allowed is {}", describe(job, operation),
                    elapsed_text(model_, wait), elapsed_text(model_, longest)),
        operation, record.previous);
  metrics.waiting += to_amount(wait);
}

void JobCheck::check_job(JobId job) {
  find_way(job);
  for (const OperationId operation : way_) {
    if (is_fact(model_, operation)) continue;
    const Record& record = records_[operation];
    Time work = chosen(operation).work;
    if (model_.transports_on_machines && record.previous != kNoOperation) work += leg_after(record.previous);
    if (model_.transports_on_machines && record.next != kNoOperation) work += chosen(operation).transport;
    if (record.work != work && !model_.machines[chosen(operation).machine].holds)
      throw CheckFailure(fmt::format("{} needs {} of work, and its times hold {}", describe(job, operation),
                                     time_text(model_, work), time_text(model_, record.work)),
                         operation);
    check_wait(job, operation);
  }
  count_job(model_.jobs[job], records_[way_.back()].end);
  require(records_[way_.back()].end == schedule_.completions[job], "a completion time is misstated");
}

void JobCheck::count_job(const Job& job, Time done) {
  raise_to(metrics.makespan, done);
  metrics.overrun = capped(metrics.overrun + std::max(Time{}, done - job.deadline));
  metrics.flow_time += job.weight * (done - job.release);
  const Time late_by = std::max(Time{}, done - job.due.value_or(done));
  metrics.tardiness += job.weight * late_by;
  metrics.late_jobs += job.weight * (late_by ? model_.scale.unit() : Time{});
  raise_to(metrics.max_tardiness, late_by);
}

JobCheck::Moment JobCheck::moment_of(JobId job, bool is_start) const {
  const JobProgress* past = past_of(model_, job);
  OperationId operation = past == nullptr ? model_.operations.of(job).first : past->facts.back();
  const auto further = is_start ? &Record::previous : &Record::next;
  while (records_[operation].*further != kNoOperation) operation = records_[operation].*further;
  return {is_start ? records_[operation].start : records_[operation].end, operation};
}

}  // namespace shopc
