
#pragma once

#include "base/budget.hpp"
#include "special/line/trees/subtree.hpp"

namespace shopc {

/// Searches subtrees of one route exhaustively. Its members mean what those of a Prover do.
class Tree {
 public:
  virtual ~Tree() = default;
  virtual void open(const Subtree& subtree, Meter& meter) = 0;
  virtual bool run(Meter& meter, std::int64_t steps) = 0;
  virtual std::optional<Subtree> split() = 0;
  [[nodiscard]] virtual std::vector<Subtree> remaining() const = 0;
  [[nodiscard]] virtual Score bound() const = 0;
  /// No plan scores less among those that the open subtree has passed over without settling them.
  [[nodiscard]] virtual Score unsettled() const = 0;
  [[nodiscard]] virtual double progress() const = 0;
  [[nodiscard]] virtual std::int64_t nodes() const = 0;
};

template <class Bound>
struct Child {
  Bound bound;
  JobId job;
};

}  // namespace shopc
