#include "search/order_moves.hpp"

#include <functional>

#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::annealing {
inline constexpr int kSwapOdds = 3;
inline constexpr int kEndOdds = 4, kPlacesAtAnEnd = 3, kNearPlaces = 4;
}  // namespace tuning::annealing

namespace {

/// The ends decide hires and returns, so they get more than their share.
int any_place(int count, Random& random) {
  using namespace tuning::annealing;
  if (random.below(kEndOdds) != 0) return random.below(count);
  const int from_end = random.below(std::min(count, kPlacesAtAnEnd));
  return random.below(2) == 0 ? from_end : count - 1 - from_end;
}

}  // namespace

void shake(const Model& model, Order& order, Random& random) {
  using namespace tuning::annealing;
  const int count = size_of(order);
  int from = any_place(count, random);
  int to = random.below(2) == 0 ? random.below(count)
                                : std::clamp(from + random.between(-kNearPlaces, kNearPlaces), 0, count - 1);
  if (random.below(2) == 0) std::swap(from, to);
  const int cluster = model.jobs[order[from]].cluster;
  if (cluster != kNone && cluster != model.jobs[order[to]].cluster) {
    const auto is_member = [&](JobId job) { return model.jobs[job].cluster == cluster; };
    if (to < from) {
      std::stable_partition(order.begin() + to, order.end(), is_member);
    } else {
      std::stable_partition(order.begin(), order.begin() + to + 1, std::not_fn(is_member));
    }
  } else if (random.below(kSwapOdds) == 0) {
    std::swap(order[from], order[to]);
  } else if (to < from) {
    std::rotate(order.begin() + to, order.begin() + from, order.begin() + from + 1);
  } else {
    std::rotate(order.begin() + from, order.begin() + from + 1, order.begin() + to + 1);
  }
  if (!model.clusters.empty()) order = gather_clusters(model, order);
}

void shake_route(Route& route, int moves, Random& random) {
  for (const int count = size_of(route); moves > 0; --moves) {
    const auto from = route.begin() + random.below(count);
    const MachineId machine = *from;
    route.erase(from);
    route.insert(route.begin() + random.below(count), machine);
  }
}

}  // namespace shopc
