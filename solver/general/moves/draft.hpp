// A list that is about to be changed, and what the moves may know of the plan that it stands for.
#pragma once

#include <bit>

#include "base/random.hpp"
#include "evaluate/list/task_list.hpp"
#include "search/slack.hpp"

namespace shopc {

struct Draft {
  const Problem& problem;
  Random& random;
  TaskList& list;
  const Layout& layout;
  const Slack& slack;
  /// Room for a move's own notes.
  std::vector<char>& marks;

  [[nodiscard]] JobId job_of(int task) const { return problem.task(task).job; }
  [[nodiscard]] int place_of(int task) const {
    return static_cast<int>(std::ranges::find(list.tasks, task) - list.tasks.begin());
  }

  [[nodiscard]] bool one_in(int odds) const { return random.below(odds) == 0; }
  [[nodiscard]] int any_direction() const { return one_in(2) ? 1 : -1; }
  [[nodiscard]] int any_task() const { return random.below(problem.task_count()); }
  /// Each doubling between the two is as likely as the next.
  [[nodiscard]] int any_distance(int least, int most) const {
    const int doublings = std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned>(most / least))) - 1);
    const int from = least << random.below(doublings);
    return from + random.below(from);
  }
  /// On the grid, and from a small part of a task to a few tasks long.
  [[nodiscard]] Time any_duration() const {
    constexpr int kParts = 8, kMostParts = 128;
    const Time part{std::min(problem.mean_work().raw, kNever.raw / kMostParts) / kParts};
    return problem.grid() *
           std::max<std::int64_t>(1, floor_count(part * any_distance(1, kMostParts), problem.grid()));
  }
};

}  // namespace shopc
