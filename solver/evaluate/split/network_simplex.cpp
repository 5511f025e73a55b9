#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include "evaluate/split/transportation.hpp"

namespace shopc {
namespace {

using Graph = lemon::StaticDigraph;

/// A map of arcs or nodes. LEMON's own maps do not compile for 128-bit values under C++20.
struct ByIndex {
  const std::vector<Int128>& values;

  template <class Item>
  Int128 operator[](Item item) const {
    return values[Graph::index(item)];
  }
};

}  // namespace

std::optional<Shipment> ship_by_network_simplex(const TransportationProblem& problem) {
  const int jobs = size_of(problem.work), units = size_of(problem.units), sink = jobs + units;
  std::vector<std::pair<int, int>> ends;
  std::vector<Int128> costs, capacities, supplies(sink + 1);
  const auto add_arc = [&](int from, int to, std::int64_t cost, Time capacity = kNever * 4) {
    ends.emplace_back(from, to);
    costs.push_back(cost);
    capacities.push_back(capacity.raw);
  };
  for (const JobId job : problem.jobs()) {
    if (problem.work[job].raw <= 0) continue;
    supplies[job] = problem.work[job].raw;
    supplies[sink] -= problem.work[job].raw;
    for (int unit = 0; unit < units; ++unit)
      if (problem.allows(job, unit)) add_arc(job, jobs + unit, problem.cost(job, unit));
    if (problem.overflows) add_arc(job, sink, 1);
  }
  for (int unit = 0; unit < units; ++unit) add_arc(jobs + unit, sink, 0, problem.limit(unit));

  Graph graph;
  graph.build(sink + 1, ends.begin(), ends.end());
  lemon::NetworkSimplex<Graph, Int128> simplex(graph);
  simplex.upperMap(ByIndex{capacities}).costMap(ByIndex{costs}).supplyMap(ByIndex{supplies});
  if (simplex.run() != decltype(simplex)::OPTIMAL) return std::nullopt;

  Shipment shipment{std::vector<Time>(static_cast<std::size_t>(jobs) * units), {}};
  for (int arc = 0; arc < size_of(ends); ++arc)
    if (const auto [from, to] = ends[arc]; to != sink)
      shipment.parts[from * units + to - jobs] = {static_cast<std::int64_t>(simplex.flow(Graph::arc(arc)))};
  for (int unit = 0; unit < units; ++unit)
    shipment.prices.push_back(simplex.potential(Graph::node(sink)) - simplex.potential(Graph::node(jobs + unit)));
  return shipment;
}

}  // namespace shopc
