#include "special/line/kernels/grid_scale.hpp"

#include <numeric>

#include "special/tuning.hpp"

namespace shopc {

namespace tuning::vectors {
inline constexpr std::int64_t kMostJobs = 30'000;
/// 16-bit lanes are taken if they hold a fair plan and this part of it again.
inline constexpr std::int64_t kHeadroomDivisor = 16;
}  // namespace tuning::vectors

namespace {

/// The longest stretch that a grid must hold exactly: a machine's whole load, or a job's whole way.
Time longest_total(const Line& line) {
  std::vector<Time> loads(line.stage_count());
  Time longest;
  for (const JobId job : line.jobs()) {
    Time way = line.model().jobs[job].release;
    for (int stage = 0; stage < line.stage_count(); ++stage) {
      const Task& task = line.task(job, stage);
      loads[stage] += task.work + task.setup;
      way += task.work + task.setup + task.lag;
    }
    raise_to(longest, way);
  }
  for (int stage = 0; stage < line.stage_count(); ++stage)
    if (const Changeovers* changeovers = line.resource(stage).changeovers)
      raise_to(longest, std::ranges::max(changeovers->times));
  return std::max(longest, std::ranges::max(loads));
}

}  // namespace

std::optional<GridScale> scale_of_times(const Line& line) {
  using namespace tuning::vectors;
  if (line.job_count() < 2 || line.job_count() > kMostJobs || line.task_count() > kMostTasks) return std::nullopt;
  if (line.features().has(Feature::kUnits)) return std::nullopt;
  const Model& model = line.model();
  GridScale scale;
  const auto admit = [&tick = scale.tick](Time time) {
    if (time && (!tick || time.raw % tick.raw != 0)) tick.raw = std::gcd(tick.raw, time.raw);
  };
  Int128 serial = 0;
  Time last_release;
  for (const JobId job : line.jobs()) {
    raise_to(last_release, model.jobs[job].release);
    admit(model.jobs[job].release);
    if (line.features().has(Feature::kMinimizesTardiness)) admit(model.jobs[job].due.value_or(Time{}));
    for (int stage = 0; stage < line.stage_count(); ++stage) {
      const Task& task = line.task(job, stage);
      if (!task.exists()) continue;
      for (const Time time : {task.work, task.setup, task.lag}) {
        admit(time);
        serial += time.raw;
      }
    }
  }
  for (const Machine& machine : model.machines) {
    for (const Window& window : machine.windows)
      for (const Time time : {window.from, window.to, window.period}) admit(time);
    if (machine.changeovers.empty()) continue;
    std::ranges::for_each(machine.changeovers.times, admit);
    serial += Int128{std::ranges::max(machine.changeovers.times).raw} * line.job_count();
  }
  serial += last_release.raw;
  if (!scale.tick || serial > kLargestRaw) return std::nullopt;
  scale.horizon = static_cast<std::int64_t>(serial) / scale.tick.raw;
  return scale;
}

bool fits_16_bits(const Line& line, const GridScale& scale, Time typical_makespan) {
  const std::int64_t typical = std::max(typical_makespan, longest_total(line)).raw / scale.tick.raw;
  return std::min(scale.horizon, typical + typical / tuning::vectors::kHeadroomDivisor) < INT16_MAX;
}

}  // namespace shopc
