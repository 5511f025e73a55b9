// A plan as the searches hold it: the order in which its tasks are placed, and what is decided about them. The
// builder works out the rest.
#pragma once

#include "problem/problem.hpp"

namespace shopc {

/// When the resources that cost rent take no work.
class OffHire {
 public:
  struct Stretch {
    int resource = 0;
    Time from, until;
    friend auto operator<=>(const Stretch&, const Stretch&) = default;
  };

  void add(const Stretch& added);
  void remove(const Stretch& removed);
  /// By resource and then time. No two of one resource touch.
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  [[nodiscard]] std::span<const Stretch> stretches_of(int resource) const {
    return {std::ranges::lower_bound(stretches_, resource, {}, &Stretch::resource),
            std::ranges::upper_bound(stretches_, resource, {}, &Stretch::resource)};
  }
  friend bool operator==(const OffHire&, const OffHire&) = default;

 private:
  /// Takes out those that touch it, and returns the stretch from the first to the last of them and it.
  Stretch take_touching(const Stretch& stretch);

  std::vector<Stretch> stretches_;
};

struct TaskList {
  /// On a machine that takes loads: whether a task joins one that has not begun when it arrives, makes the last one
  /// in the list wait for it, or begins one.
  enum class Load { kIfInTime, kWaitedFor, kNew };
  struct Choice {
    /// Where one is kNone, the builder takes the mode or the copy that gets the task done first.
    int mode = kNone, resource = kNone;
    Time not_before{};
    /// A setup that is placed begins as soon as it can from here on, or with kNever as late as it can.
    Time setup_from = kNever;
    Load load = Load::kIfInTime;
    /// Whether it takes the start, machine and copy of an earlier plan if it can.
    bool stays = false;
    friend bool operator==(const Choice&, const Choice&) = default;
  };
  /// What holds for all tasks.
  struct Rules {
    /// Whether a task may go into a gap before others that come earlier in the list.
    bool fills_gaps = false;
    /// A limit on all waits within a job, beyond the model's own.
    Time longest_wait = kNever;
    OffHire off_hire{};
    /// By stock: how much of it may be used. Empty for all of each.
    std::vector<int> fleets{};
    friend bool operator==(const Rules&, const Rules&) = default;
  };

  /// The tasks by their numbers, with nothing decided, and no gap filled.
  explicit TaskList(const Problem& problem);

  /// Each job's tasks come in the order of its way, and after those of the jobs that it waits for.
  std::vector<int> tasks;
  /// By task.
  std::vector<Choice> choices;
  Rules rules;
};

/// The list in which no job passes another.
TaskList list_in_order(const Problem& problem, const Order& order);

/// The list that gives this very plan: each task has its resource, its turn and its start. Nothing if tasks of no
/// length overtake each other in a ring, which no list can show.
std::optional<TaskList> exact_list_of(const Problem& problem, const Plan& plan);

}  // namespace shopc
