// Which objective the general search cools next, and for how long. The first objective that is not settled leads,
// and after each of its cycles every later one gets a short cycle.
//
// A searcher on its own may not look at the clock, since it must repeat exactly. So it cools again and again, each
// time more slowly. Several cannot repeat anyway, and one slow cooling gives better plans than many quick ones:
// after a short while they cool once, together, until the time limit is near, if there is one.
#pragma once

#include "base/budget.hpp"
#include "problem/problem.hpp"
#include "search/incumbent.hpp"

namespace shopc {

class Timetable {
 public:
  /// `least` bounds each objective on its own.
  Timetable(const Problem& problem, const Score& least, const Incumbent& incumbent, bool is_alone)
      : problem_(problem), least_(least), incumbent_(incumbent), is_alone_(is_alone) {}

  /// Returns the number of moves that the cycle should have time for.
  double begin_cycle(const Score& best, const Budget& budget);
  void count_move(const Budget& budget);
  /// For a cycle that could not start. The next is as short as the first.
  void give_up_cycle();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] bool is_joint() const { return is_joint_; }
  /// It rises to 1 as the cycle cools.
  [[nodiscard]] double progress() const { return progress_; }
  [[nodiscard]] bool is_over() const { return progress_ >= 1; }

 private:
  [[nodiscard]] bool is_settled(int rank, const Score& best) const;
  [[nodiscard]] int open_rank_from(int rank, const Score& best) const;
  [[nodiscard]] double share_of_time_used(const Budget& budget) const;
  [[nodiscard]] bool is_joint_cycle_due(double used) const;
  double count_down(double moves, double from_progress);

  const Problem& problem_;
  Score least_;
  const Incumbent& incumbent_;
  bool is_alone_;
  int rank_ = kNone, lead_rank_ = kNone;
  double lead_length_ = 0, progress_ = 1, progress_per_move_ = 0;
  bool is_joint_ = false;
  /// The share of the time that was used when the first cycle began, and the joint one.
  std::optional<double> first_cycle_from_, joint_from_;
  std::int64_t moves_ = 0;
};

}  // namespace shopc
