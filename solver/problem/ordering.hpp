// What blocks and groups allow of an order, and the classic sorting rule for two machines.
#pragma once

#include <span>
#include <utility>

#include "problem/model.hpp"

namespace shopc {

/// 0, 1, ..., count - 1.
std::vector<int> indexes(int count);

/// All things, in the order in which a schedule lists them: the stand-in, the route, and the crews.
std::vector<MachineId> route_and_crews(const Model& model, const Route& route);
/// Each precedence as a pair of its jobs.
std::vector<std::pair<int, int>> arcs_of(std::span<const Precedence> precedences);

/// The numbers below `count` in an order that keeps every arc, taking the lowest free one at each place. Those on
/// or behind a cycle are left out.
std::vector<int> topological_order(int count, std::span<const std::pair<int, int>> arcs);

/// An order that keeps the blocks, the groups and `rules` if any does, and otherwise stays close to `wish`.
Order order_keeping(const Model& model, const Order& wish, std::span<const Precedence> rules);
/// The one order of a plan in which these jobs follow each other on some machine. It keeps the precedences too if
/// it can, though between jobs that share no machine those are about times only.
Order order_of_work(const Model& model, const Order& wish, std::span<const Precedence> successions);

/// The pieces that can move freely: each cluster, where its first-declared job stands, and each other job alone.
std::vector<Order> movable_pieces(const Model& model);
Order flatten(std::span<const Order> pieces);

/// Whether blocks leave no choice of order.
inline bool has_one_order(const Model& model) {
  if (model.clusters.empty()) return model.job_count() == 1;
  return model.clusters.front().ordered && model.clusters.front().jobs.size() == model.jobs.size();
}
/// The model with all its jobs in one block.
Model with_fixed_order(Model model, const Order& order);

/// `wish`, with each cluster gathered where its first job stands.
Order gather_clusters(const Model& model, const Order& wish);

/// The index of a cluster that the complete `order` breaks, or kNone.
int broken_cluster(const Model& model, const Order& order);

/// The cluster that `prefix` has begun and not finished, or kNone. `open` marks the jobs not in `prefix`.
int unfinished_cluster(const Model& model, std::span<const JobId> prefix, std::span<const char> open);

/// Sets `next` to the jobs that may follow `prefix`, in declaration order.
void list_next_jobs(const Model& model, std::span<const JobId> prefix, std::span<const char> open, Order& next);

/// A job's times on two machines.
struct TimePair {
  Time first, second;
};

/// Johnson's rule: those quicker on the first machine by rising first time, then the rest by falling second time.
/// Returns places in `times`.
std::vector<int> johnson_order(std::span<const TimePair> times);

/// The entries of `items` at `places`.
template <class Item>
std::vector<Item> picked(const std::vector<Item>& items, const std::vector<int>& places) {
  std::vector<Item> chosen;
  chosen.reserve(places.size());
  for (const int place : places) chosen.push_back(items[place]);
  return chosen;
}

/// Calls `visit` with each route that the model allows, in declaration order, for as long as it returns true.
/// True if it saw them all.
template <class Visit>
bool for_each_route(const Model& model, Visit visit) {
  Route route = model.route;
  while (true) {
    const bool goes_on = visit(std::as_const(route));
    if (!model.any_route || !std::next_permutation(route.begin(), route.end())) return true;
    if (!goes_on) return false;
  }
}

/// One job that loads two machines as `a` followed by `b` does (Maggu and Das).
inline TimePair equivalent_job(TimePair a, TimePair b) {
  const Time overlap = std::min(a.second, b.first);
  return {a.first + b.first - overlap, a.second + b.second - overlap};
}

}  // namespace shopc
