#include "special/line/bounds/rent_bound.hpp"

namespace shopc {

namespace tuning::bounds {
inline constexpr int kMostWindowsToTry = 6;
}  // namespace tuning::bounds

namespace {

/// The shortest stretch that holds `load` and ends between `earliest_end` and `latest_end`. It can only shrink when
/// its start passes a window, so those starts are the ones to try.
Time shortest_span(const Calendar& calendar, Time load, Time earliest_end, Time latest_end) {
  if (calendar.always_open() || load.raw <= 0 || earliest_end >= kNever) return load;
  Time start = calendar.latest(std::max(Time{}, calendar.open_before(earliest_end) - load));
  Time shortest = calendar.advance(start, load) - start;
  for (int tries = 0; shortest > load; ++tries) {
    start = calendar.next_open(calendar.open_until(start));
    const Time end = calendar.advance(start, load);
    if (end > latest_end || end >= kNever) return shortest;
    if (tries == tuning::bounds::kMostWindowsToTry) return load;
    lower_to(shortest, end - start);
  }
  return load;
}

}  // namespace

RentBound::RentBound(const Line& line, const PathLengths& paths, const LoadBound& loads)
    : line_(line),
      paths_(paths),
      loads_(loads),
      first_moved_stage_(line.stage_count()),
      hires_(line.resource_count()) {
  for (int index = 0; index < line.resource_count(); ++index) {
    const Resource& resource = line.resource(index);
    if (resource.pulled_up) lower_to(first_moved_stage_, resource.stage);
    has_windows_ |= !resource.calendar->always_open();
    longest_changeovers_.push_back(resource.changeovers == nullptr ? Time{}
                                                                   : std::ranges::max(resource.changeovers->times));
  }
}

Time RentBound::prefix_load(const Prefix& prefix, int resource, JobId& last_job) const {
  const Changeovers* table = line_.resource(resource).changeovers;
  Time load;
  last_job = kNoJob;
  for (const JobId job : prefix.jobs) {
    if (!line_.task(job, resource).exists()) continue;
    load += paths_.occupation(job, resource);
    if (table != nullptr && last_job != kNoJob) load += table->between_jobs(last_job, job);
    last_job = job;
  }
  return load;
}

// A resource's last operation ends when some job has arrived and all from that job on have run. So it ends no later
// than if the open jobs, and any that may yet be delayed, all arrived with the last of them.
void RentBound::find_latest_ends(const Prefix& prefix, const Frontier& frontier) {
  Time arrived;
  for (const JobId job : prefix.open_jobs) raise_to(arrived, line_.model().jobs[job].release);
  for (int stage = 0, index = 0; stage < line_.stage_count(); ++stage) {
    Time leaves = arrived;
    for (; index < line_.first_resource(stage + 1); ++index) {
      const Calendar& calendar = *line_.resource(index).calendar;
      const ResourceState& state = frontier.resources[index];
      Time load = state.last_job == kNoJob ? Time{} : paths_.trail(state.last_job, index), lag;
      const auto count = [&](std::span<const JobId> jobs, bool pending) {
        for (const JobId job : jobs) {
          if (!line_.task(job, index).exists()) continue;
          if (pending) load += paths_.occupation(job, index) + longest_changeovers_[index];
          raise_to(lag, line_.task(job, index).lag);
        }
      };
      count(prefix.open_jobs, true);
      if (stage >= first_moved_stage_) count(prefix.jobs, stage > first_moved_stage_);
      const bool may_wait = line_.resource(index).forbids_pauses && !calendar.always_open();
      hires_[index].latest_end = may_wait ? kNever : calendar.advance(std::max(arrived, state.free), load);
      raise_to(leaves, capped(hires_[index].latest_end + lag));
    }
    arrived = leaves;
  }
}

// For a resource that is hired on demand, but whose hire an earlier `no_idle` stage may still delay.
//
// Let the first job arrive from the supplier at A, whatever A turns out to be. Every path in the two-machine bound
// begins with that job's setup and work on the supplier, so the resource's last occupation ends no sooner than
// A - lag - first_part + pair_length. It is hired when the first job's setup begins. That is either its first open
// instant, or a setup before the job starts; and the job starts at A, but for closed time that holds it up. So the
// hire is at most `hire_after_arrival` past A. The span is the difference, and A cancels.
Time RentBound::supplied_span(const Prefix& prefix, const Frontier& frontier, const StagePair& pair) const {
  const JobId first = prefix.jobs.front();
  const Task& feeding = line_.task(first, pair.from);
  if (!feeding.exists() || !line_.task(first, pair.to).exists()) return {};
  const Calendar &supplier = *line_.resource(pair.from).calendar, &calendar = *line_.resource(pair.to).calendar;
  const Time first_part = paths_.lead(first, pair.from) + feeding.work;
  const Time earliest_arrival = supplier.advance(frontier.resources[pair.from].begun, first_part) + feeding.lag;
  Time held_up;
  if (!calendar.always_open()) {
    const HireFacts& feeder = hires_[pair.from];
    if (feeder.latest_end >= kNever || line_.model().forbids_any_pause()) return {};
    // The first job leaves the supplier in time for the rest of its load, so only closed time up to then can count.
    const Time rest = std::max(Time{}, feeder.load - feeder.longest_trail - first_part);
    const Time latest_start = calendar.next_open(
        capped(std::max(earliest_arrival, supplier.retreat(feeder.latest_end, rest) + feeding.lag)));
    held_up = latest_start - earliest_arrival -
              (calendar.open_before(latest_start) - calendar.open_before(earliest_arrival));
  }
  const Time hire_after_arrival =
      std::max(calendar.latest({}) - earliest_arrival, held_up - paths_.lead(first, pair.to));
  return *paths_.pair_length(pair, prefix.jobs, prefix.open) - first_part - feeding.lag - hire_after_arrival;
}

void RentBound::prepare(const Prefix& prefix, const Frontier& frontier) {
  const PolicyRules& hiring = line_.model().hiring();
  bool all_settled = true;
  for (int index = 0; index < line_.resource_count(); ++index) {
    const Resource& resource = line_.resource(index);
    const ResourceState& state = frontier.resources[index];
    HireFacts& hire = hires_[index] = {};
    if (hiring.hires_at_zero) {
      hire.settled = Time{};
      continue;
    }
    const bool may_move = hiring.delays_hires || resource.pulled_up || resource.stage > first_moved_stage_;
    if (state.last_job != kNoJob && !may_move) {
      hire.settled = state.begun;
      if (!line_.looks_ahead()) continue;
    } else {
      all_settled = false;
    }
    const LoadBound::Demand& demand = loads_.demand(index);
    JobId last_job;
    hire.load = prefix_load(prefix, index, last_job) + demand.load + demand.changeovers;
    hire.longest_trail =
        demand.jobs > 0 || last_job == kNoJob ? demand.longest_trail : paths_.trail(last_job, index);
  }
  if (all_settled) return;
  if (has_windows_) find_latest_ends(prefix, frontier);
  if (!hiring.hires_on_demand() || prefix.jobs.empty()) return;
  for (const StagePair& pair : paths_.pairs()) {
    const Resource& fed = line_.resource(pair.to);
    const bool follows_moved_work = !fed.pulled_up && fed.stage > first_moved_stage_;
    if (pair.to == pair.from + 1 && follows_moved_work)
      hires_[pair.to].supplied_span = supplied_span(prefix, frontier, pair);
  }
}

Amount RentBound::least(const std::vector<Time>& ends, Time makespan, JobId last_job) const {
  Amount rent;
  for (int index = 0; index < line_.resource_count(); ++index) {
    const Resource& resource = line_.resource(index);
    if (resource.tariff.is_free() || resource.job_count == 0) continue;
    const HireFacts& hire = hires_[index];
    if (hire.settled) {
      rent += resource.tariff.bill(*hire.settled,
                                   capped(line_.model().hiring().returns_together ? makespan : ends[index]));
      continue;
    }
    const Time trail = line_.task(last_job, index).exists() ? paths_.trail(last_job, index) : hire.longest_trail;
    // Where not all time is billed as it passes, only the load is sure to be.
    const Time length =
        line_.model().machines[resource.machine].terms.is_one_rate()
            ? std::max(hire.supplied_span - trail,
                       shortest_span(*resource.calendar, hire.load - trail, ends[index], hire.latest_end))
            : resource.tariff.least_length(hire.load - trail);
    rent += resource.tariff.price(std::clamp(length, Time{}, kNever));
  }
  return rent;
}

}  // namespace shopc
