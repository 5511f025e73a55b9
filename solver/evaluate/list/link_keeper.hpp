// Mends a list in which some job has come before one that it is linked from.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

class LinkKeeper {
 public:
  explicit LinkKeeper(const Problem& problem);

  /// Such a job goes right behind the last of those. So does the first task of a job with a longest wait on a link,
  /// since that may pull the job before it, and takes back all that lies between them.
  void restore(std::vector<int>& tasks);

 private:
  struct JobState {
    /// The links that it still waits for, its tasks that are due, and those that are listed again.
    int awaited = 0, due = 0, listed = 0;
    int next_task = kNone;
  };

  void list_due_tasks(JobId job);

  const Problem& problem_;
  ByJob<JobState> blank_, jobs_;
  ByJob<int> seen_;
  /// By task: the next of its job in the list.
  std::vector<int> next_;
  std::vector<int> restored_;
};

}  // namespace shopc
