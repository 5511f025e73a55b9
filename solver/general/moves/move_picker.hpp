// Chooses among the moves that suit a model and an aim.
#pragma once

#include "general/aim.hpp"
#include "general/moves/draft.hpp"

namespace shopc {

class MovePicker {
 public:
  MovePicker(const Problem& problem, const Aim& aim);

  /// Makes one move. False if it changed nothing.
  bool change(const Draft& draft);

 private:
  struct Kind {
    bool (*move)(const Draft&);
    int weight;
  };

  std::vector<Kind> kinds_;
  int total_weight_ = 0;
};

}  // namespace shopc
