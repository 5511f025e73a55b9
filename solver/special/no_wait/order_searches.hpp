// The searches for a free shop that is still one order on a line, because its only free rule is that jobs block
// machines or never wait.
#pragma once

#include "problem/problem.hpp"
#include "special/line/lane_searches.hpp"
#include "special/no_wait/legs.hpp"

namespace shopc {

class OrderSearches {
 public:
  /// Null unless the shop suits them.
  static std::unique_ptr<OrderSearches> for_shop(const Problem& problem);

  explicit OrderSearches(const Problem& problem);

  /// Whether they see all that the score counts.
  [[nodiscard]] bool sees_whole_score() const;
  [[nodiscard]] bool is_round_trip() const { return legs_.has_value(); }
  /// No plan on the shop's route scores less.
  [[nodiscard]] Score bound() const { return lanes_ ? lanes_->bound() : Score{}; }
  /// May be empty for all searchers but the first.
  [[nodiscard]] std::vector<std::unique_ptr<Heuristic>> make_heuristics(Incumbent& incumbent, std::uint64_t seed,
                                                                        int searcher) const;

 private:
  const Problem& problem_;
  Line line_;
  std::optional<Legs> legs_;
  std::unique_ptr<LaneSearches> lanes_;
};

}  // namespace shopc
