#include "special/line/bounds/path_lengths.hpp"

#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::bounds {
/// All pairs of stages cost more than they prune on long lines, and on huge models even their sorting does.
inline constexpr int kMostStagesForAllPairs = 4, kMostTasksForPairs = 300'000;
}  // namespace tuning::bounds

PathLengths::PathLengths(const Line& line)
    : line_(line),
      after_(line.model().setups_after),
      tails_(static_cast<std::size_t>(line.job_count()) * line.resource_count()) {
  const int stages = line.stage_count();
  for (const JobId job : line.jobs()) {
    Time rest;
    for (int stage = stages; stage-- > 0;) {
      Time longest = rest;
      for (int resource = line.first_resource(stage); resource < line.first_resource(stage + 1); ++resource) {
        const Task& task = line.task(job, resource);
        if (!task.exists()) continue;
        tails_[static_cast<std::size_t>(job) * line.resource_count() + resource] = task.lag + rest;
        raise_to(longest, task.work + task.lag + rest);
      }
      rest = longest;
    }
  }
  if (!kSupported.covers(line.features())) return;
  if (stages > 2 && line.task_count() > tuning::bounds::kMostTasksForPairs) return;
  const bool takes_all_pairs = stages <= tuning::bounds::kMostStagesForAllPairs;
  for (int from = 0; from < stages; ++from) {
    for (int to = from + 1; to < stages; ++to) {
      const bool is_worthwhile = takes_all_pairs || to == from + 1 || to == stages - 1;
      if (is_worthwhile && line.is_single(from) && line.is_single(to))
        add_pair(line.first_resource(from), line.first_resource(to));
    }
  }
}

void PathLengths::add_pair(int from, int to) {
  Order shared;
  std::vector<TimePair> times;
  for (const JobId job : line_.jobs()) {
    if (!line_.task(job, from).exists() || !line_.task(job, to).exists()) continue;
    shared.push_back(job);
    const Time ahead = offset(job, from, to);
    times.push_back({ahead, ahead - occupation(job, from) + occupation(job, to)});
  }
  pairs_.push_back({from, to, picked(shared, johnson_order(times))});
}

std::optional<Time> PathLengths::pair_length(const StagePair& pair, std::span<const JobId> prefix,
                                             std::span<const char> open) const {
  Time first;
  std::optional<Time> second;
  const auto add = [&](JobId job) {
    const Time arrives = first + offset(job, pair.from, pair.to);
    second = std::max(second.value_or(arrives), arrives) + occupation(job, pair.to);
    first += occupation(job, pair.from);
  };
  for (const JobId job : prefix)
    if (line_.task(job, pair.from).exists() && line_.task(job, pair.to).exists()) add(job);
  for (const JobId job : pair.jobs)
    if (open[job]) add(job);
  return second;
}

}  // namespace shopc
