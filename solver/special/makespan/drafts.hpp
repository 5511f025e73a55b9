// Where one thread's quick searches for the makespan hand in their plans. Each is offered, and the best that the
// tabu search has not yet seen waits for it.
#pragma once

#include <utility>

#include "search/list_proposer.hpp"

namespace shopc {

class Drafts {
 public:
  Drafts(const Problem& problem, Incumbent& incumbent) : proposer_(problem, incumbent) {}

  void add(TaskList list, Meter& meter) {
    const Score score = proposer_.offer(list);
    meter.add(proposer_.take_steps());
    if (waiting_ && score > waiting_score_) return;
    waiting_ = std::move(list);
    waiting_score_ = score;
  }

  std::optional<TaskList> take() { return std::exchange(waiting_, std::nullopt); }

 private:
  ListProposer proposer_;
  std::optional<TaskList> waiting_;
  Score waiting_score_;
};

}  // namespace shopc
