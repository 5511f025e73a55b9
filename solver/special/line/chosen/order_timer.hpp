// The best times for one order.
//
// Where the score is linear, hires H and returns R are possible exactly when each R(l) - H(k) is at least the
// longest path from k to l, so the best ones solve a small transportation problem. Each path's length shows in a
// pass that holds one hire back beyond the horizon. Elsewhere a LengthSearch finds the times, for each way
// to cut the work of machines that may be rehired.
#pragma once

#include "search/proposer.hpp"
#include "special/line/chosen/difference_program.hpp"
#include "special/line/chosen/exact_pass.hpp"
#include "special/line/chosen/length_search.hpp"
#include "special/line/chosen/linear_score.hpp"

namespace shopc {

class OrderTimer {
 public:
  explicit OrderTimer(const Line& line);

  struct Verdict {
    /// The best score found as a LengthSearch counts, or the cutoff.
    Score reached;
    /// No times that were neither tried nor ruled out score less.
    Score untried = kNoPlan;
  };
  /// Offers the best times in `boxes` if they beat `cutoff`. Without boxes, it takes all times.
  Verdict offer_best(const Order& order, Boxes boxes, const Score& cutoff, int examinations, Proposer& proposer,
                     Meter& meter);

  [[nodiscard]] bool is_linear() const { return linear_.has_value(); }
  /// The best times, if the score is linear.
  std::vector<Time> linear_starts(const Order& order, Meter& meter);

 private:
  /// What one call of offer_best() works with.
  struct Attempt {
    Verdict verdict;
    int examinations;
    Proposer& proposer;
    Meter& meter;
  };

  void exhaust(Boxes& boxes, Attempt& attempt);
  /// Tries each way to end the first hire of an open stint, unless the box holds no better plan.
  void cut_stints(const std::vector<Stint>& stints, const Box& box, Attempt& attempt);
  /// kNone if there is none that can be cut.
  [[nodiscard]] int stint_to_cut(const std::vector<Stint>& stints) const;

  /// Adds the gaps from one row's hire, or from time 0, to every column.
  void add_gaps(int held_resource);

  const Line& line_;
  ExactPass pass_;
  Holder holder_;
  LengthSearch search_;
  std::optional<LinearScore> linear_;
  /// Its nodes are time 0, the priced hires, their returns, the makespan and the longest delay.
  std::optional<DifferenceProgram> program_;
  std::vector<std::int64_t> gaps_;
};

}  // namespace shopc
