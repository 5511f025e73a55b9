#include "special/makespan/dense_dispatch.hpp"

#include "base/random.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kDenseChoicePerTask = 4;
}  // namespace tuning::steps

namespace tuning::dense_dispatch {
/// In tasks of mean length, halved a few times at random.
inline constexpr int kMostNoise = 4, kNoiseHalvings = 5;
}  // namespace tuning::dense_dispatch

namespace {

class DenseDispatch final : public Heuristic {
 public:
  DenseDispatch(const Problem& problem, Drafts& drafts, std::uint64_t seed)
      : problem_(problem), drafts_(drafts), random_(seed), plan_(problem), tasks_on_(problem.resource_count()) {
    for (int task = 0; task < problem.task_count(); ++task)
      tasks_on_[mode_of(task).demand.first_resource].push_back(task);
  }

  /// Places one task.
  bool step(Meter& meter) override {
    if (left_on_.empty()) begin_plan();
    place(choose());
    meter.add(std::exchange(steps_, 0));
    if (size_of(plan_.tasks) == problem_.task_count()) {
      if (makespan_ < least_makespan_) drafts_.add(plan_, meter);
      lower_to(least_makespan_, makespan_);
      left_on_.clear();
    }
    return true;
  }

 private:
  /// A job, or a resource.
  struct Holder {
    Time free_from, work_left;
  };
  struct Choice {
    int task = kNone, resource = 0;
    Time start = kNever;
    double urgency = 0;
  };

  [[nodiscard]] const Problem::Mode& mode_of(int task) const { return problem_.modes_of(task).front(); }

  void begin_plan() {
    left_on_ = tasks_on_;
    plan_.tasks.clear();
    makespan_ = {};
    jobs_.clear();
    for (const Job& job : problem_.model().jobs) jobs_.push_back({job.release, {}});
    resources_.assign(problem_.resource_count(), {});
    for (int task = 0; task < problem_.task_count(); ++task) {
      const Problem::Mode& mode = mode_of(task);
      jobs_[mode.job].work_left += mode.work;
      resources_[mode.demand.first_resource].work_left += mode.work;
    }
    noise_ = static_cast<double>(problem_.mean_work().raw) * tuning::dense_dispatch::kMostNoise /
             (1 << random_.below(tuning::dense_dispatch::kNoiseHalvings));
    steps_ += tuning::steps::kTimeFreeTask * problem_.task_count();
  }

  Choice choose() {
    Choice best;
    for (int first = 0; first < problem_.resource_count(); ++first) {
      if (left_on_[first].empty()) continue;
      const int end = mode_of(left_on_[first].front()).demand.end_resource;
      const auto copy =
          std::min_element(resources_.begin() + first, resources_.begin() + end,
                           [](const Holder& one, const Holder& other) { return one.free_from < other.free_from; });
      steps_ += tuning::steps::kTimeFreeTask;
      if (copy->free_from > best.start) continue;
      for (const int task : left_on_[first]) {
        const Problem::Mode& mode = mode_of(task);
        const Time start = std::max(jobs_[mode.job].free_from, copy->free_from + mode.lead);
        if (start > best.start) continue;
        const std::int64_t work_left =
            jobs_[mode.job].work_left.raw + resources_[first].work_left.raw / (end - first);
        const double urgency = static_cast<double>(work_left) + noise_ * random_.below(1024) / 1024;
        if (start < best.start || urgency > best.urgency)
          best = {task, static_cast<int>(copy - resources_.begin()), start, urgency};
      }
      steps_ += tuning::steps::kDenseChoicePerTask * size_of(left_on_[first]);
    }
    return best;
  }

  void place(const Choice& choice) {
    const Problem::Mode& mode = mode_of(choice.task);
    const Time end = choice.start + mode.work;
    jobs_[mode.job] = {end + mode.lag, jobs_[mode.job].work_left - mode.work};
    resources_[choice.resource].free_from = end + mode.trail;
    resources_[mode.demand.first_resource].work_left -= mode.work;
    std::erase(left_on_[mode.demand.first_resource], choice.task);
    plan_.tasks.push_back(choice.task);
    plan_.choices[choice.task] = {problem_.task(choice.task).first_mode, choice.resource};
    raise_to(makespan_, end);
  }

  const Problem& problem_;
  Drafts& drafts_;
  Random random_;
  TaskList plan_;
  /// A machine's tasks, and its work left, are counted at its first copy.
  std::vector<std::vector<int>> tasks_on_, left_on_;
  ByJob<Holder> jobs_;
  std::vector<Holder> resources_;
  Time makespan_, least_makespan_ = kNever;
  double noise_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_dense_dispatch(const Problem& problem, Drafts& drafts, std::uint64_t seed) {
  return std::make_unique<DenseDispatch>(problem, drafts, seed);
}

}  // namespace shopc
