// From an order of the jobs to a plan. Each job in turn puts its tasks into the gaps that the earlier ones have
// left, wherever they end soonest. A task that is too far ahead of the next, for a longest wait or a blocked
// machine, is taken out and placed again later. Only no_idle is left to the timer.
#pragma once

#include <utility>

#include "evaluate/dispatch/dispatch.hpp"
#include "evaluate/task_run.hpp"

namespace shopc {

class GapDispatcher final : public Dispatcher {
 public:
  /// It looks through about `most_gaps` on each resource, the latest ones.
  GapDispatcher(const Problem& problem, int most_gaps);

  /// The jobs with which the last call began too are not placed again.
  Metrics run(const Dispatch& dispatch, Budget* budget) override;
  void write(Arrangement& arrangement) override;
  std::int64_t take_steps() override { return std::exchange(steps_, 0); }

 private:
  /// Free time on a resource, between two tasks. Each is null if there is none.
  struct Gap {
    FreeSince from;
    Time until = kNever, open_until = kNever;
    const Problem::Mode *before = nullptr, *after = nullptr;
  };
  struct Seat {
    int mode = kNone, resource = 0, gap = 0;
    TaskRun run{kNever, kNever, kNever};
    FreeSince cleared;
    Time work;
  };
  /// How to take a task out again: `parts` gaps from `gap` on were `whole`.
  struct Undo {
    int task, resource, gap, parts;
    Gap whole;
  };
  /// What the later tasks of a job have asked of one.
  struct Demand {
    Time least_end, leaves;
  };
  struct Visit {
    int task = 0;
    Time ready, loading;
    bool is_last = false, keeps_seasons = true;
  };

  void try_resource(const Visit& visit, int mode, int resource, Seat& best);
  Seat best_seat(Visit visit);
  void take_seat(int task, const Seat& seat);
  void undo_to(std::size_t count);
  /// These count in `undos_`. The first part of the operation that ends before `count`, and the end of some parts.
  [[nodiscard]] std::size_t first_part_of(std::size_t count) const;
  [[nodiscard]] Time end_of(std::size_t first, std::size_t count) const;
  /// For an open way: the task that can start soonest.
  int next_of_open_way(JobId job, Visit visit);
  /// Whether an operation must be placed again if the next one starts at `start`. If so, it raises the demands.
  bool pulls_back(Time start, std::size_t first, std::size_t count);
  bool place(JobId job);

  const Problem& problem_;
  const Model& model_;
  int most_gaps_;
  Dispatch done_;
  /// By resource, in order of time. Gaps that no task could fit are left out.
  std::vector<std::vector<Gap>> gaps_;
  std::vector<Time> least_work_;
  /// By task.
  std::vector<Seat> seats_;
  std::vector<Demand> demands_;
  std::vector<Undo> undos_;
  /// The size of `undos_` before each job of `done_`, and after the last.
  std::vector<std::size_t> marks_{0};
  /// The open way of the job in hand, so far.
  std::vector<int> way_;
  std::vector<std::pair<Time, int>> starts_;
  ByJob<Time> completions_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
