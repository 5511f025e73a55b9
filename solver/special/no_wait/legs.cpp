#include "special/no_wait/legs.hpp"

#include "evaluate/timing/forward.hpp"
#include "special/line/kernels/grid_scale.hpp"

namespace shopc {

namespace tuning::trips {
/// Beyond these the table of legs takes too long to make.
inline constexpr std::int64_t kMostJobs = 2000, kMostLegTasks = 100'000'000;
}  // namespace tuning::trips

namespace {

/// None of these moves a job that is as early as the one before allows. A job that never waits blocks nothing.
constexpr Features kTripFeatures = Features{Feature::kLongestWaits,
                                            Feature::kBlocking,
                                            Feature::kSetups,
                                            Feature::kTransport,
                                            Feature::kChangeovers,
                                            Feature::kBlocks,
                                            Feature::kDueTimes,
                                            Feature::kWeights,
                                            Feature::kDeadline,
                                            Feature::kRent,
                                            Feature::kRentPeriods,
                                            Feature::kRehire,
                                            Feature::kChosenFromZero,
                                            Feature::kRentalCheapest,
                                            Feature::kMinimizesRent,
                                            Feature::kMinimizesMakespan,
                                            Feature::kMinimizesWaiting,
                                            Feature::kMinimizesFlowTime,
                                            Feature::kMinimizesTardiness} |
                                   kOneHireTerms | kLatenessAndSums | kRuledPolicies;

bool never_waits(const Line& line) {
  for (const JobId job : line.jobs())
    for (int stage = 0; stage + 1 < line.stage_count(); ++stage)
      if (line.model().visit(job, line.route()[stage]).longest_wait != Time{}) return false;
  return true;
}

}  // namespace

std::optional<Legs> Legs::of(const Line& line) {
  if (!kTripFeatures.covers(line.features()) || line.model().objectives.front().plain != Objective::kMakespan)
    return std::nullopt;
  if (line.job_count() > tuning::trips::kMostJobs ||
      line.task_count() * line.job_count() > tuning::trips::kMostLegTasks)
    return std::nullopt;
  const std::optional<GridScale> scale = scale_of_times(line);
  if (!scale || scale->horizon >= kNoLeg / 4 || !never_waits(line)) return std::nullopt;
  return Legs(line, scale->tick);
}

Legs::Legs(const Line& line, Time tick)
    : stops_(line.job_count() + 1), tick_(tick), lengths_(static_cast<std::size_t>(stops_) * stops_, kNoLeg) {
  const int stages = line.stage_count();
  // By job and stage, from the job's own start.
  std::vector<Interval> runs;
  for (const JobId job : line.jobs()) {
    Time clock;
    for (int stage = 0; stage < stages; ++stage) {
      const Task& task = line.task(job, stage);
      runs.push_back({clock, clock + task.work});
      clock += task.work + task.lag;
    }
    length(job, depot()) = runs.back().end.raw / tick.raw;
  }
  for (JobId before = kNoJob; before < line.job_count(); ++before) {
    for (const JobId job : line.jobs()) {
      if (job == before) continue;
      Time leg;
      for (int stage = 0; stage < stages; ++stage) {
        const Time free = before == kNoJob ? Time{} : runs[before * stages + stage].end;
        raise_to(leg, free + setup_between(line, stage, before, job) - runs[job * stages + stage].start);
      }
      length(before == kNoJob ? depot() : before, job) = leg.raw / tick.raw;
    }
  }
  for (const Cluster& block : line.model().clusters)
    for (int at = 1; at < size_of(block.jobs); ++at) keep_only(block.jobs[at - 1], block.jobs[at]);
}

void Legs::keep_only(int from, int to) {
  const std::int64_t kept = length(from, to);
  for (int other = 0; other < stops_; ++other) length(from, other) = length(other, to) = kNoLeg;
  length(from, to) = kept;
}

}  // namespace shopc
