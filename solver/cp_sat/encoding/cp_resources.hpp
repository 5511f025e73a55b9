// The resources of a free shop in a CP-SAT model: which copy takes each task, the orders, and the hires. Copies
// that nothing tells apart are a pool, on which only so many tasks may overlap; they get their tasks afterwards.
#pragma once

#include "cp_sat/cp_order.hpp"
#include "cp_sat/encoding/cp_tasks.hpp"

namespace shopc {

/// Whether it matters on a resource which task directly follows which. That takes a literal for each pair.
bool needs_succession(const Problem& problem, int resource);

class CpResources {
 public:
  /// `order` is null if overtaking is allowed.
  CpResources(const CpFrame& frame, const CpTasks& tasks, const CpOrder* order, const Linear& makespan,
              CpEncoding& encoding);

  /// One of them is true if the task has the resource, which must have a past.
  [[nodiscard]] Literals takes(int task, int resource) const;
  /// Sets the resources and the turns. `order` is the plan's, if it has only one.
  void read(std::span<const std::int64_t> solution, const Order& order, std::vector<Placement>& placements) const;

 private:
  struct Candidate {
    const CpTasks::Choice* choice;
    Literal is_taken;
    /// The setup before it, with any changeover.
    Linear setup;
  };
  /// One resource, or a pool of them.
  struct Lane {
    int first_resource, end_resource;
    std::vector<Candidate> candidates{};
    /// If it has a succession: between candidates, with one more node for the beginning and the end.
    std::vector<CpModel::Arc> arcs{};
  };

  [[nodiscard]] static const Problem::Mode& mode_of(const Candidate& candidate) { return candidate.choice->facts; }
  [[nodiscard]] bool counts_rent(int resource) const;
  [[nodiscard]] static Linear begins(const Candidate& candidate);
  [[nodiscard]] Linear ends(const Candidate& candidate) const;
  int occupation(const Candidate& candidate);
  void add_machine(const Lane& pool);
  void share_out(const Lane& pool);
  void keep_apart(const Lane& lane, const Candidate& first, const Candidate& second, Time gap, Literal condition);
  void add_succession(Lane& lane, Literal is_used);
  void follow_past(const Lane& lane, const Candidate& candidate, Time setup, Literal condition);
  void keep_one_order(const Lane& lane);
  void forbid_idling(const Lane& lane, const Linear& load);
  void add_hires(const Lane& lane, const Linear& load, Literal is_used);
  void add_resource(Lane lane, Literal is_used);
  [[nodiscard]] std::vector<int> taken_in_turn(const Lane& lane, std::span<const std::int64_t> solution,
                                               const ByJob<int>& places) const;

  const CpFrame& frame_;
  const Problem& problem_;
  const Model& model_;
  const CpTasks& tasks_;
  const CpOrder* order_;
  Linear makespan_;
  CpModel& cp_;
  Linear& rent_;
  std::vector<Lane> lanes_;
};

}  // namespace shopc
