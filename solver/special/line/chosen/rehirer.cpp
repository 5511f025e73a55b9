#include "special/line/chosen/rehirer.hpp"

#include <utility>

#include "special/line/chosen/holding.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTasksPerRehire = 8;
}  // namespace tuning::steps

namespace tuning::chosen {
inline constexpr int kMostRaisesOfARehire = 30;
}  // namespace tuning::chosen

namespace {

/// The work of one hire, timed after that of the hires before it.
class HireRun {
 public:
  HireRun(const Line& line, const Timeline& timeline, int resource, const ResourceState& before, int from, int to)
      : line_(line), timeline_(timeline), resource_(resource), before_(before), first_(from), end_(to) {
    while (first_ < end_ && !line.task(timeline.order()[first_], resource).exists()) ++first_;
  }

  [[nodiscard]] bool is_empty() const { return first_ == end_; }
  [[nodiscard]] std::size_t first_task() const { return line_.task_index(timeline_.order()[first_], resource_); }

  Pass::Reach run_from(Time hire) {
    const Calendar& calendar = *line_.resource(resource_).calendar;
    Pass::Reach reach;
    after = before_;
    for (int place = first_; place < end_; ++place, ++tasks_timed) {
      const JobId job = timeline_.order()[place];
      if (!line_.task(job, resource_).exists()) continue;
      const Time setup = setup_between(line_, resource_, after.last_job, job);
      Time ready =
          std::max(timeline_.job_at(place).arrival, timeline_.not_before[line_.task_index(job, resource_)]);
      if (place == first_) raise_to(ready, calendar.advance(hire, setup));
      const Interval run = run_next(line_, resource_, after, job, ready);
      if (place == first_) reach.hired = calendar.retreat(first_start = run.start, setup);
      reach.returned = run.end;
      reach.load += setup + line_.task(job, resource_).work;
    }
    return reach;
  }

  /// As the last run left them.
  ResourceState after;
  Time first_start;
  std::int64_t tasks_timed = 0;

 private:
  const Line& line_;
  const Timeline& timeline_;
  int resource_;
  ResourceState before_;
  int first_, end_;
};

Pass::Reach run_within(const Resource& resource, HireRun& run, Time slack) {
  Pass::Reach reach = run.run_from({});
  if (slack >= kNever) return reach;
  const Time longest = resource.tariff.paid_length(resource.tariff.least_length(reach.load) + slack);
  const Time last_to_try = last_hire_to_try(resource, reach.returned);
  for (int tries = 0; tries < tuning::chosen::kMostRaisesOfARehire && reach.returned < kNever; ++tries) {
    const Time hire = later_hire(resource, reach, longest);
    if (hire <= reach.hired) return reach;
    if (hire > last_to_try) break;
    reach = run.run_from(hire);
  }
  return run.run_from({});
}

}  // namespace

std::int64_t Rehirer::hold_back(Timeline& timeline, int index) {
  const Resource& resource = line_.resource(index);
  std::vector<Limit>& own = limits[index];
  timeline.leave_stages_before(resource.stage);
  timeline.not_before.resize(line_.task_count());
  ResourceState state;
  std::int64_t tasks = 0;
  rents_[index] = {};
  for (std::size_t at = 0; at < own.size(); ++at) {
    HireRun run(line_, timeline, index, state, own[at].place,
                at + 1 < own.size() ? own[at + 1].place : size_of(timeline.order()));
    if (run.is_empty()) continue;
    const Pass::Reach reach = run_within(resource, run, own[at].slack);
    const Time length = resource.tariff.length(reach.hired, reach.returned);
    own[at].least = resource.tariff.least_length(reach.load);
    own[at].used = length - own[at].least;
    rents_[index] += resource.tariff.price(length);
    timeline.not_before[run.first_task()] = run.first_start;
    state = run.after;
    tasks += run.tasks_timed + tuning::steps::kTasksPerRehire;
  }
  return tasks;
}

void Rehirer::follow(const Timeline& timeline, int resource) {
  const Tariff& tariff = line_.resource(resource).tariff;
  const std::vector<HireSpan> hires = timeline.hires(resource);
  limits[resource].clear();
  JobId previous;
  int place = 0;
  for (std::size_t at = 0; at < hires.size(); ++at) {
    Limit limit{place};
    Time load;
    for (const int end = at + 1 < hires.size() ? hires[at + 1].first : size_of(timeline.order()); place < end;
         ++place) {
      const JobId job = timeline.order()[place];
      if (line_.task(job, resource).exists())
        load += setup_between(line_, resource, std::exchange(previous, job), job) + line_.task(job, resource).work;
    }
    limit.least = tariff.least_length(load);
    limit.slack = limit.used = tariff.length(hires[at].hired, hires[at].returned) - limit.least;
    limits[resource].push_back(limit);
  }
}

}  // namespace shopc
