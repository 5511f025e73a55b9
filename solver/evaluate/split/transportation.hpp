// The cheapest way to send each job's work to units of limited capacity.
#pragma once

#include <span>

#include "base/budget.hpp"
#include "problem/model.hpp"

namespace shopc {

struct TransportationProblem {
  const std::vector<Unit>& units;
  /// By job. Jobs with no positive work take no part.
  std::span<const Time> work;
  /// Makes all units free, and lets work go nowhere at a cost of 1, so that as little as possible does.
  bool overflows = false;

  [[nodiscard]] Time limit(int unit) const { return units[unit].available.value_or(kNever * 4); }
  [[nodiscard]] bool allows(JobId job, int unit) const { return units[unit].cost[job] != kBarred; }
  [[nodiscard]] std::int64_t cost(JobId job, int unit) const { return overflows ? 0 : units[unit].cost[job].raw; }
  [[nodiscard]] IndexRange<JobId> jobs() const { return {JobId{0}, JobId{size_of(work)}}; }
};

struct Shipment {
  /// By job, then unit.
  std::vector<Time> parts;
  /// The dual solution, by unit. A split is cheapest exactly if each job uses only units of least cost plus price,
  /// and each unit whose price is not 0 has the load that it has here.
  std::vector<Int128> prices;
};

/// Both give nothing if the work does not fit. The first is LEMON's, and cannot be interrupted.
std::optional<Shipment> ship_by_network_simplex(const TransportationProblem& problem);
std::optional<Shipment> ship_by_shortest_paths(const TransportationProblem& problem, Watchdog& watchdog);

}  // namespace shopc
