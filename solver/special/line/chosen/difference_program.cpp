#include "special/line/chosen/difference_program.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <optional>
#include <stdexcept>

namespace shopc {
namespace {

struct Negated {
  std::span<const std::int64_t> values;

  template <class NodeOrArc>
  std::int64_t operator[](NodeOrArc item) const {
    return -values[lemon::StaticDigraph::index(item)];
  }
};

}  // namespace

struct DifferenceProgram::Network {
  using Simplex = lemon::NetworkSimplex<lemon::StaticDigraph, std::int64_t>;
  lemon::StaticDigraph graph;
  std::optional<Simplex> simplex;
};

DifferenceProgram::DifferenceProgram(const std::vector<std::int64_t>& weights, const std::vector<Arc>& arcs)
    : network_(std::make_unique<Network>()) {
  std::vector<std::pair<int, int>> ends;
  ends.reserve(arcs.size());
  for (const auto& [tail, head] : arcs) ends.emplace_back(tail, head);
  network_->graph.build(static_cast<int>(weights.size()), ends.begin(), ends.end());
  network_->simplex.emplace(network_->graph).supplyMap(Negated{weights});
}

DifferenceProgram::~DifferenceProgram() = default;

void DifferenceProgram::solve(std::span<const std::int64_t> gaps) {
  if (network_->simplex->costMap(Negated{gaps}).run() != Network::Simplex::OPTIMAL)
    throw std::logic_error("the gaps between hires and returns allow no solution");
}

std::int64_t DifferenceProgram::instant(int node) const {
  return -network_->simplex->potential(lemon::StaticDigraph::node(node));
}

std::int64_t DifferenceProgram::flow(int arc) const {
  return network_->simplex->flow(lemon::StaticDigraph::arc(arc));
}

}  // namespace shopc
