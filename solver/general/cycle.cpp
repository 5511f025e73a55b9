#include "general/cycle.hpp"

#include "general/first_plans.hpp"

namespace shopc {

namespace tuning::cycle {
/// In the units of an Aim.
inline constexpr double kHottest = 1.5, kColdest = 0.2;
inline constexpr int kSelections = 40, kMovesInATurn = 100;
/// One in so many moves takes a stretch of another member's list.
inline constexpr int kCrossOdds = 10;
}  // namespace tuning::cycle

Cycle::Cycle(const Problem& problem, int rank, const Score& best_so_far, Mover mover, Random& random)
    : problem_(problem),
      aim_(problem, rank, best_so_far),
      mover_(mover),
      random_(random),
      walk_(problem, aim_, random, mover) {}

void Cycle::populate(int members, int strangers) {
  members_.assign(members, {walk_.list(), walk_.standing()});
  note_walk();
  if (strangers == 0) return;
  for (Member& member : std::span(members_).last(strangers)) {
    if (!walk_.go_to(any_list(problem_, random_))) continue;
    member = {walk_.list(), walk_.standing()};
    note_walk();
  }
  turn_to(0);
}

void Cycle::note_walk() {
  const Score score = aim_.score_of(walk_.layout().metrics());
  if (score >= best_) return;
  best_ = score;
  news_ = walk_.list();
}

void Cycle::leave_member() { members_[walker_] = {walk_.list(), walk_.standing()}; }

void Cycle::turn_to(int member) {
  walker_ = member;
  walk_.go_to(members_[member].list);
  moves_left_ = tuning::cycle::kMovesInATurn;
}

void Cycle::sort_members() {
  leave_member();
  std::ranges::stable_sort(members_, {}, [&](const Member& member) { return walk_.energy_of(member.standing); });
}

bool Cycle::step(double progress) {
  using namespace tuning::cycle;
  const double left = 1 - progress;
  const double temperature = kColdest + (kHottest - kColdest) * left * left;
  const bool crosses = mover_ == Mover::kTask && random_.below(kCrossOdds) == 0;
  const int partner = crosses ? random_.below(size_of(members_)) : walker_;
  const bool is_kept =
      partner == walker_ ? walk_.step(temperature) : walk_.cross_with(members_[partner].list, temperature);
  if (is_kept) note_walk();
  if (--moves_left_ > 0) return false;
  if (walker_ + 1 < size_of(members_) || progress * kSelections < selections_ + 1) {
    if (members_.size() == 1) return false;
    leave_member();
    turn_to((walker_ + 1) % size_of(members_));
    return false;
  }
  // The best take the places of the worst quarter, which is rounded at random.
  selections_ = static_cast<int>(progress * kSelections);
  sort_members();
  const int replaced = std::min(size_of(members_) / 2, (size_of(members_) + random_.below(4)) / 4);
  std::copy_n(members_.begin(), replaced, members_.end() - replaced);
  turn_to(0);
  return true;
}

Plan Cycle::leader() {
  sort_members();
  turn_to(0);
  return walk_.layout().plan(walk_.list().tasks);
}

void Cycle::take_in(const Plan& plan) {
  sort_members();
  if (walk_.go_near(plan) && walk_.energy_of(walk_.standing()) < walk_.energy_of(members_.back().standing))
    members_.back() = {walk_.list(), walk_.standing()};
  turn_to(0);
}

}  // namespace shopc
