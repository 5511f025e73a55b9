// Depth-first branch and bound, best child first, on a stack that can be paused, divided and saved.
//
// A Brancher knows the problem. It holds one node for each depth and provides:
//   TreeKind kKind;  Bound, an ordered type;  Score score(Bound);  Bound least_reaching(Score);
//   void place(depth, Move), which makes the node at depth + 1;
//   Side branch(depth, parent_bound, cutoff, children, meter), which lists the children whose bound is below
//   cutoff.
// If an order alone does not give the score, it also provides
//   Score price_leaf(order, cutoff, proposer, meter), which returns a bound on the times that it has not settled.
#pragma once

#include "search/proposer.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kLeafPerTask = 10;
}  // namespace tuning::steps

namespace tuning::trees {
/// Up to this many children, the library's sort costs as much as their bounds did.
inline constexpr std::size_t kMostChildrenToInsertionSort = 8;
inline constexpr double kLeastShareOfProgress = 1e-30;
}  // namespace tuning::trees

/// The order that a complete path of moves stands for.
inline Order order_of(std::span<const Move> path) {
  Order order(path.size());
  std::size_t front = 0, back = path.size();
  for (const Move& move : path) order[move.side == Side::kFront ? front++ : --back] = move.job;
  return order;
}

template <class Brancher>
class DepthFirst final : public Tree {
 public:
  template <class... Arguments>
  DepthFirst(const Line& line, Incumbent& incumbent, const Arguments&... arguments)
      : line_(line),
        proposer_(line, incumbent),
        brancher_(arguments...),
        levels_(line.job_count()),
        path_(line.job_count()) {}

  void open(const Subtree& subtree, Meter& meter) override {
    assert(depth_ < base_ && (subtree.tree == TreeKind::kPrefix || subtree.tree == Brancher::kKind));
    refresh_cutoff();
    floor_ = subtree.bound;
    unsettled_ = kNoPlan;
    base_ = depth_ = size_of(subtree.path);
    for (int depth = 0; depth < base_; ++depth) brancher_.place(depth, path_[depth] = subtree.path[depth]);
    const Bound bound = brancher_.least_reaching(subtree.bound);
    if (subtree.branches.empty()) return expand(bound, meter);
    Level& level = levels_[depth_] = {subtree.branches.front().side, {}};
    for (const Move& move : subtree.branches) level.children.push_back({bound, move.job});
  }

  bool run(Meter& meter, std::int64_t steps) override {
    refresh_cutoff();
    const std::int64_t until = meter.total() + steps;
    const int last = line_.job_count() - 1;
    while (depth_ >= base_) {
      Level& level = levels_[depth_];
      if (level.children.empty() || !(level.children.back().bound < cutoff_)) {
        level.children.clear();
        --depth_;
        continue;
      }
      if (meter.total() >= until || meter.stopped()) return false;
      const Child<Bound> child = level.children.back();
      level.children.pop_back();
      ++level.entered;
      path_[depth_] = {child.job, level.side};
      if (depth_ == last) {
        if (!price_leaf(child, meter)) level.children.push_back(child);
        meter.add(tuning::steps::kLeafPerTask * line_.task_count());
        refresh_cutoff();
      } else {
        brancher_.place(depth_, path_[depth_]);
        ++depth_;
        expand(child.bound, meter);
      }
    }
    return true;
  }

  std::optional<Subtree> split() override {
    for (int depth = base_; depth <= depth_; ++depth) {
      auto& children = levels_[depth].children;
      std::erase_if(children, [&](const Child<Bound>& child) { return !(child.bound < cutoff_); });
      // The deepest level must keep a child, or this tree would give away all that it has.
      if (size_of(children) < (depth == depth_ ? 2 : 1)) continue;
      // Alternate children, since the best ones hold most of the work.
      std::vector<Child<Bound>> kept, given;
      for (int at = 0; at < size_of(children); ++at)
        ((size_of(children) - at) % 2 == 1 ? given : kept).push_back(children[at]);
      children = kept;
      return subtree_at(depth, given);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<Subtree> remaining() const override {
    std::vector<Subtree> subtrees;
    for (int depth = base_; depth <= depth_; ++depth)
      if (!levels_[depth].children.empty()) subtrees.push_back(subtree_at(depth, levels_[depth].children));
    return subtrees;
  }

  [[nodiscard]] Score bound() const override {
    Score least = kNoPlan;
    for (int depth = base_; depth <= depth_; ++depth)
      if (!levels_[depth].children.empty()) lower_to(least, brancher_.score(levels_[depth].children.back().bound));
    return std::max(least, floor_);
  }

  [[nodiscard]] Score unsettled() const override { return std::max(unsettled_, floor_); }

  /// As if all children of a node were equally large.
  [[nodiscard]] double progress() const override {
    double done = 0, share = 1;
    for (int depth = base_; depth <= depth_ && share > tuning::trees::kLeastShareOfProgress; ++depth) {
      const Level& level = levels_[depth];
      const auto is_open = [&](const Child<Bound>& child) { return child.bound < cutoff_; };
      share /= std::max<double>(1, level.entered + std::ranges::count_if(level.children, is_open));
      done += share * std::max(0, level.entered - 1);
    }
    return done;
  }

  [[nodiscard]] std::int64_t nodes() const override { return nodes_; }

 private:
  using Bound = typename Brancher::Bound;

  struct Level {
    Side side = Side::kFront;
    /// Those not yet entered, the best last.
    std::vector<Child<Bound>> children;
    int entered = 0;
  };

  void refresh_cutoff() {
    if (proposer_.has_news()) cutoff_ = brancher_.least_reaching(proposer_.incumbent().score());
  }

  /// False if the meter stopped first.
  bool price_leaf(const Child<Bound>& leaf, Meter& meter) {
    if constexpr (requires { &Brancher::price_leaf; }) {
      const Score rest = brancher_.price_leaf(order_of(path_), cutoff_, proposer_, meter);
      if (meter.stopped()) return false;
      lower_to(unsettled_, std::max(rest, brancher_.score(leaf.bound)));
      return true;
    } else {
      proposer_.offer(order_of(path_));
      return true;
    }
  }

  [[gnu::always_inline]] void expand(const Bound& bound, Meter& meter) {
    ++nodes_;
    Level& level = levels_[depth_];
    level.entered = 0;
    level.side = brancher_.branch(depth_, bound, cutoff_, level.children, meter);
    if (level.children.size() < 2) return;
    const auto is_worse = [](const Child<Bound>& a, const Child<Bound>& b) {
      return b.bound < a.bound || (a.bound == b.bound && b.job < a.job);
    };

    if (level.children.size() > tuning::trees::kMostChildrenToInsertionSort)
      return std::sort(level.children.begin(), level.children.end(), is_worse);
    for (std::size_t next = 1; next < level.children.size(); ++next)
      for (std::size_t at = next; at > 0 && is_worse(level.children[at], level.children[at - 1]); --at)
        std::swap(level.children[at], level.children[at - 1]);
  }

  [[nodiscard]] Subtree subtree_at(int depth, const std::vector<Child<Bound>>& children) const {
    Subtree subtree{line_.route(),
                    {path_.begin(), path_.begin() + depth},
                    {},
                    std::max(floor_, brancher_.score(children.back().bound)),
                    Brancher::kKind};
    for (const Child<Bound>& child : children) subtree.branches.push_back({child.job, levels_[depth].side});
    return subtree;
  }

  const Line& line_;
  Proposer proposer_;
  Brancher brancher_;
  std::vector<Level> levels_;
  std::vector<Move> path_;
  int base_ = 0, depth_ = kNone;
  Bound cutoff_{};
  Score floor_, unsettled_ = kNoPlan;
  std::int64_t nodes_ = 0;
};

}  // namespace shopc
