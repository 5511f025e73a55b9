#include "special/line/kernels/grid.hpp"

namespace shopc {

template <class T>
Grid<T>::Grid(const Line& source, const GridScale& units) : line(&source), scale(units), jobs(source.job_count()) {
  const Model& model = source.model();
  const Features used = source.features();
  const int stages = source.stage_count(), first = used.has(Feature::kReleases) ? 1 : 0;
  machines = first + stages + (used.has(Feature::kSetups) && model.setups_after ? 1 : 0);
  const auto ticks = [&](Time time) { return static_cast<T>(time.raw / scale.tick.raw); };
  work.resize(static_cast<std::size_t>(jobs) * machines + kMostLanes);
  ahead = behind = trail = work;
  totals.resize(machines);
  for (const JobId job : line->jobs()) {
    const int row = job * machines;
    const auto lead = [&](int stage) {
      return model.setups_after || stage == stages ? Time{} : source.task(job, stage).setup;
    };
    if (used.has(Feature::kReleases)) ahead[row] = ticks(model.jobs[job].release - lead(0));
    for (int stage = 0; stage < stages; ++stage) {
      const Task& task = source.task(job, stage);
      const int cell = row + first + stage;
      work[cell] = ticks(task.work + task.setup);
      ahead[cell] = ticks(lead(stage) + task.work + task.lag - lead(stage + 1));
      trail[cell] = ticks(task.setup - lead(stage));
      totals[first + stage] += work[cell];
    }
    behind[row] = work[row];
    for (int cell = row + 1; cell < row + machines; ++cell)
      behind[cell] = static_cast<T>(ahead[cell - 1] - work[cell - 1] + work[cell]);
  }
  if (ahead == work && behind == work) ahead = behind = {};
  add_links(first);

  for (int machine = machines; machine-- > 0;) {
    const int stage = machine - first;
    const bool rented =
        scale.prices_returns && stage >= 0 && stage < stages && source.resource(stage).tariff.plain_rate();
    if (!rented && machine != machines - 1) continue;
    return_machines.push_back(machine);
    return_rates.push_back(
        rented ? static_cast<std::int32_t>(source.resource(stage).tariff.plain_rate().raw / scale.rate_step.raw)
               : 0);
    total_rate += return_rates.back();
  }

  least_tails = least_tails_to(machines - 1);
  least_heads.assign(machines, std::numeric_limits<T>::max());
  hire_savings.resize(jobs);
  const std::vector<T> zeros(machines);
  std::vector<T> starts(machines);
  for (const JobId job : line->jobs()) {
    push_front(zeros.data(), job, starts.data());
    for (int machine = 0; machine < machines; ++machine)
      lower_to(least_heads[machine], starts[machine] -= work[job * machines + machine]);
    if (!model.hiring().hires_on_demand()) continue;
    for (int row = 0; row < size_of(return_machines); ++row)
      hire_savings[job] += std::int64_t{return_rates[row]} * starts[return_machines[row]];
  }
}

template <class T>
void Grid<T>::add_links(int first) {
  const int stride = jobs + kMostLanes;
  if (line->features().has(Feature::kBlocking)) blocks.resize(machines);
  if (line->features().has(Feature::kChangeovers))
    changeovers_after = changeovers_before = std::vector<T>(static_cast<std::size_t>(jobs + 1) * machines * stride);
  for (int stage = 0; stage < line->stage_count(); ++stage) {
    const Resource& resource = line->resource(stage);
    if (!blocks.empty()) blocks[first + stage] = line->model().machines[resource.machine].blocks ? 1 : 0;
    if (resource.changeovers == nullptr) continue;
    for (const JobId job : line->jobs()) {
      const std::size_t row = (static_cast<std::size_t>(job + 1) * machines + first + stage) * stride;
      for (int column = 0; column < stride; ++column) {
        const JobId other{column % jobs};
        changeovers_after[row + column] =
            static_cast<T>(resource.changeovers->between_jobs(job, other).raw / scale.tick.raw);
        changeovers_before[row + column] =
            static_cast<T>(resource.changeovers->between_jobs(other, job).raw / scale.tick.raw);
      }
    }
  }
}

template <class T>
std::vector<T> Grid<T>::least_tails_to(int last) const {
  std::vector<T> least(machines), own(machines);
  std::fill_n(least.begin(), last + 1, std::numeric_limits<T>::max());
  for (const JobId job : line->jobs()) {
    std::ranges::fill(own, kNoPath<T>);
    own[last] = static_cast<T>(-trail[job * machines + last]);
    push_back(own.data(), job, last, own.data());
    for (int machine = 0; machine <= last; ++machine)
      lower_to(least[machine], static_cast<T>(own[machine] - work[job * machines + machine]));
  }
  return least;
}

template struct Grid<std::int16_t>;
template struct Grid<std::int32_t>;
template struct Grid<std::int64_t>;

}  // namespace shopc
