// One cooling of a population. Its members anneal by turns, and the best now and then replace the worst (Hukushima
// and Iba, "Population annealing and its application to a spin glass").
#pragma once

#include "general/walk.hpp"

namespace shopc {

class Cycle {
 public:
  /// It works on the objective at `rank`, and holds the earlier ones to `best`.
  Cycle(const Problem& problem, int rank, const Score& best, Mover mover, Random& random);
  Cycle(const Cycle&) = delete;
  Cycle& operator=(const Cycle&) = delete;

  /// The members begin where the walk stands, but for so many of them, which begin from random lists.
  void populate(int members, int strangers);
  /// Makes one move. `progress` runs from 0 to 1 over the cycle. True if the members have just been compared.
  bool step(double progress);
  /// A plan from another searcher takes the worst member's place, if it is better.
  void take_in(const Plan& plan);
  /// The plan of the best member.
  Plan leader();

  [[nodiscard]] Walk& walk() { return walk_; }
  /// The best score of the cycle, up to its rank. News is a list with that score that has not been taken yet.
  [[nodiscard]] const Score& best() const { return best_; }
  [[nodiscard]] bool has_news() const { return news_.has_value(); }
  TaskList take_news() { return *std::exchange(news_, std::nullopt); }

 private:
  struct Member {
    TaskList list;
    Aim::Standing standing;
  };

  void note_walk();
  void leave_member();
  void turn_to(int member);
  void sort_members();

  const Problem& problem_;
  Aim aim_;
  Mover mover_;
  Random& random_;
  Walk walk_;
  std::vector<Member> members_;
  /// The member that is walking, and the moves that it has left in its turn.
  int walker_ = 0, moves_left_ = 0;
  int selections_ = 0;
  Score best_ = kNoPlan;
  std::optional<TaskList> news_;
};

}  // namespace shopc
