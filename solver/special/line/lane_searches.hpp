// The vector searches for flow time and tardiness, and for the makespan with changeovers or blocking.
#pragma once

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/sums/mixed_machine.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

class LaneSearches {
 public:
  /// Null unless the line suits them. `typical_makespan` is that of any fair plan.
  static std::unique_ptr<LaneSearches> for_line(const Line& line, Time typical_makespan);

  LaneSearches(const Line& line, const GridScale& scale, Time typical_makespan);
  LaneSearches(const LaneSearches&) = delete;
  LaneSearches& operator=(const LaneSearches&) = delete;

  /// No order scores less.
  [[nodiscard]] Score bound() const;
  /// Null if it has none for this line.
  [[nodiscard]] std::unique_ptr<Tree> make_tree(Incumbent& incumbent) const;
  [[nodiscard]] bool has_tree() const { return has_tree_; }

  /// Whether its heuristics see all that the score counts. If not, others must run beside them.
  [[nodiscard]] bool sees_whole_score() const;
  [[nodiscard]] std::vector<std::unique_ptr<Heuristic>> make_heuristics(const Proposer& proposer,
                                                                        std::uint64_t seed) const;

 private:
  const Line& line_;
  Grid<Ticks> grid_;
  /// Twice the lanes for the makespan, where it fits.
  std::optional<Grid<std::int16_t>> narrow_grid_;
  JobSum sum_;
  std::optional<MixedMachine> mix_;
  bool has_tree_;
};

}  // namespace shopc
