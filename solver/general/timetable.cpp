#include "general/timetable.hpp"

namespace shopc {

namespace tuning::timetable {
/// In a large shop the first cycle counts only so many tasks, or it would never cool.
inline constexpr double kFirstMovesPerTask = 10, kCycleGrowth = 1.6;
inline constexpr int kMostTasksCounted = 400;
/// As shares of the time limit. The cycles before the joint one show how many moves that will have.
inline constexpr double kTimeBeforeJointCycle = 0.05, kJointCycleUntil = 0.95;
/// A later objective's cycle has this share of the leader's length.
inline constexpr double kLaterShare = 0.25, kTieBreakShare = 0.05;
/// Where earlier objectives leave little room, or little time is left, a cycle begins this far cooled.
inline constexpr double kCoolStart = 0.5;
inline constexpr int kMovesPerLookAtClock = 32;
}  // namespace tuning::timetable

bool Timetable::is_settled(int rank, const Score& best) const {
  const Score floor = incumbent_.floor();
  return best.values[rank] <= least_.values[rank] ||
         std::equal(floor.values.begin(), floor.values.begin() + rank + 1, best.values.begin());
}

/// The first from `rank` on that is not known to be as low as it can be, or kNone.
int Timetable::open_rank_from(int rank, const Score& best) const {
  if (!best.feasible()) return rank == 0 ? 0 : kNone;
  const int ranks = size_of(problem_.model().objectives);
  while (rank < ranks && is_settled(rank, best)) ++rank;
  return rank < ranks ? rank : kNone;
}

/// Zero where the clock must not count.
double Timetable::share_of_time_used(const Budget& budget) const {
  return is_alone_ ? 0 : budget.share_of_time_used().value_or(0);
}

bool Timetable::is_joint_cycle_due(double used) const {
  using namespace tuning::timetable;
  return used > *first_cycle_from_ + kTimeBeforeJointCycle && used < kJointCycleUntil;
}

double Timetable::count_down(double moves, double from_progress) {
  progress_ = from_progress;
  progress_per_move_ = (1 - from_progress) / moves;
  return moves;
}

double Timetable::begin_cycle(const Score& best, const Budget& budget) {
  using namespace tuning::timetable;
  const int first_open = std::max(0, open_rank_from(0, best));
  const bool keeps_leader = rank_ != kNone && first_open == lead_rank_;
  is_joint_ = false;
  if (const int later = keeps_leader ? open_rank_from(rank_ + 1, best) : kNone; later != kNone) {
    rank_ = later;
    const Goal& goal = problem_.model().objectives[later];
    const bool is_tie_break = goal.is_tie_break && !goal.counts(Objective::kChanges);
    return count_down(lead_length_ * (is_tie_break ? kTieBreakShare : kLaterShare), kCoolStart);
  }

  rank_ = lead_rank_ = first_open;
  lead_length_ = keeps_leader ? lead_length_ * kCycleGrowth
                              : kFirstMovesPerTask * std::min(problem_.task_count(), kMostTasksCounted);
  const double used = share_of_time_used(budget);
  if (!first_cycle_from_) first_cycle_from_ = used;
  if (used >= kJointCycleUntil) return count_down(lead_length_, kCoolStart);
  if (!is_joint_cycle_due(used)) return count_down(lead_length_, 0);
  is_joint_ = true;
  joint_from_ = used;
  progress_ = 0;
  return static_cast<double>(moves_) * (kJointCycleUntil - used) / (used - *first_cycle_from_);
}

void Timetable::count_move(const Budget& budget) {
  using namespace tuning::timetable;
  if (!is_joint_) progress_ += progress_per_move_;
  if (++moves_ % kMovesPerLookAtClock != 0) return;
  const double used = share_of_time_used(budget);
  if (!joint_from_ && is_joint_cycle_due(used)) progress_ = 1;
  if (!is_joint_) return;
  const Score best = incumbent_.score();
  const bool is_done = best.feasible() && is_settled(rank_, best);
  progress_ = is_done ? 1 : (used - *joint_from_) / (kJointCycleUntil - *joint_from_);
}

void Timetable::give_up_cycle() {
  progress_ = 1;
  rank_ = kNone;
}

}  // namespace shopc
