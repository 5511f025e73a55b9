#include "solve/engines/line_problems.hpp"

#include "cp_sat/cp_clock.hpp"
#include "cp_sat/cp_hires.hpp"
#include "cp_sat/cp_objectives.hpp"
#include "cp_sat/cp_order.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::cp_sat {
/// Beyond these CP-SAT proves nothing, and is slow to stop. Pairs are of jobs on a machine.
inline constexpr std::int64_t kMostPairs = 1500, kMostWindowLiterals = 60'000;
inline constexpr int kMostMachinesForAnyRoute = 4;
}  // namespace tuning::cp_sat

namespace {

constexpr Features kEncoded =
    kBasicLineFeatures | kOneHireTerms | kLatenessAndSums | Features{Feature::kRentalCheapest, Feature::kRehire};

class LineEncoder {
 public:
  LineEncoder(const Line& line, Time horizon, std::vector<CpClock> clocks, CpEncoding& encoding)
      : line_(line),
        model_(line.model()),
        grid_(grid_of(line).widest_step()),
        horizon_(steps(horizon)),
        clocks_(std::move(clocks)),
        cp_(encoding.model),
        rent_(encoding[Objective::kRentalCost]),
        objectives_(model_, grid_, horizon_, encoding),
        order_(model_, cp_),
        runs_(line.task_count()) {
    for (int resource = 0; resource < line.resource_count(); ++resource) add_resource(resource);
    for (const JobId job : line.jobs()) add_job(job);
  }

  void hint(const Plan& plan) {
    if (plan.route == line_.route()) order_.hint(plan.order);
  }

  void offer(std::span<const std::int64_t> solution, Incumbent& incumbent) const {
    std::vector<Time> starts;
    starts.reserve(runs_.size());
    for (const Run& run : runs_) starts.push_back(grid_ * static_cast<std::int64_t>(run.start.value(solution)));
    Proposer(line_, incumbent).offer(order_.read(solution), starts);
  }

 private:
  /// A task's times. `open` is its start in its resource's open time.
  struct Run {
    Linear open, start, end;
    /// The setup before it, with any changeover.
    Linear setup;
  };

  [[nodiscard]] std::int64_t steps(Time time) const { return time.raw / grid_.raw; }
  Run& run_of(JobId job, int resource) { return runs_[line_.task_index(job, resource)]; }
  Linear open_end(JobId job, int resource) {
    return run_of(job, resource).open + steps(line_.task(job, resource).work);
  }
  [[nodiscard]] std::int64_t lead(JobId job, int resource) const {
    return steps(setup_between(line_, resource, kNoJob, job));
  }
  [[nodiscard]] std::int64_t trail(JobId job, int resource) const {
    return steps(line_.task(job, resource).setup) - lead(job, resource);
  }

  void add_run(JobId job, int resource) {
    const CpClock& clock = clocks_[resource];
    const std::int64_t work = steps(line_.task(job, resource).work);
    Run& run = run_of(job, resource);
    run.open = cp_.integer(0, clock.open_steps());
    cp_.at_most(lead(job, resource), run.open);
    run.setup = lead(job, resource);
    run.start = clock.latest(cp_, run.open);
    run.end = clock.earliest(cp_, run.open + work);
    if (work > 0 && line_.resource(resource).forbids_pauses) cp_.equal(run.start + work, run.end);
    if (work > 0 || clock.window_count() == 0) return;
    // An operation of no length may lie anywhere in a window.
    const Linear instant = cp_.integer(0, horizon_);
    cp_.at_most(run.end, instant);
    cp_.at_most(instant, run.start);
    run.start = run.end = instant;
  }

  /// `gap` is the open time between them.
  void keep_apart(JobId first, JobId second, int resource, std::int64_t gap, Literal condition) {
    cp_.at_most(open_end(first, resource) + gap, run_of(second, resource).open, {condition});
    if (line_.resource(resource).has_empty_work)
      cp_.at_most(run_of(first, resource).end, run_of(second, resource).start, {condition});
  }

  /// Where it matters which job directly follows which.
  void add_succession(const Order& jobs, int resource) {
    const int count = size_of(jobs);
    std::vector<CpModel::Arc> arcs;
    for (const JobId job : jobs) run_of(job, resource).setup = 0;
    for (int from = 0; from < count; ++from) {
      const Literal is_first = cp_.boolean();
      arcs.insert(arcs.end(), {{count, from, is_first}, {from, count, cp_.boolean()}});
      run_of(jobs[from], resource).setup += Linear(is_first) * lead(jobs[from], resource);
      for (int to = 0; to < count; ++to) {
        if (to == from || !order_.may_follow(jobs, from, to)) continue;
        const Literal follows = cp_.boolean();
        const std::int64_t setup = steps(setup_between(line_, resource, jobs[from], jobs[to]));
        arcs.push_back({from, to, follows});
        cp_.any_of({order_.is_before(jobs[from], jobs[to])}, {follows});
        keep_apart(jobs[from], jobs[to], resource, setup, follows);
        run_of(jobs[to], resource).setup += Linear(follows) * setup;
      }
    }
    cp_.circuit(arcs);
  }

  void add_sequence(const Order& jobs, int resource) {
    std::vector<int> occupations;
    bool has_trails = false;
    for (int from = 0; from < size_of(jobs); ++from) {
      const JobId job = jobs[from];
      const Linear begins = run_of(job, resource).open - lead(job, resource);
      const std::int64_t length = steps(line_.task(job, resource).work + line_.task(job, resource).setup);
      if (length > 0) occupations.push_back(cp_.interval(begins, length, begins + length));

      has_trails |= trail(job, resource) > 0;
      for (int to = 0; to < size_of(jobs); ++to)
        if (to != from && order_.may_follow(jobs, from, to))
          keep_apart(job, jobs[to], resource, trail(job, resource) + lead(jobs[to], resource),
                     order_.is_before(job, jobs[to]));
    }
    cp_.no_overlap(occupations);
    if (has_trails || line_.resource(resource).changeovers != nullptr) add_succession(jobs, resource);
  }

  void add_resource(int index) {
    const Resource& resource = line_.resource(index);
    const CpClock& clock = clocks_[index];
    Order jobs;
    for (const JobId job : order_.jobs_by_piece())
      if (line_.task(job, index).exists()) jobs.push_back(job);
    if (jobs.empty()) return;
    for (const JobId job : jobs) add_run(job, index);
    add_sequence(jobs, index);

    std::vector<CpHires::Work> works;
    Linear load;
    Time least_load;
    for (const JobId job : jobs) {
      const Run& run = run_of(job, index);
      // A single hire begins with the first job's own setup.
      works.push_back({run.open - (resource.allows_rehire ? run.setup : lead(job, index)), open_end(job, index),
                       run.start, run.end});
      load += run.setup + steps(line_.task(job, index).work);
      least_load += line_.task(job, index).work + grid_ * lead(job, index);
    }
    const Machine& machine = model_.machines[resource.machine];
    if (machine.no_idle) {
      const Linear opens = cp_.integer(0, clock.open_steps()), closes = cp_.integer(0, clock.open_steps());
      cp_.equal(closes - opens, load);
      for (const CpHires::Work& work : works) {
        cp_.at_most(opens, work.opens);
        cp_.at_most(work.closes, closes);
      }
    }
    if (!resource.tariff.is_free() && model_.minimizes(Objective::kRentalCost))
      rent_ +=
          CpHires(model_, machine, clock, grid_, horizon_, cp_).rent(works, load, least_load, CpModel::truth());
  }

  Linear greatest(const std::vector<Linear>& values) { return cp_.greatest(values, -horizon_, horizon_); }

  void add_job(JobId job) {
    Linear arrival = steps(model_.jobs[job].release);
    bool has_begun = false;
    for (int stage = 0; stage < line_.stage_count(); ++stage) {
      std::vector<Linear> negated_starts, leaves;
      for (int resource = line_.first_resource(stage); resource < line_.first_resource(stage + 1); ++resource) {
        if (!line_.task(job, resource).exists()) continue;
        negated_starts.push_back(run_of(job, resource).start * -1);
        leaves.push_back(run_of(job, resource).end + steps(line_.task(job, resource).lag));
      }
      if (leaves.empty()) continue;
      const Linear start = greatest(negated_starts) * -1;
      cp_.at_most(arrival, start);
      if (std::exchange(has_begun, true)) objectives_.add_wait(start - arrival);
      arrival = greatest(leaves);
    }
    objectives_.add_completion(model_.jobs[job], arrival);
  }

  const Line& line_;
  const Model& model_;
  Time grid_;
  std::int64_t horizon_;
  /// By resource.
  std::vector<CpClock> clocks_;
  CpModel& cp_;
  Linear& rent_;
  CpObjectives objectives_;
  CpOrder order_;
  /// By task.
  std::vector<Run> runs_;
};

std::unique_ptr<CpEncoding> encode_line(const Line& line, const CpScope& scope, const Plan& hint) {
  const Time horizon = std::min(scope.latest_end, time_horizon(line, scope.most_waiting)),
             grid = grid_of(line).widest_step();
  const std::int64_t most_windows = tuning::cp_sat::kMostWindowLiterals / (2 * line.task_count());
  const bool counts_dates =
      std::ranges::any_of(line.model().machines, [](const Machine& machine) { return machine.terms.counts_dates; });
  if (horizon >= kNever || (counts_dates && ceil_count(horizon, line.model().scale.day()) > 2 * most_windows))
    return nullptr;
  std::vector<CpClock> clocks;
  for (int resource = 0; resource < line.resource_count(); ++resource)
    if (clocks.emplace_back(*line.resource(resource).calendar, grid, horizon, most_windows + 1).window_count() >
        most_windows)
      return nullptr;
  auto encoding = std::make_unique<CpEncoding>();
  const auto encoder = std::make_shared<LineEncoder>(line, horizon, std::move(clocks), *encoding);
  encoder->hint(hint);
  encoding->offer = [encoder](std::span<const std::int64_t> solution, Incumbent& incumbent) {
    encoder->offer(solution, incumbent);
  };
  return encoding;
}

bool is_worth_encoding(const Model& model) {
  using namespace tuning::cp_sat;
  const std::int64_t jobs = model.job_count(), pairs = has_one_order(model) ? jobs : jobs * (jobs - 1) / 2;
  return kEncoded.covers(features_of(model)) && pairs * model.machine_count() <= kMostPairs &&
         (!model.any_route || model.machine_count() <= kMostMachinesForAnyRoute);
}

}  // namespace

CpProblems make_line_problems(RouteCache& routes) {
  return [&routes] {
    std::vector<CpProblem> problems;
    if (!is_worth_encoding(routes.model())) return problems;
    for_each_route(routes.model(), [&](const Route& route) {
      const std::shared_ptr<const PreparedRoute> prepared = routes.get(route, nullptr);
      const auto encode = [prepared](const CpScope& scope, const Plan& hint) {
        return encode_line(prepared->line(), scope, hint);
      };
      if (!prepared->line().obstacle()) problems.push_back({prepared->bound(), encode});
      return true;
    });
    return problems;
  };
}

}  // namespace shopc
