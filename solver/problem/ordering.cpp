#include "problem/ordering.hpp"

#include <numeric>
#include <queue>

namespace shopc {
namespace {

/// `items` in an order that keeps the arcs between their places. Any on or behind a cycle come last.
template <class Item>
std::vector<Item> sorted_along(const std::vector<Item>& items, std::span<const std::pair<int, int>> arcs) {
  std::vector<int> places = topological_order(size_of(items), arcs);
  std::vector<char> is_placed(items.size());
  for (const int place : places) is_placed[place] = 1;
  for (int place = 0; place < size_of(items); ++place)
    if (is_placed[place] == 0) places.push_back(place);
  return picked(items, places);
}

}  // namespace

std::vector<MachineId> route_and_crews(const Model& model, const Route& route) {
  std::vector<MachineId> all = route;
  for (const MachineId index : model.machines.ids()) {
    const Machine& machine = model.machines[index];
    if (machine.kind != Machine::Kind::kMachine) all.insert(machine.is_stand_in() ? all.begin() : all.end(), index);
  }
  return all;
}

std::vector<std::pair<int, int>> arcs_of(std::span<const Precedence> precedences) {
  std::vector<std::pair<int, int>> arcs;
  arcs.reserve(precedences.size());
  for (const Precedence& rule : precedences) arcs.emplace_back(rule.earlier, rule.later);
  return arcs;
}

std::vector<int> topological_order(int count, std::span<const std::pair<int, int>> arcs) {
  std::vector<std::pair<int, int>> by_tail(arcs.begin(), arcs.end());
  std::ranges::sort(by_tail);
  std::vector<int> waits_for(count), order;
  for (const auto& [tail, head] : arcs) ++waits_for[head];
  std::priority_queue<int, std::vector<int>, std::greater<>> free;
  for (int node = 0; node < count; ++node)
    if (waits_for[node] == 0) free.push(node);
  while (!free.empty()) {
    const int node = order.emplace_back(free.top());
    free.pop();
    for (auto arc = std::ranges::lower_bound(by_tail, std::pair{node, 0});
         arc != by_tail.end() && arc->first == node; ++arc)
      if (--waits_for[arc->second] == 0) free.push(arc->second);
  }
  return order;
}

Order order_keeping(const Model& model, const Order& wish, std::span<const Precedence> rules) {
  ByJob<int> places(wish.size());
  for (int place = 0; place < size_of(wish); ++place) places[wish[place]] = place;
  std::vector<std::pair<int, int>> arcs;
  for (const Precedence& rule : rules) arcs.emplace_back(places[rule.earlier], places[rule.later]);
  const Order gathered = gather_clusters(model, sorted_along(wish, arcs));

  std::vector<Order> pieces;
  for (const JobId job : gathered) {
    const int cluster = model.jobs[job].cluster;
    if (pieces.empty() || cluster == kNone || cluster != model.jobs[pieces.back().front()].cluster)
      pieces.emplace_back();
    pieces.back().push_back(job);
    places[job] = size_of(pieces) - 1;
  }
  arcs.clear();
  for (const auto& [earlier, later] : arcs_of(rules))
    if (const int from = places[JobId{earlier}], to = places[JobId{later}]; from != to) arcs.emplace_back(from, to);
  return flatten(sorted_along(pieces, arcs));
}

Order order_of_work(const Model& model, const Order& wish, std::span<const Precedence> successions) {
  std::vector<Precedence> rules = model.precedences;
  rules.insert(rules.end(), successions.begin(), successions.end());
  Order order = order_keeping(model, wish, rules);
  ByJob<int> places(order.size());
  for (int place = 0; place < size_of(order); ++place) places[order[place]] = place;
  const bool holds =
      broken_cluster(model, order) == kNone && std::ranges::all_of(successions, [&](const Precedence& rule) {
        return places[rule.earlier] < places[rule.later];
      });
  return holds ? order : order_keeping(model, wish, successions);
}

std::vector<int> indexes(int count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<Order> movable_pieces(const Model& model) {
  std::vector<Order> pieces;
  std::vector<char> taken(model.clusters.size());
  for (const JobId job : model.jobs.ids()) {
    const int cluster = model.jobs[job].cluster;
    if (cluster == kNone) {
      pieces.push_back({job});
    } else if (!taken[cluster]) {
      taken[cluster] = 1;
      pieces.push_back(model.clusters[cluster].jobs);
    }
  }
  return pieces;
}

Order flatten(std::span<const Order> pieces) {
  Order order;
  for (const Order& piece : pieces) order.insert(order.end(), piece.begin(), piece.end());
  return order;
}

Model with_fixed_order(Model model, const Order& order) {
  model.clusters.clear();
  if (order.size() < 2) return model;
  model.clusters.push_back({order, true});
  for (Job& job : model.jobs) job.cluster = 0;
  return model;
}

Order gather_clusters(const Model& model, const Order& wish) {
  std::vector<Order> members(model.clusters.size());
  for (const JobId job : wish)
    if (const int cluster = model.jobs[job].cluster; cluster != kNone) members[cluster].push_back(job);
  Order order;
  for (const JobId job : wish) {
    const int cluster = model.jobs[job].cluster;
    if (cluster == kNone) {
      order.push_back(job);
    } else if (members[cluster].front() == job) {
      const Order& jobs = model.clusters[cluster].ordered ? model.clusters[cluster].jobs : members[cluster];
      order.insert(order.end(), jobs.begin(), jobs.end());
    }
  }
  return order;
}

int broken_cluster(const Model& model, const Order& order) {
  for (std::size_t at = 0; at < order.size();) {
    const int index = model.jobs[order[at]].cluster;
    if (index == kNone) {
      ++at;
      continue;
    }
    const Cluster& cluster = model.clusters[index];
    for (const JobId member : cluster.jobs) {
      if (at == order.size() || (cluster.ordered ? order[at] != member : model.jobs[order[at]].cluster != index))
        return index;
      ++at;
    }
  }
  return kNone;
}

int unfinished_cluster(const Model& model, std::span<const JobId> prefix, std::span<const char> open) {
  const int cluster = prefix.empty() ? kNone : model.jobs[prefix.back()].cluster;
  const auto is_open = [&](JobId job) { return open[job] != 0; };
  return cluster != kNone && std::ranges::any_of(model.clusters[cluster].jobs, is_open) ? cluster : kNone;
}

void list_next_jobs(const Model& model, std::span<const JobId> prefix, std::span<const char> open, Order& next) {
  next.clear();
  const int unfinished = unfinished_cluster(model, prefix, open);
  for (const JobId job : model.jobs.ids()) {
    const int index = model.jobs[job].cluster;
    if (!open[job] || (unfinished != kNone && index != unfinished)) continue;
    if (index != kNone && model.clusters[index].ordered &&
        *std::ranges::find_if(model.clusters[index].jobs, [&](JobId member) { return open[member] != 0; }) != job)
      continue;
    next.push_back(job);
  }
}

std::vector<int> johnson_order(std::span<const TimePair> times) {
  struct Key {
    bool late;
    std::int64_t time;
    int place;
    auto operator<=>(const Key&) const = default;
  };
  std::vector<Key> keys;
  keys.reserve(times.size());
  for (const auto& [first, second] : times)
    keys.push_back({first > second, first > second ? -second.raw : first.raw, size_of(keys)});
  std::sort(keys.begin(), keys.end());
  std::vector<int> order;
  order.reserve(keys.size());
  for (const Key& key : keys) order.push_back(key.place);
  return order;
}

}  // namespace shopc
