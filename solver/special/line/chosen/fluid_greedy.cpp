#include "special/line/chosen/fluid_greedy.hpp"

#include <cmath>

#include "problem/ordering.hpp"
#include "special/line/chosen/matrix_searches.hpp"
#include "special/line/chosen/path_matrices.hpp"
#include "special/line/chosen/tightener.hpp"
#include "special/line/heuristics/iterated_greedy.hpp"

namespace shopc {

namespace tuning::fluid {
inline constexpr int kFewestJobs = 15;
/// Times are rounded to about this part of the mean task, and rents to this part of the dearest.
inline constexpr std::int64_t kStepsInATask = 200, kStepsInARent = 1000;
/// The search in the fluid line gets this many times the steps that timing its orders in the real one takes.
inline constexpr std::int64_t kSearchPerTiming = 2;
}  // namespace tuning::fluid

namespace {

double real(Time time) { return static_cast<double>(time.raw); }

/// The share of all time in which a calendar is open, in the long run.
double open_share(const Calendar& calendar) {
  const Time from = calendar.settled_from(), cycle = calendar.cycle();
  return cycle ? real(calendar.open_before(from + cycle) - calendar.open_before(from)) / real(cycle) : 1;
}

/// The share that its terms bill.
double billed_share(const Resource& resource) {
  const Time from = resource.calendar->settled_from(),
             cycle = common_cycle(resource.calendar->cycle(), resource.tariff.cycle());
  const Time long_hire = capped(cycle * 4);
  return cycle ? std::min(1.0, real(resource.tariff.length(from, from + long_hire)) / real(long_hire)) : 1;
}

/// One machine for each of the line's resources. Its time unit is `step` of the line's.
class FluidShop {
 public:
  explicit FluidShop(const Line& line) : line_(line) {
    double work = 0;
    for (int resource = 0; resource < line.resource_count(); ++resource) {
      slowness_.push_back(1 / open_share(*line.resource(resource).calendar));
      for (const JobId job : line.jobs())
        work += real(std::max(Time{}, line.task(job, resource).work)) * slowness_.back();
    }
    step = std::max(1.0, work / static_cast<double>(line.task_count() * tuning::fluid::kStepsInATask));
    add_machines();
    add_jobs();
    model.clusters = line.model().clusters;
    model.policy = Policy::kCheapest;
    if (line.model().deadline) model.deadline = fluid(real(*line.model().deadline));
  }

  Model model;
  double step = 1;

 private:
  [[nodiscard]] Time fluid(double time) const {
    return Time{kScale} * std::llround(std::min(time / step, real(kNever) / kScale / 2));
  }

  void add_machines() {
    const Goal& first = line_.model().objectives.front();
    std::vector<double> rates;
    for (int index = 0; index < line_.resource_count(); ++index) {
      const Resource& resource = line_.resource(index);
      rates.push_back(resource.tariff.long_run_rate() * billed_share(resource) *
                      static_cast<double>(first.factor(Objective::kRentalCost).raw) / kScale);
    }
    rates.push_back(static_cast<double>(first.factor(Objective::kMakespan).raw));
    const double unit = std::max(1.0, std::ranges::max(rates)) / tuning::fluid::kStepsInARent;
    const auto rounded = [&](double rate) { return kUnitRate * std::llround(rate / unit); };
    for (int index = 0; index < line_.resource_count(); ++index) {
      Machine& machine = model.machines.emplace_back();
      machine.terms.card = {{rounded(rates[index])}};
      machine.tariff = std::get<Tariff>(Tariff::build(machine.terms, {}, {}, std::nullopt));
      model.route.emplace_back(index);
    }
    Goal goal;
    goal.factor(Objective::kRentalCost) = kUnitRate;
    goal.factor(Objective::kMakespan) = rounded(rates.back());
    model.objectives = {goal, Objective::kMakespan};
  }

  void add_jobs() {
    for (const JobId job : line_.jobs()) {
      const Job& facts = line_.model().jobs[job];
      model.jobs.push_back(
          {.name = {}, .family = {}, .release = fluid(real(facts.release)), .due = {}, .cluster = facts.cluster});
      model.operations.add_job();
      for (int resource = 0; resource < line_.resource_count(); ++resource) {
        const Task& task = line_.task(job, resource);
        model.operations.add_operation({MachineId{resource},
                                        fluid(real(std::max(Time{}, task.work)) * slowness_[resource]),
                                        fluid(real(task.setup) * slowness_[resource]), fluid(real(task.lag))});
      }
    }
  }

  const Line& line_;
  std::vector<double> slowness_;
};

class FluidGreedy final : public Heuristic {
 public:
  FluidGreedy(const Line& line, Incumbent& incumbent, std::uint64_t seed)
      : line_(line),
        shop_(line),
        fluid_line_(shop_.model, shop_.model.route),
        linear_(LinearScore::of(fluid_line_)),
        fluid_news_(fluid_line_, fluid_best_),
        proposer_(line, incumbent),
        tightener_(line) {
    if (!linear_ || !fluid_line_.holds_work_back()) return;
    fluid_news_.offer(gather_clusters(shop_.model, line.jobs().list()));
    fluid_news_.has_news();
    greedy_ = make_iterated_greedy(fluid_line_, fluid_best_, make_matrix_inserter(fluid_line_, *linear_), {}, seed);
  }

  bool step(Meter& meter) override {
    if (!greedy_) return false;
    const std::int64_t before = meter.total();
    greedy_->step(meter);
    steps_owed_ -= meter.total() - before;
    if (steps_owed_ > 0 || !fluid_news_.has_news()) return true;
    const Plan plan = fluid_best_.plan();
    std::vector<Time> lengths(line_.resource_count());
    for (const Hire& hire : Evaluator(fluid_line_).schedule(plan.order, plan.starts).hires) {
      const double length =
          real(hire.returned - hire.hired) / kScale * shop_.step * billed_share(line_.resource(hire.work_list));
      lengths[hire.work_list].raw = std::llround(std::min(length, real(kNever)));
    }
    tightener_.offer(plan.order, lengths, proposer_, meter);
    steps_owed_ = tuning::fluid::kSearchPerTiming * (meter.total() - before);
    return true;
  }

 private:
  const Line& line_;
  FluidShop shop_;
  Line fluid_line_;
  std::optional<LinearScore> linear_;
  Incumbent fluid_best_;
  Proposer fluid_news_, proposer_;
  Tightener tightener_;
  std::unique_ptr<Heuristic> greedy_;
  std::int64_t steps_owed_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_fluid_greedy(const Line& line, Incumbent& incumbent, std::uint64_t seed) {
  const Goal& first = line.model().objectives.front();
  const auto is_modelled = [&](Objective objective) {
    return objective == Objective::kRentalCost || objective == Objective::kMakespan || !first.counts(objective);
  };
  const bool suits = first.counts(Objective::kRentalCost) && std::ranges::all_of(kAllObjectives, is_modelled) &&
                     line.resource_count() == line.stage_count();
  if (!suits || line.job_count() < tuning::fluid::kFewestJobs || !PathMatrices::fit(line)) return nullptr;
  return std::make_unique<FluidGreedy>(line, incumbent, seed);
}

}  // namespace shopc
