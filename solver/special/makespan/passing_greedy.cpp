#include "special/makespan/passing_greedy.hpp"

#include "problem/ordering.hpp"
#include "search/tuning.hpp"
#include "special/makespan/machine_orders.hpp"

namespace shopc {

namespace tuning::passing {
inline constexpr int kFewestTakenOut = 2, kMostTakenOut = 6;
/// In tasks of mean length.
inline constexpr double kHeat = 0.04;
}  // namespace tuning::passing

namespace {

class PassingGreedy final : public Heuristic {
 public:
  PassingGreedy(const Problem& problem, const Stages& stages, Drafts& drafts, const Incumbent& incumbent,
                std::uint64_t seed)
      : problem_(problem),
        stages_(stages),
        drafts_(drafts),
        incumbent_(incumbent),
        random_(seed),
        trial_(stages_),
        jobs_(indexes(stages.job_count())) {}

  /// Moves one job.
  bool step(Meter& meter) override {
    if (kept_.empty() || (taken_out_.empty() && untried_ == 0)) {
      end_round(meter);
      begin_round(meter);
    } else if (!taken_out_.empty()) {
      makespan_ = trial_.insert(taken_out_.back(), random_);
      taken_out_.pop_back();
    } else {
      --untried_;
      next_ = (next_ + 1) % size_of(jobs_);
      const std::int64_t makespan = trial_.move(jobs_[next_], makespan_, random_);
      if (std::exchange(makespan_, makespan) > makespan) untried_ = size_of(jobs_);
    }
    meter.add(trial_.take_steps());
    return true;
  }

 private:
  void end_round(Meter& meter) {
    if (kept_.empty()) return;
    if (static_cast<double>(makespan_ - kept_makespan_) >
        tuning::passing::kHeat * stages_.mean_work() * random_.exponential())
      return;
    kept_ = trial_.orders();
    kept_makespan_ = makespan_;
    if (makespan_ >= least_makespan_) return;
    least_makespan_ = makespan_;
    drafts_.add(stages_.list(kept_), meter);
  }

  void follow_best_plan(Meter& meter) {
    if (std::exchange(seen_version_, incumbent_.version()) == seen_version_ && !kept_.empty()) return;
    const Plan plan = incumbent_.plan();
    Stages::Orders orders(stages_.stage_count(), jobs_);
    for (int stage = 0; stage < stages_.stage_count() && plan.route == problem_.route() && !plan.placements.empty();
         ++stage)
      std::ranges::sort(orders[stage], {},
                        [&](int job) { return plan.placements[problem_.first_task(JobId{job}) + stage].turn; });
    meter.add(tuning::steps::kSortFreeTask * problem_.task_count());
    const std::int64_t makespan = trial_.load(orders);
    if (makespan >= least_makespan_) return;
    kept_ = std::move(orders);
    kept_makespan_ = least_makespan_ = makespan;
  }

  void begin_round(Meter& meter) {
    follow_best_plan(meter);
    trial_.load(kept_);
    random_.shuffle(jobs_);
    const int count =
        std::min(random_.between(tuning::passing::kFewestTakenOut, tuning::passing::kMostTakenOut), size_of(jobs_));
    taken_out_.assign(jobs_.end() - count, jobs_.end());
    for (const int job : taken_out_) trial_.remove(job);
    untried_ = size_of(jobs_);
  }

  const Problem& problem_;
  Stages stages_;
  Drafts& drafts_;
  const Incumbent& incumbent_;
  Random random_;
  MachineOrders trial_;
  Stages::Orders kept_;
  std::vector<int> jobs_, taken_out_;
  /// Of the trial, once it is whole.
  std::int64_t makespan_ = 0;
  std::int64_t kept_makespan_ = 0, least_makespan_ = INT64_MAX;
  /// A round ends when each job has been moved in vain.
  int untried_ = 0, next_ = 0, seen_version_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_passing_greedy(const Problem& problem, const Stages& stages, Drafts& drafts,
                                               const Incumbent& incumbent, std::uint64_t seed) {
  return std::make_unique<PassingGreedy>(problem, stages, drafts, incumbent, seed);
}

}  // namespace shopc
