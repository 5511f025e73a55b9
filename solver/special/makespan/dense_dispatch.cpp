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
  DenseDispatch(const FreeShop& shop, Drafts& drafts, std::uint64_t seed)
      : shop_(shop), drafts_(drafts), random_(seed), plan_(shop), tasks_on_(shop.resource_count()) {
    for (int task = 0; task < shop.task_count(); ++task) tasks_on_[option_of(task).first_resource].push_back(task);
  }

  /// Places one task.
  bool step(Meter& meter) override {
    if (left_on_.empty()) begin_plan();
    place(choose());
    meter.add(std::exchange(steps_, 0));
    if (size_of(plan_.list) == shop_.task_count()) {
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

  [[nodiscard]] const FreeShop::Option& option_of(int task) const { return shop_.options_of(task).front(); }

  void begin_plan() {
    left_on_ = tasks_on_;
    plan_.list.clear();
    makespan_ = {};
    jobs_.clear();
    for (const Job& job : shop_.model().jobs) jobs_.push_back({job.release, {}});
    resources_.assign(shop_.resource_count(), {});
    for (int task = 0; task < shop_.task_count(); ++task) {
      const FreeShop::Option& option = option_of(task);
      jobs_[option.job].work_left += option.work;
      resources_[option.first_resource].work_left += option.work;
    }
    noise_ = static_cast<double>(shop_.mean_work().raw) * tuning::dense_dispatch::kMostNoise /
             (1 << random_.below(tuning::dense_dispatch::kNoiseHalvings));
    steps_ += tuning::steps::kTimeFreeTask * shop_.task_count();
  }

  Choice choose() {
    Choice best;
    for (int first = 0; first < shop_.resource_count(); ++first) {
      if (left_on_[first].empty()) continue;
      const int end = option_of(left_on_[first].front()).end_resource;
      const auto copy =
          std::min_element(resources_.begin() + first, resources_.begin() + end,
                           [](const Holder& one, const Holder& other) { return one.free_from < other.free_from; });
      steps_ += tuning::steps::kTimeFreeTask;
      if (copy->free_from > best.start) continue;
      for (const int task : left_on_[first]) {
        const FreeShop::Option& option = option_of(task);
        const Time start = std::max(jobs_[option.job].free_from, copy->free_from + option.lead);
        if (start > best.start) continue;
        const std::int64_t work_left =
            jobs_[option.job].work_left.raw + resources_[first].work_left.raw / (end - first);
        const double urgency = static_cast<double>(work_left) + noise_ * random_.below(1024) / 1024;
        if (start < best.start || urgency > best.urgency)
          best = {task, static_cast<int>(copy - resources_.begin()), start, urgency};
      }
      steps_ += tuning::steps::kDenseChoicePerTask * size_of(left_on_[first]);
    }
    return best;
  }

  void place(const Choice& choice) {
    const FreeShop::Option& option = option_of(choice.task);
    const Time end = choice.start + option.work;
    jobs_[option.job] = {end + option.lag, jobs_[option.job].work_left - option.work};
    resources_[choice.resource].free_from = end + option.trail;
    resources_[option.first_resource].work_left -= option.work;
    std::erase(left_on_[option.first_resource], choice.task);
    plan_.list.push_back(choice.task);
    plan_.resources[choice.task] = choice.resource;
    raise_to(makespan_, end);
  }

  const FreeShop& shop_;
  Drafts& drafts_;
  Random random_;
  Arrangement plan_;
  /// A machine's tasks, and its work left, are counted at its first copy.
  std::vector<std::vector<int>> tasks_on_, left_on_;
  ByJob<Holder> jobs_;
  std::vector<Holder> resources_;
  Time makespan_, least_makespan_ = kNever;
  double noise_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_dense_dispatch(const FreeShop& shop, Drafts& drafts, std::uint64_t seed) {
  return std::make_unique<DenseDispatch>(shop, drafts, seed);
}

}  // namespace shopc
