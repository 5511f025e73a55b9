// One order of all jobs in a CP-SAT model. The jobs of a block or group share their literals with every job outside
// it, so nothing can come between them.
#pragma once

#include <map>

#include "cp_sat/cp_model.hpp"
#include "problem/model.hpp"

namespace shopc {

class CpOrder {
 public:
  CpOrder(const Model& model, CpModel& cp);

  [[nodiscard]] Literal is_before(JobId first, JobId second) const;
  [[nodiscard]] Order read(std::span<const std::int64_t> solution) const;

 private:
  [[nodiscard]] bool share_block(JobId first, JobId second) const;
  /// Literals for all pairs, and places that keep them from forming a cycle.
  void rank(const Order& jobs);

  const Model& model_;
  CpModel& cp_;
  Order jobs_;
  /// The first job of each one's piece, and its place in that piece as declared.
  ByJob<JobId> leaders_;
  ByJob<int> places_;
  /// For two leaders, or two jobs of a group; the lower index comes first in the key.
  std::map<std::pair<JobId, JobId>, Literal> literals_;
};

}  // namespace shopc
