// Chooses among the moves that suit a model and an aim.
#pragma once

#include "evaluate/list/link_keeper.hpp"
#include "general/aim.hpp"
#include "general/moves/draft.hpp"

namespace shopc {

/// What moves in the order. Whole jobs keep their tasks in a row.
enum class Mover { kTask, kJob };

class MovePicker {
 public:
  MovePicker(const Problem& problem, const Aim& aim, Mover mover);

  /// Makes one move. False if it changed nothing.
  bool change(const Draft& draft);

 private:
  struct Kind {
    bool (*move)(const Draft&);
    int weight;
  };

  LinkKeeper link_keeper_;
  std::vector<Kind> kinds_;
  int total_weight_ = 0;
};

}  // namespace shopc
