#include "evaluate/list/link_keeper.hpp"

#include <utility>

namespace shopc {

LinkKeeper::LinkKeeper(const Problem& problem) : problem_(problem) {
  if (problem.model().precedences.empty()) return;
  next_.resize(problem.task_count());
  for (const JobId job : problem.model().jobs.ids()) {
    const auto may_pull = [](const Problem::Link& link) { return link.longest_wait() < kNever; };
    blank_.push_back(
        {size_of(problem.links_to(job)), std::ranges::any_of(problem.links_to(job), may_pull) ? 1 : 0});
  }
}

void LinkKeeper::list_due_tasks(JobId job) {
  JobState& state = jobs_[job];
  for (; state.listed < state.due; ++state.listed)
    restored_.push_back(std::exchange(state.next_task, next_[state.next_task]));
}

void LinkKeeper::restore(std::vector<int>& tasks) {
  if (blank_.empty()) return;
  jobs_ = blank_;
  seen_.assign(jobs_.size(), 0);
  for (auto task = tasks.rbegin(); task != tasks.rend(); ++task)
    next_[*task] = std::exchange(jobs_[problem_.task(*task).job].next_task, *task);
  restored_.clear();
  std::size_t unseen = 0;
  for (const int task : tasks) {
    const JobId job = problem_.task(task).job;
    raise_to(jobs_[job].due, ++seen_[job]);
    if (jobs_[job].awaited == 0) list_due_tasks(job);
    while (unseen < restored_.size()) {
      const int listed = restored_[unseen++];
      if (next_[listed] != kNone) continue;
      for (const Problem::Link& link : problem_.links_from(problem_.task(listed).job))
        if (--jobs_[link.to].awaited == 0) list_due_tasks(link.to);
    }
  }
  tasks.swap(restored_);
}

}  // namespace shopc
