#include "support/free_starts.hpp"

#include "problem/ordering.hpp"

namespace shopc::test {
namespace {

class FreePlanEnumerator {
 public:
  FreePlanEnumerator(const Model& model, int horizon)
      : model_(model), horizon_(std::min(horizon, whole(model.deadline.value_or(kNever)))) {
    for (const Machine& machine : model.machines) {
      std::vector<int>& open = open_before_.emplace_back(1, 0);
      for (int hour = 0; hour < horizon; ++hour) {
        const bool is_closed = std::ranges::any_of(machine.windows, [&](const Window& window) {
          const std::int64_t since = (instant(hour) - window.from).raw;
          return since >= 0 && (window.period ? since % window.period.raw : since) < (window.to - window.from).raw;
        });
        open.push_back(open.back() + (is_closed ? 0 : 1));
      }
    }
  }

  Score best() {
    begin_job(JobId{0});
    return best_;
  }

 private:
  struct Run {
    JobId job;
    Alternative facts;
    int copy = 0, start = 0, end = 0, leaves = 0, wait = 0, setup = 0;
  };

  [[nodiscard]] int whole(Time time) const {
    return static_cast<int>(std::min<std::int64_t>(time.raw / model_.scale.unit().raw, INT32_MAX));
  }
  [[nodiscard]] Time instant(int units) const { return model_.scale.unit() * units; }
  [[nodiscard]] int open_between(MachineId machine, int from, int to) const {
    return open_before_[machine][to] - open_before_[machine][from];
  }

  void begin_job(JobId job) {
    if (job == model_.job_count()) return judge();
    std::vector<OperationId> way = model_.way_of(job, model_.route);
    if (model_.chooses_way(job)) std::ranges::sort(way);
    do {
      choose_machine(job, way, 0);
    } while (model_.chooses_way(job) && std::next_permutation(way.begin(), way.end()));
  }

  void choose_machine(JobId job, const std::vector<OperationId>& way, std::size_t step) {
    if (step == way.size()) return begin_job(JobId{job + 1});
    for (int which = 0; which < model_.operations.alternative_count(way[step]); ++which) {
      const Alternative facts = model_.operations.alternative(way[step], which);
      for (int copy = 0; copy < model_.machines[facts.machine].count; ++copy)
        choose_start({job, facts, copy}, way, step);
    }
  }

  void choose_start(Run run, const std::vector<OperationId>& way, std::size_t step) {
    const MachineId machine = run.facts.machine;
    const Alternative before = step == 0 ? Alternative{} : runs_.back().facts;
    const int lag = model_.transports_on_machines ? 0 : whole(before.transport);
    const int arrives = step == 0 ? whole(model_.jobs[run.job].release) : runs_.back().end + lag;
    int work = whole(run.facts.work);
    if (model_.transports_on_machines)
      work += whole(before.transport) + (step + 1 < way.size() ? whole(run.facts.transport) : 0);
    const int latest_end = std::min(horizon_, whole(model_.jobs[run.job].deadline));
    for (run.start = arrives; run.start + work <= latest_end; ++run.start) {
      run.wait = step == 0 ? 0 : run.start - arrives;
      if (run.wait > whole(before.longest_wait.value_or(kNever))) return;
      for (run.end = run.start + work; run.end <= latest_end && open_between(machine, run.start, run.end) < work;)
        ++run.end;
      const bool pauses = run.end > run.start + work;
      if (run.end > latest_end || open_between(machine, run.start, run.start + 1) == 0 ||
          (pauses && model_.machines[machine].forbids_pauses) || collides(run))
        continue;
      if (step > 0 && model_.machines[before.machine].blocks) runs_.back().leaves = run.start - lag;
      run.leaves = run.end;
      runs_.push_back(run);
      choose_machine(run.job, way, step + 1);
      runs_.pop_back();
    }
  }

  [[nodiscard]] bool collides(const Run& run) const {
    return std::ranges::any_of(runs_, [&](const Run& other) {
      return other.facts.machine == run.facts.machine && other.copy == run.copy && other.start < run.end &&
             run.start < other.end;
    });
  }

  [[nodiscard]] bool keeps_precedences() const {
    for (const Precedence& link : model_.precedences)
      for (const Run& first : runs_)
        for (const Run& second : runs_)
          if (first.job == link.earlier && second.job == link.later && first.end > second.start) return false;
    return true;
  }

  [[nodiscard]] bool has_one_order() const {
    Order places = model_.jobs.ids().list();
    do {
      bool holds = true;
      for (const Run& first : runs_)
        for (const Run& second : runs_)
          holds &= first.facts.machine != second.facts.machine || first.start >= second.start ||
                   places[first.job] < places[second.job];

      if (holds) return true;
    } while (std::next_permutation(places.begin(), places.end()));
    return false;
  }

  /// For one copy's runs in order. False if one does not fit.
  bool fit_setups(std::span<Run> runs) const {
    const MachineId id = runs.front().facts.machine;
    const Machine& machine = model_.machines[id];
    const Run* previous = nullptr;
    for (Run& run : runs) {
      const Run* owner = model_.setups_after ? previous : &run;
      run.setup = owner == nullptr ? 0 : whole(owner->facts.setup);
      if (previous != nullptr && !machine.changeovers.empty())
        run.setup += whole(machine.changeovers.between_jobs(previous->job, run.job));
      const int free = previous == nullptr ? 0 : previous->leaves;
      if (free > run.start || open_between(id, free, run.start) < run.setup) return false;
      if (previous != nullptr && machine.no_idle && open_between(id, previous->end, run.start) > run.setup)
        return false;
      previous = &run;
    }
    return true;
  }

  /// With every way to cut one copy's work into hires.
  [[nodiscard]] Amount rent(std::span<const Run> runs, int makespan) const {
    if (runs.empty()) return {};
    const Run& first = runs.front();
    const Machine& machine = model_.machines[first.facts.machine];
    if (machine.is_free(first.copy)) return {};
    int hired = model_.hiring().hires_at_zero ? 0 : first.start;
    while (open_between(first.facts.machine, hired, first.start) < first.setup) --hired;
    std::optional<Amount> least;
    for (std::size_t count = machine.terms.allows_rehire ? 1 : runs.size(); count <= runs.size(); ++count) {
      const int returned = model_.hiring().returns_together ? makespan : runs[count - 1].leaves;
      const Amount cost =
          machine.tariff.bill(instant(hired), instant(returned)) + rent(runs.subspan(count), makespan);
      least = std::min(cost, least.value_or(cost));
    }
    return *least;
  }

  [[nodiscard]] Metrics job_metrics() const {
    Metrics metrics;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      const Run& run = runs_[index];
      metrics.waiting += to_amount(instant(run.wait));
      if (index + 1 < runs_.size() && runs_[index + 1].job == run.job) continue;
      const Job& job = model_.jobs[run.job];
      const Time done = instant(run.end), late = std::max(Time{}, done - job.due.value_or(kNever));
      raise_to(metrics.makespan, done);
      raise_to(metrics.max_tardiness, late);
      metrics.flow_time += job.weight * (done - job.release);
      metrics.tardiness += job.weight * late;
      metrics.late_jobs += job.weight * instant(late ? 1 : 0);
    }
    return metrics;
  }

  void judge() {
    Metrics metrics = job_metrics();
    // Rent only adds to a score.
    if (score_of(model_, metrics) >= best_ || !keeps_precedences()) return;
    sorted_ = runs_;
    std::ranges::sort(sorted_, {},
                      [](const Run& run) { return std::tuple(run.facts.machine, run.copy, run.start); });
    for (auto first = sorted_.begin(), end = first; first != sorted_.end(); first = end) {
      while (end != sorted_.end() && end->facts.machine == first->facts.machine && end->copy == first->copy) ++end;
      if (!fit_setups({first, end})) return;
      metrics.rental_cost += rent({first, end}, whole(metrics.makespan));
    }
    if (model_.allows_overtaking || has_one_order()) lower_to(best_, score_of(model_, metrics));
  }

  const Model& model_;
  int horizon_;
  /// By machine, then instant.
  std::vector<std::vector<int>> open_before_;
  /// By job, then along its way.
  std::vector<Run> runs_, sorted_;
  Score best_ = kNoPlan;
};

}  // namespace

Score best_of_all_free_plans(const Model& model, int horizon) { return FreePlanEnumerator(model, horizon).best(); }

}  // namespace shopc::test
