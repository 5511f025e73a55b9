// The two-ended tree, the beams and the vector greedy searches, for rent and makespan in shops whose timing is a
// plain longest path.
#pragma once

#include <memory>

#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/trees/tree.hpp"

namespace shopc {

class VectorSearches {
 public:
  /// Null unless the line suits them. `typical_makespan` is that of any fair plan; it decides how narrow
  /// the lanes may be.
  static std::unique_ptr<VectorSearches> for_line(const Line& line, Time typical_makespan);

  virtual ~VectorSearches() = default;
  [[nodiscard]] virtual std::unique_ptr<Tree> make_tree(Incumbent& incumbent) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Heuristic> make_greedy(Incumbent& incumbent, std::uint64_t seed) const = 0;
  /// There are kBeamKinds kinds.
  [[nodiscard]] virtual std::unique_ptr<Heuristic> make_beam(Incumbent& incumbent, int kind) const = 0;

  static constexpr int kBeamKinds = 2;
};

}  // namespace shopc
