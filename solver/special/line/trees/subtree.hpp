#pragma once

#include "search/engine.hpp"

namespace shopc {

/// The end of the order at which a job is fixed.
enum class Side { kFront, kBack };

struct Move {
  JobId job;
  Side side = Side::kFront;
};

/// The prefix tree fixes jobs at the front only. The two-ended tree can open its subtrees too, but not the reverse.
enum class TreeKind { kPrefix, kTwoEnded };

/// A set of routes and orders that is still to be searched.
struct Subtree {
  /// If it does not name every machine, the subtree holds all routes that begin so.
  Route route;
  /// The jobs fixed so far, in the order in which they were fixed.
  std::vector<Move> path;
  /// The next moves that belong to this subtree; all of them if empty.
  std::vector<Move> branches;
  /// No plan in it scores less.
  Score bound;
  TreeKind tree = TreeKind::kPrefix;
};

Subproblem encode(const Subtree& subtree);
/// Nothing unless it is a subtree of this model.
std::optional<Subtree> decode(const Subproblem& subproblem, const Model& model);

}  // namespace shopc
