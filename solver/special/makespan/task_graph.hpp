// A plan as the tabu search holds it: each task lies on two chains, its job's and its resource's. A task's head is
// its earliest start, and its tail the longest path from its start to the end of the plan. Times are raw numbers.
#pragma once

#include <array>

#include "evaluate/list/task_list.hpp"

namespace shopc {

class TaskGraph {
 public:
  static constexpr Features kSupported = kOneHireTerms | kLatenessAndSums |
                                         Features{Feature::kSetups,
                                                  Feature::kTransport,
                                                  Feature::kChangeovers,
                                                  Feature::kSkips,
                                                  Feature::kReleases,
                                                  Feature::kDueTimes,
                                                  Feature::kWeights,
                                                  Feature::kDeadline,
                                                  Feature::kRent,
                                                  Feature::kRentPeriods,
                                                  Feature::kRehire,
                                                  Feature::kAlternatives,
                                                  Feature::kOvertaking,
                                                  Feature::kCopies,
                                                  Feature::kSteps,
                                                  Feature::kOpenRoute,
                                                  Feature::kChosenFromZero,
                                                  Feature::kRentalTogether,
                                                  Feature::kRentalFromStart,
                                                  Feature::kRentalCheapest,
                                                  Feature::kMinimizesRent,
                                                  Feature::kMinimizesMakespan,
                                                  Feature::kMinimizesWaiting,
                                                  Feature::kMinimizesFlowTime,
                                                  Feature::kMinimizesTardiness};
  enum Chain { kJobChain, kResourceChain };
  static Chain other(Chain chain) { return chain == kJobChain ? kResourceChain : kJobChain; }

  struct Node {
    std::int64_t head = 0, work = 0, tail = 0;
    /// It starts no sooner.
    std::int64_t floor = 0;
    /// By Chain. Where there is no neighbour it is none(), whose times are all zero.
    std::array<int, 2> before{}, after{};
    /// By Chain: the least time from its end to the start of the task after it.
    std::array<std::int64_t, 2> gap{};

    [[nodiscard]] std::int64_t end() const { return head + work; }
  };

  explicit TaskGraph(const Problem& problem);

  void load(const TaskList& list);
  /// Its list is in the order of some path, not of time.
  [[nodiscard]] const TaskList& list() const { return list_; }

  [[nodiscard]] int none() const { return problem_.task_count(); }
  [[nodiscard]] const Node& operator[](int task) const { return nodes_[task]; }
  [[nodiscard]] const std::vector<int>& tasks_on(int resource) const { return sequences_[resource]; }
  [[nodiscard]] std::int64_t makespan() const { return makespan_; }

  /// From its neighbours on one chain: when a task can start, and how long a path follows its end.
  [[nodiscard]] std::int64_t ready(int task, Chain chain) const {
    const Node& earlier = nodes_[nodes_[task].before[chain]];
    return std::max(nodes_[task].floor, earlier.end() + earlier.gap[chain]);
  }
  [[nodiscard]] std::int64_t rest(int task, Chain chain) const {
    return nodes_[task].gap[chain] + nodes_[nodes_[task].after[chain]].tail;
  }
  /// If they were neighbours. Either may be none().
  [[nodiscard]] std::int64_t gap_between(Chain chain, int earlier, int later) const {
    return has_gaps_ && earlier != none() && later != none() ? gap_between(chain, mode_of(earlier), mode_of(later))
                                                             : 0;
  }
  [[nodiscard]] std::int64_t gap_between(Chain chain, const Problem::Mode& earlier,
                                         const Problem::Mode& later) const {
    return (chain == kJobChain
                ? earlier.lag
                : Problem::setup_between(problem_.resource(later.demand.first_resource), &earlier, later))
        .raw;
  }
  [[nodiscard]] bool has_gaps() const { return has_gaps_; }
  [[nodiscard]] const Problem::Mode& mode_of(int task) const { return problem_.mode(list_.choices[task].mode); }

  /// False only if it is certain that no path leads from one to the other, and they are not the same task.
  [[nodiscard]] bool may_lead(int from, int to) const {
    return from != none() && to != none() &&
           (from == to || (places_[from] < places_[to] && nodes_[from].end() <= nodes_[to].head &&
                           nodes_[from].tail - nodes_[from].work >= nodes_[to].tail));
  }

  /// Puts a task between two neighbours on one of its chains, which must make no cycle. Returns the number of tasks
  /// that were timed again.
  int move(int task, Chain chain, int earlier, int later, int resource);

 private:
  void link(Chain chain, int earlier, int later);
  void set_mode(int task);
  /// Mends the list, in which `task` must now come after or before the task at `place`.
  void reorder(int task, int place);
  /// Heads from one place of the list on, and tails from another one back.
  void time(int first_place, int last_place);

  const Problem& problem_;
  bool has_gaps_;
  TaskList list_;
  std::vector<Node> nodes_;
  std::vector<int> places_;
  std::vector<std::vector<int>> sequences_;
  std::vector<char> is_carried_;
  std::vector<int> carried_;
  std::int64_t makespan_ = 0;
};

}  // namespace shopc
