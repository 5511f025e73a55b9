// Successive shortest paths on a graph of the units alone, for many jobs on few units (after Tokuyama and Nakano).
// Jobs join one at a time. A full unit makes room by passing on the job that loses least by the move, and a heap
// for each pair of units knows that job. The prices keep every move's reduced cost at 0 or more, so Dijkstra's
// search finds the cheapest chain of moves, and the split stays cheapest for the jobs that have joined.
#include <queue>

#include "evaluate/split/transportation.hpp"

namespace shopc {
namespace {

class ShortestPaths {
 public:
  ShortestPaths(const TransportationProblem& problem, Watchdog& watchdog)
      : problem_(problem),
        watchdog_(watchdog),
        units_(size_of(problem.units)),
        nodes_(units_ + (problem.overflows ? 1 : 0)),
        shipment_{std::vector<Time>(problem.work.size() * units_), std::vector<Int128>(nodes_)},
        room_(nodes_, kNever * 4),
        unlisted_(nodes_),
        moves_(nodes_) {
    for (int unit = 0; unit < units_; ++unit) room_[unit] = problem.limit(unit);
  }

  std::optional<Shipment> run() {
    for (const JobId job : problem_.jobs()) {
      for (Time left = problem_.work[job]; left.raw > 0;) {
        const int target = find_room(job);
        if (target == kNone) return std::nullopt;
        left -= send(target, left);
      }
    }
    shipment_.prices.resize(units_);
    return std::move(shipment_);
  }

 private:
  static constexpr Int128 kUnreached = Int128{1} << 120U;

  /// The last move of the cheapest chain to a node. With no `from`, the joining job goes there itself.
  struct Label {
    Int128 distance = kUnreached;
    int from = kNone;
    JobId job{};
    bool is_settled = false;
  };
  /// What a job loses by a move, least first.
  using Move = std::pair<std::int64_t, JobId>;
  using MoveHeap = std::priority_queue<Move, std::vector<Move>, std::greater<>>;

  /// The node after the units takes the overflow.
  [[nodiscard]] bool allows(JobId job, int node) const { return node == units_ || problem_.allows(job, node); }
  [[nodiscard]] std::int64_t cost(JobId job, int node) const {
    return node == units_ ? 1 : problem_.cost(job, node);
  }
  Time& part(JobId job, int unit) { return shipment_.parts[static_cast<std::size_t>(job) * units_ + unit]; }

  /// Only a full unit needs its heaps, so its jobs are listed late.
  void list_moves(int from) {
    moves_[from].resize(nodes_);
    for (const JobId job : unlisted_[from]) {
      for (int to = 0; to < nodes_; ++to)
        if (to != from && allows(job, to)) moves_[from][to].emplace(cost(job, to) - cost(job, from), job);
      watchdog_.add(nodes_);
    }
    unlisted_[from].clear();
  }

  void relax_moves(int from) {
    list_moves(from);
    const std::vector<Int128>& prices = shipment_.prices;
    for (int to = 0; to < nodes_; ++to) {
      MoveHeap& heap = moves_[from][to];
      while (!heap.empty() && !part(heap.top().second, from)) heap.pop();
      if (heap.empty()) continue;
      const Int128 distance = labels_[from].distance + heap.top().first + prices[to] - prices[from];
      if (distance < labels_[to].distance) labels_[to] = {distance, from, heap.top().second};
    }
  }

  /// The nearest node with room, or kNone. The full units on the way become dearer by what they fall short of it.
  int find_room(JobId job) {
    labels_.assign(nodes_, {});
    for (int node = 0; node < nodes_; ++node)
      if (allows(job, node)) labels_[node] = {cost(job, node) + shipment_.prices[node], kNone, job};
    while (true) {
      watchdog_.add(nodes_);
      const auto nearest = std::ranges::min_element(
          labels_, {}, [](const Label& label) { return label.is_settled ? kUnreached : label.distance; });
      if (nearest->is_settled || nearest->distance == kUnreached) return kNone;
      const int node = static_cast<int>(nearest - labels_.begin());
      if (!room_[node]) {
        nearest->is_settled = true;
        relax_moves(node);
        continue;
      }
      for (int full = 0; full < nodes_; ++full)
        if (labels_[full].is_settled) shipment_.prices[full] += nearest->distance - labels_[full].distance;
      return node;
    }
  }

  /// Sends as much as the chain to `target` can carry, and returns that.
  Time send(int target, Time most) {
    Time amount = std::min(most, room_[target]);
    for (int node = target; labels_[node].from != kNone; node = labels_[node].from)
      lower_to(amount, part(labels_[node].job, labels_[node].from));
    room_[target] -= amount;
    for (int node = target; node != kNone; node = labels_[node].from) {
      const Label& label = labels_[node];
      if (label.from != kNone) part(label.job, label.from) -= amount;
      if (node == units_) continue;
      if (!part(label.job, node)) unlisted_[node].push_back(label.job);
      part(label.job, node) += amount;
    }
    return amount;
  }

  const TransportationProblem& problem_;
  Watchdog& watchdog_;
  int units_, nodes_;
  Shipment shipment_;
  std::vector<Time> room_;
  std::vector<Order> unlisted_;
  /// By the unit left, then the node reached. A job that has left the unit is dropped when it comes to the top.
  std::vector<std::vector<MoveHeap>> moves_;
  std::vector<Label> labels_;
};

}  // namespace

std::optional<Shipment> ship_by_shortest_paths(const TransportationProblem& problem, Watchdog& watchdog) {
  return ShortestPaths(problem, watchdog).run();
}

}  // namespace shopc
