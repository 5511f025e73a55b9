#include "special/line/heuristics/place_estimator.hpp"

#include "evaluate/timing/forward.hpp"

namespace shopc {

namespace tuning::greedy {
inline constexpr std::int64_t kMostTabledSetups = 2'000'000;
}  // namespace tuning::greedy

/// In lockstep the same recurrences need no tests for skips or units, and find their setups in the table.
template <bool kLockstep>
class PlaceEstimator::Pass {
 public:
  Pass(PlaceEstimator& owner, int length)
      : owner_(owner),
        line_(owner.line_),
        width_(line_.resource_count()),
        neighbour_count_(kLockstep ? 1 : width_) {
    const std::size_t cuts = length + 3;
    owner.lengths_.resize(cuts * width_);
    owner.neighbours_.resize(cuts * neighbour_count_);
    owner.setup_rows_.resize(2 * width_);
  }

  void run(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places) {
    const int length = size_of(order);
    const Cut heads = cut(length + 1), trial = cut(length + 2);
    std::vector<Time>& suffix_paths = owner_.suffix_paths_;
    suffix_paths.assign(length + 1, Time{});
    clear(cut(length));
    for (int at = length; at-- > places.front();)
      suffix_paths[at] = std::max(suffix_paths[at + 1], push_tail(cut(at + 1), order[at], cut(at)));

    clear(heads);
    Time prefix_path;
    int reached = 0;
    for (const int place : places) {
      while (reached < place) raise_to(prefix_path, push_head(heads, order[reached++], heads));
      PlaceEstimate estimate{std::max(prefix_path, suffix_paths[place]), 0, place};
      for (std::size_t at = 0; at < piece.size(); ++at)
        raise_to(estimate.makespan, push_head(at == 0 ? heads : trial, piece[at], trial));
      const Cut tails = cut(place);
      const Time *added = setups_across(trial, tails, 0), *dropped = setups_across(heads, tails, 1);
      for (int resource = 0; resource < width_; ++resource) {
        const Time reach = trial.lengths[resource] + added[resource];
        raise_to(estimate.makespan, reach + tails.lengths[resource]);
        estimate.stretch += (reach - heads.lengths[resource] - dropped[resource]).raw;
      }
      owner_.estimates_.push_back(estimate);
    }
  }

 private:
  /// One side of a cut through the order. For each resource: the nearest job on that side, and the longest path on
  /// that side to the end of its operation, or from the start of it.
  struct Cut {
    Time* lengths;
    JobId* neighbours;

    [[nodiscard]] JobId neighbour(int resource) const { return neighbours[kLockstep ? 0 : resource]; }
  };

  Cut cut(std::size_t index) {
    return {&owner_.lengths_[index * width_], &owner_.neighbours_[index * neighbour_count_]};
  }

  void clear(Cut side) const {
    std::fill_n(side.lengths, width_, Time{});
    std::fill_n(side.neighbours, neighbour_count_, kNoJob);
  }

  /// By resource: the setup between the jobs that `before` and `after` name there. `row` says where to build it.
  template <class Before, class After>
  const Time* setups(Before before, After after, int row) {
    if (kLockstep && after(0) != kNoJob)
      return &owner_.setups_[((before(0) + 1) * line_.job_count() + after(0)) * width_];
    Time* built = &owner_.setup_rows_[row * width_];
    for (int resource = 0; resource < width_; ++resource)
      built[resource] =
          after(resource) == kNoJob ? Time{} : setup_between(line_, resource, before(resource), after(resource));
    return built;
  }
  static auto neighbours_of(Cut side) {
    return [side](int resource) { return side.neighbour(resource); };
  }
  static auto everywhere(JobId job) {
    return [job](int) { return job; };
  }
  const Time* setups_across(Cut heads, Cut tails, int row) {
    return setups(neighbours_of(heads), neighbours_of(tails), row);
  }

  /// Carries `from` over to `to` for a resource that the job skips, and says whether it does.
  static bool skips(const Task& task, int resource, Cut from, JobId job, Cut to) {
    if constexpr (kLockstep) return false;
    to.neighbours[resource] = task.exists() ? job : from.neighbours[resource];
    if (!task.exists()) to.lengths[resource] = from.lengths[resource];
    return !task.exists();
  }
  [[nodiscard]] bool begins_stage(int resource) const { return kLockstep || line_.resource(resource).unit <= 0; }

  /// Each returns the longest complete path that it makes.
  Time push_head(Cut from, JobId job, Cut to) {
    const Task* tasks = &line_.task(job, 0);
    const Time* before = setups(neighbours_of(from), everywhere(job), 0);
    Time arrival, leaves = line_.model().jobs[job].release;
    for (int resource = 0; resource < width_; ++resource) {
      if (begins_stage(resource)) arrival = leaves;
      if (skips(tasks[resource], resource, from, job, to)) continue;
      const Time start = std::max(arrival, from.lengths[resource] + before[resource]);
      const Time end = to.lengths[resource] = capped(start + tasks[resource].work);
      leaves = kLockstep ? end + tasks[resource].lag : std::max(leaves, end + tasks[resource].lag);
    }
    if (kLockstep) to.neighbours[0] = job;
    return leaves;
  }

  Time push_tail(Cut from, JobId job, Cut to) {
    const Task* tasks = &line_.task(job, 0);
    const Time* after = setups(everywhere(job), neighbours_of(from), 0);
    Time rest, longest;
    for (int resource = width_; resource-- > 0;) {
      if (!skips(tasks[resource], resource, from, job, to)) {
        const Time onward = std::max(from.lengths[resource] + after[resource], tasks[resource].lag + rest);
        const Time length = to.lengths[resource] = capped(tasks[resource].work + onward);
        longest = kLockstep ? length : std::max(longest, length);
      }
      if (begins_stage(resource)) rest = longest;
    }
    if (kLockstep) to.neighbours[0] = job;
    return line_.model().jobs[job].release + longest;
  }

  PlaceEstimator& owner_;
  const Line& line_;
  const int width_, neighbour_count_;
};

PlaceEstimator::PlaceEstimator(const Line& line) : line_(line) {
  const bool in_lockstep = line.resource_count() == line.stage_count() && !line.features().has(Feature::kSkips);
  if (!in_lockstep || line.task_count() * line.job_count() > tuning::greedy::kMostTabledSetups) return;
  for (JobId previous = kNoJob; previous < line.job_count(); ++previous)
    for (const JobId job : line.jobs())
      for (int resource = 0; resource < line.resource_count(); ++resource)
        setups_.push_back(setup_between(line, resource, previous, job));
}

std::vector<PlaceEstimate>& PlaceEstimator::estimate(std::span<const JobId> order, std::span<const JobId> piece,
                                                     std::span<const int> places) {
  estimates_.clear();
  if (setups_.empty()) {
    Pass<false>(*this, size_of(order)).run(order, piece, places);
  } else {
    Pass<true>(*this, size_of(order)).run(order, piece, places);
  }
  return estimates_;
}

}  // namespace shopc
