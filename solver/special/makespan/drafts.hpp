// Where one thread's quick searches for the makespan hand in their plans. Each is offered, and the best that the
// tabu search has not yet seen waits for it.
#pragma once

#include <utility>

#include "search/pricer.hpp"

namespace shopc {

class Drafts {
 public:
  Drafts(const Problem& problem, Incumbent& incumbent) : pricer_(problem), incumbent_(incumbent) {}

  void add(Arrangement arrangement, Meter& meter) {
    const Score score = pricer_.offer(arrangement, incumbent_);
    meter.add(pricer_.take_steps());
    if (waiting_ && score > waiting_score_) return;
    waiting_ = std::move(arrangement);
    waiting_score_ = score;
  }

  std::optional<Arrangement> take() { return std::exchange(waiting_, std::nullopt); }

 private:
  Pricer pricer_;
  Incumbent& incumbent_;
  std::optional<Arrangement> waiting_;
  Score waiting_score_;
};

}  // namespace shopc
