// What the methods for two machines, real or made up, have in common.
#pragma once

#include "evaluate/timing/line.hpp"
#include "methods/steps.hpp"
#include "problem/ordering.hpp"

namespace shopc {

/// The papers' flow times: each machine's time less the other machine's setup.
std::vector<TimePair> flow_times(const Model& model, const Route& route);
/// The papers' G and H: the flow times, each with the transport added.
std::vector<TimePair> papers_times(const Model& model, const Route& route);
/// The time on the first `count` machines, and on the last `count`.
std::vector<TimePair> outer_sums(const Model& model, const Route& route, int count);

/// Jobs and clusters, each cluster as one equivalent job. A group's jobs take Johnson's order within it.
struct Pieces {
  std::vector<Order> jobs;
  std::vector<TimePair> times;

  Pieces(const Model& model, const std::vector<TimePair>& job_times);
  /// The jobs of the pieces in `order`.
  [[nodiscard]] Order expand(const std::vector<int>& order) const;
  [[nodiscard]] Order by_johnson() const { return expand(johnson_order(times)); }
};

/// The first rate on a resource's card, whatever its period.
inline Rate first_rate(const Line& line, int resource) {
  const std::vector<Rent>& card = line.model().machines[line.resource(resource).machine].terms.card;
  return card.empty() ? Rate{} : card.front().rate;
}

/// A job's name, or a cluster's names in brackets.
std::string piece_name(const Model& model, const Order& jobs);
Table pair_table(const Model& model, const std::vector<TimePair>& job_times, std::string first, std::string second);
/// Adds the step that replaces clusters by equivalent jobs, if there are any.
void add_equivalent_jobs_step(const Model& model, const std::vector<TimePair>& job_times, const Pieces& pieces,
                              std::vector<Step>& steps);

}  // namespace shopc
