#include "support/all_starts.hpp"

#include "evaluate/timing/line.hpp"
#include "problem/ordering.hpp"

namespace shopc::test {
namespace {

class StartEnumerator {
 public:
  StartEnumerator(const Line& line, const Order& order, int horizon,
                  const std::function<void(const Metrics&)>& visit)
      : line_(line), model_(line.model()), horizon_(horizon), visit_(visit) {
    for (int resource = 0; resource < line.resource_count(); ++resource) {
      JobId previous;
      for (const JobId job : order) {
        if (!line.task(job, resource).exists()) continue;
        runs_.push_back({job, resource, previous == kNoJob, whole(line.task(job, resource).work),
                         setup_of(resource, previous, job)});
        previous = job;
      }
      std::vector<char>& open = is_open_.emplace_back();
      for (int hour = 0; hour < horizon; ++hour)
        open.push_back(is_open_at(line.resource(resource).machine, instant(hour)) ? 1 : 0);
    }
  }

  void place(std::size_t index) {
    if (index == runs_.size()) return visit_(measure());
    Run& run = runs_[index];
    const int free = run.is_first ? 0 : runs_[index - 1].end;
    const bool is_gapless = !run.is_first && model_.machines[line_.resource(run.resource).machine].no_idle;
    for (run.start = std::max(free, arrival(index)); run.start + run.work <= horizon_; ++run.start) {
      const int before = open_between(run.resource, free, run.start);
      if (is_gapless && before > run.setup) return;
      if (before < run.setup || (run.work > 0 && is_open_[run.resource][run.start] == 0)) continue;
      for (run.end = run.start + run.work;
           run.end <= horizon_ && open_between(run.resource, run.start, run.end) < run.work;)
        ++run.end;
      const bool pauses = run.end > run.start + run.work;
      if (run.end <= horizon_ && !(pauses && line_.resource(run.resource).forbids_pauses)) place(index + 1);
    }
  }

 private:
  [[nodiscard]] int whole(Time time) const { return static_cast<int>(time.raw / model_.scale.unit().raw); }
  [[nodiscard]] Time instant(int units) const { return model_.scale.unit() * units; }

  struct Run {
    JobId job;
    int resource;
    bool is_first;
    int work, setup, start = 0, end = 0;
  };

  [[nodiscard]] bool is_open_at(MachineId machine, Time time) const {
    return std::ranges::none_of(model_.machines[machine].windows, [&](const Window& window) {
      const std::int64_t since = (time - window.from).raw;
      return since >= 0 && (window.period ? since % window.period.raw : since) < (window.to - window.from).raw;
    });
  }

  [[nodiscard]] int open_between(int resource, int from, int to) const {
    return static_cast<int>(std::count(is_open_[resource].begin() + from, is_open_[resource].begin() + to, 1));
  }

  [[nodiscard]] int setup_of(int resource, JobId previous, JobId job) const {
    const JobId owner = model_.setups_after ? previous : job;
    const Changeovers* table = line_.resource(resource).changeovers;
    return (owner == kNoJob ? 0 : whole(line_.task(owner, resource).setup)) +
           (table == nullptr || previous == kNoJob ? 0 : whole(table->between_jobs(previous, job)));
  }

  [[nodiscard]] int stage_of(const Run& run) const { return line_.resource(run.resource).stage; }

  [[nodiscard]] int arrival(std::size_t index) const {
    const Run& run = runs_[index];
    int arrives = whole(model_.jobs[run.job].release);
    for (const Run& earlier : std::span(runs_).first(index))
      if (earlier.job == run.job && stage_of(earlier) < stage_of(run))
        raise_to(arrives, earlier.end + whole(line_.task(earlier.job, earlier.resource).lag));
    return arrives;
  }

  /// For the runs from `first` on, with every way to cut a machine's work into hires.
  [[nodiscard]] Amount rent(std::size_t first = 0) const {
    if (first == runs_.size()) return {};
    const Run& run = runs_[first];
    const Resource& resource = line_.resource(run.resource);
    int hired = run.start;
    while (open_between(run.resource, hired, run.start) < run.setup) --hired;
    std::optional<Amount> least;
    for (std::size_t next = first + 1;; ++next) {
      const bool is_last = next == runs_.size() || runs_[next].is_first;
      if (is_last || resource.allows_rehire) {
        const Amount cost = resource.tariff.bill(instant(hired), instant(runs_[next - 1].end)) + rent(next);
        least = std::min(cost, least.value_or(cost));
      }
      if (is_last) return *least;
    }
  }

  void count_job(JobId id, Metrics& metrics) const {
    const Job& job = model_.jobs[id];
    int done = 0, stage = kNone, first_stage = kNone, least_wait = 0;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      const Run& run = runs_[index];
      if (run.job != id) continue;
      raise_to(done, run.end);
      if (first_stage == kNone) first_stage = stage_of(run);
      if (stage_of(run) == first_stage) continue;
      const int wait = run.start - arrival(index), counted = stage_of(run) == stage ? least_wait : 0;
      least_wait = stage_of(run) == stage ? std::min(least_wait, wait) : wait;
      metrics.waiting += to_amount(instant(least_wait - counted));
      stage = stage_of(run);
    }
    const Time late = std::max(Time{}, instant(done) - job.due.value_or(kNever));
    raise_to(metrics.makespan, instant(done));
    raise_to(metrics.max_tardiness, late);
    metrics.flow_time += job.weight * (instant(done) - job.release);
    metrics.tardiness += job.weight * late;
    metrics.late_jobs += job.weight * instant(late ? 1 : 0);
  }

  [[nodiscard]] Metrics measure() const {
    Metrics metrics{.rental_cost = rent()};
    for (const JobId job : line_.jobs()) count_job(job, metrics);
    return metrics;
  }

  const Line& line_;
  const Model& model_;
  int horizon_;
  const std::function<void(const Metrics&)>& visit_;
  /// By resource, then in order.
  std::vector<Run> runs_;
  /// By resource, then hour.
  std::vector<std::vector<char>> is_open_;
};

}  // namespace

void for_each_timed_plan(const Model& model, int horizon, const std::function<void(const Metrics&)>& visit) {
  for_each_route(model, [&](const Route& route) {
    const Line line(model, route);
    Order order = model.jobs.ids().list();
    do {
      if (!line.obstacle() && broken_cluster(model, order) == kNone)
        StartEnumerator(line, order, horizon, visit).place(0);
    } while (std::next_permutation(order.begin(), order.end()));
    return true;
  });
}

Score best_of_all_starts(const Model& model, int horizon) {
  Score best = kNoPlan;
  for_each_timed_plan(model, horizon, [&](const Metrics& metrics) { lower_to(best, score_of(model, metrics)); });
  return best;
}

}  // namespace shopc::test
