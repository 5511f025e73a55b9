// An order whose two ends are fixed, and whose middle is open.
#pragma once

#include "special/line/trees/subtree.hpp"

namespace shopc {

class PartialOrder {
 public:
  explicit PartialOrder(const Model& model) : model_(model), is_open_(model.jobs.size(), 1) {}

  void fix(Move move);
  /// Undoes all but the first `count` moves.
  void keep(int count);

  [[nodiscard]] const Order& front() const { return front_; }
  /// From the last job inwards.
  [[nodiscard]] const Order& back() const { return back_; }
  [[nodiscard]] const std::vector<char>& is_open() const { return is_open_; }
  void list_open(Order& jobs) const;

  /// The side on which a block or group is begun and not finished, which is then the only one to go on at.
  [[nodiscard]] std::optional<Side> unfinished_side() const;
  /// The jobs that may be fixed next on a side.
  void list_next(Side side, Order& jobs) const;

 private:
  [[nodiscard]] int unfinished_cluster() const;

  const Model& model_;
  std::vector<Move> moves_;
  Order front_, back_;
  std::vector<char> is_open_;
};

}  // namespace shopc
