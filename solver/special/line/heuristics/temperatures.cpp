#include "special/line/heuristics/temperatures.hpp"

#include "special/line/heuristics/tuning.hpp"

namespace shopc {

namespace tuning::greedy {
/// The share of the jobs that a delay is taken to reach, for each objective that adds up over jobs.
inline constexpr double kShareDelayed = 0.5, kShareMadeLate = 0.25;
inline constexpr double kLateJobsLetThrough = 0.2;
}  // namespace tuning::greedy

Temperatures::Temperatures(const Line& line) {
  const auto unit = static_cast<double>(line.model().scale.unit().raw);
  double work = 0, rates = 0, weights = 0;
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    rates += line.resource(resource).tariff.long_run_rate();
    for (const JobId job : line.jobs())
      work += static_cast<double>(std::max(Time{}, line.task(job, resource).work).raw);
  }
  for (const Job& job : line.model().jobs) weights += static_cast<double>(job.weight.raw);
  using namespace tuning::greedy;
  const double coolness = std::clamp(line.job_count() * kCoolnessPerJob, kLeastCoolness, kMostCoolness);
  const double time = work / (coolness * line.job_count() * line.resource_count());
  makespan = time * kScale;
  const std::array<double, kObjectiveNames.size()> by_objective{
      time * std::max(rates, 1.0),
      makespan,
      makespan * line.job_count() * kShareDelayed,
      time * weights * kShareDelayed,
      time * weights * kShareMadeLate,
      weights / line.job_count() * unit * kLateJobsLetThrough,
      makespan};
  for (const Goal& goal : line.model().objectives) {
    double& sum = by_rank.emplace_back();
    for (const Objective objective : kAllObjectives)
      sum += static_cast<double>(goal.factor(objective).raw) / kScale * by_objective[static_cast<int>(objective)];
  }
}

}  // namespace shopc
