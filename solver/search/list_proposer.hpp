// A search's link to the incumbent in a free shop.
#pragma once

#include "evaluate/list/builder.hpp"
#include "evaluate/list/justifier.hpp"
#include "search/incumbent.hpp"
#include "search/slack.hpp"

namespace shopc {

/// Prices a plan from its schedule, and offers it. Returns its score.
Score offer_plan(const Problem& problem, Plan plan, Incumbent& incumbent);

class ListProposer {
 public:
  /// With a `budget`, an offer may throw OutOfTime.
  ListProposer(const Problem& problem, Incumbent& incumbent, Budget* budget = nullptr);

  /// Offers the list's plan, and then the same orders with hires, and jobs that would wait, put off for as long as
  /// that harms no objective. Returns the better score, which is kEndless if there are no valid times.
  Score offer(const TaskList& list);

  [[nodiscard]] Builder& builder() { return builder_; }
  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0) + builder_.take_steps() + justifier_.take_steps(); }

 private:
  Score offer_as_it_is(const TaskList& list);

  const Problem& problem_;
  Incumbent& incumbent_;
  Builder builder_;
  Justifier justifier_;
  Slack slack_;
  bool counts_rent_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
