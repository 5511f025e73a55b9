// The moves for models in which a task's earliest start is not always its best.
#pragma once

#include "general/moves/draft.hpp"

namespace shopc::moves {

/// Holds a task back, or lets it go. Mostly it is a job's first, since a job that begins later waits less.
inline bool change_floor(const Draft& draft) {
  constexpr int kAnyTaskOdds = 8;
  int task = draft.any_task();
  const Time wait = draft.layout.wait_before(task);
  if (!draft.one_in(kAnyTaskOdds))
    while (draft.layout[task].previous != kNone) task = draft.layout[task].previous;
  Time& floor = draft.list.choices[task].not_before;
  if (floor && draft.one_in(2)) {
    floor = draft.one_in(2) ? Time{} : std::max(Time{}, floor - draft.any_duration());
  } else {
    floor = capped(draft.layout.start_of(task) + (wait && draft.one_in(2) ? wait : draft.any_duration()));
  }
  return true;
}

/// With a limit on all waits, the builder holds each job back by itself.
inline bool limit_waits(const Draft& draft) {
  Time& longest = draft.list.rules.longest_wait;
  longest = longest < kNever && draft.one_in(2) ? kNever : draft.one_in(2) ? Time{} : draft.any_duration();
  return true;
}

/// A setup that is done early leaves its staff free for later ones, but keeps its machine for longer.
inline bool move_setup(const Draft& draft) {
  int task = draft.any_task();
  while (!draft.layout.mode_of(task).places_setup() && task + 1 < draft.problem.task_count()) ++task;
  Time& from = draft.list.choices[task].setup_from;
  const Time somewhat_sooner = std::max(Time{}, draft.layout.placed_setup(task).start - draft.any_duration());
  from = from < kNever ? kNever : draft.one_in(2) ? Time{} : somewhat_sooner;
  return draft.layout.mode_of(task).places_setup();
}

/// The first gap that holds a task may leave a worse changeover, or a longer hire, than its place in the list.
inline bool change_gap_filling(const Draft& draft) {
  draft.list.rules.fills_gaps = !draft.list.rules.fills_gaps;
  return true;
}

}  // namespace shopc::moves
