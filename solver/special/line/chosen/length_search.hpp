// Branch and bound over the lengths of the hires, for one order or for all orders with two given ends.
//
// A box gives each hire a range of lengths. Its plans cost at least the price of the shortest lengths, and do no
// better in any other objective than the earliest plan within the longest ones. If that earliest plan is not itself
// good enough, some hire in it is dearer than its range's shortest, and the range is cut in two between them.
//
// Waiting counts as zero throughout, and an open stint pays only for its load. With either, the
// results are only bounds.
#pragma once

#include "base/budget.hpp"
#include "special/line/chosen/holding.hpp"

namespace shopc {

struct Box {
  /// No plan in it scores less.
  Score bound;
  HireRanges ranges;
};
/// A heap, with the least bound on top. Together they hold every plan that is still wanted.
using Boxes = std::vector<Box>;

class LengthSearch {
 public:
  explicit LengthSearch(const Line& line) : line_(line), holder_(line) {}

  /// As the pass has them.
  void set_stints(const std::vector<Stint>& stints) { holder_.set_stints(stints); }
  [[nodiscard]] const std::vector<int>& open_stints() const { return holder_.rehired(); }

  /// One box with all plans that meet the deadline.
  Boxes whole(Pass& pass);
  /// Drops and cuts boxes until the earliest plan of one beats `cutoff`, and returns that plan's score, with the
  /// pass left at it. Nothing once no box is left, or `examinations` are used up, or the meter stops.
  std::optional<Score> find(Pass& pass, Boxes& boxes, const Score& cutoff, int& examinations, Meter& meter);

  [[nodiscard]] static Score least_bound(const Boxes& boxes) {
    return boxes.empty() ? kNoPlan : boxes.front().bound;
  }

 private:
  /// The metrics of the box's earliest plan, with the box's least rent. Nothing if it holds no better plan.
  std::optional<Metrics> examine(Pass& pass, Box& box, const Score& cutoff);
  /// True if a hire of the last pass is now too long.
  bool share_out(Amount spare_rent, HireRanges& ranges) const;
  /// Leaves the shorter part in `box`.
  std::optional<Box> cut(Box& box, Metrics least) const;
  [[nodiscard]] Amount price(int stint, Time length) const { return holder_.tariff(stint).price(length); }

  const Line& line_;
  Holder holder_;
};

}  // namespace shopc
