// Which jobs of a plan would gain from ending sooner, and how late the others could end at no cost.
#pragma once

#include "evaluate/list/layout.hpp"

namespace shopc {

class Slack {
 public:
  /// It looks at the deadlines, and at the model's first `ranks` objectives.
  Slack(const Model& model, int ranks);

  [[nodiscard]] bool counts(Objective objective) const { return counted_[static_cast<int>(objective)]; }
  void find(const Layout& layout);

  /// Each job's latest end that costs no more than its present one.
  ByJob<Time> free_until;
  std::vector<JobId> costly;

 private:
  const Model* model_;
  std::array<bool, kObjectiveNames.size()> counted_{};
};

}  // namespace shopc
