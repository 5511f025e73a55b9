// A schedule run again with other times. Each machine and copy keeps its order and its loads, and each job its way;
// the shifts stay as bought; a pool serves the steps in the order of their planned starts; each hire begins when
// planned, or when the one before it ends if that is later; and work starts as soon as it can. Facts stand, and a
// pinned step starts no sooner than planned. It knows nothing of `no_idle` or longest waits.
#pragma once

#include "evaluate/list/stock_bookings.hpp"
#include "evaluate/timing/forward.hpp"
#include "problem/schedule.hpp"

namespace shopc {

struct RunOutcome {
  Amount rental_cost;
  Time makespan;
  /// Whether every deadline and due time is met.
  bool is_on_time = true;
  /// Whether an operation that may not pause had to, because no gap holds it.
  bool had_to_pause = false;
  /// Whether jobs blocked each other for good, so that one had to be set aside.
  bool was_deadlocked = false;
};

class Rerun {
 public:
  Rerun(const Model& model, const Schedule& schedule);
  Rerun(const Rerun&) = delete;
  Rerun& operator=(const Rerun&) = delete;

  /// `drawn` is by estimate.
  RunOutcome run(std::span<const Time> drawn);
  /// The parts of operations timed so far, in all runs.
  [[nodiscard]] std::int64_t effort() const { return effort_; }

 private:
  /// A time of the plan, or the estimate that stands for it.
  struct Length {
    Time planned{};
    int estimate = kNone;
  };
  struct Operation {
    JobId job;
    Length work, setup, transport;
    OperationId previous, next;
    /// With any loading, over all its parts.
    Time planned_work;
    /// In the run in hand, over all its parts.
    Time start, end;
    /// Null unless its mode is joint.
    const Problem::Joint* joint = nullptr;
    /// Its last part, and that of its setup if that is placed.
    int part = kNone, setup_part = kNone;
    /// Those of its load, with the first first. Empty unless its machine takes loads.
    std::vector<OperationId> load;
  };
  /// An operation, a unit's part of one, or a setup that is placed.
  struct Part {
    OperationId operation;
    int work_list;
    Time planned_start, planned_work;
    /// The one before it on its machine, or kNone.
    int before;
    Length changeover{};
    /// Those that come right before it on the copies that it holds, and its own setup.
    std::vector<int> holders{};
    /// When its hire is planned to begin, if it is the first in one; and the same for what it holds after its
    /// setup.
    Time hire{}, hire_of_held{};
    /// The parts of one operation form a ring.
    int next_part = kNone;
    /// When replanning: its end if it is a fact, when its copy is free of the facts, and their state if it comes
    /// next.
    Time planned_end{}, free_from{};
    const CopyProgress* past = nullptr;
    /// In the run in hand.
    Time start{}, end{};
  };
  struct Stint {
    const Tariff* tariff;
    Time planned;
    /// The last part of the hire before it, or kNone, and its own.
    int before, last;
    /// A job that blocks its own machine lets go of what it holds.
    bool is_held;
  };

  [[nodiscard]] Length length_of(Time planned, const TimeSlot& slot) const {
    return {planned, model_.estimates.index_of(slot)};
  }
  void add_parts(int work_list);
  void add_holds_and_stints(int work_list, int first_part);
  void link_ways();
  void sort_parts();
  [[nodiscard]] std::vector<int> order_by_starts(std::vector<std::pair<int, int>> arcs) const;

  [[nodiscard]] Time value(const Length& length) const {
    return length.estimate == kNone ? length.planned : drawn_[length.estimate];
  }
  [[nodiscard]] Time lag_after(const Operation& operation) const;
  [[nodiscard]] Time work_of(const Part& part) const;
  /// The greatest of `measure` over the operation's load, or for it alone.
  [[nodiscard]] Time most_in_load(OperationId operation, auto measure) const {
    Time most = measure(operations_[operation]);
    for (const OperationId member : operations_[operation].load) raise_to(most, measure(operations_[member]));
    return most;
  }
  [[nodiscard]] bool joins_load(const Part& part) const {
    return !operations_[part.operation].load.empty() && operations_[part.operation].load.front() != part.operation;
  }
  [[nodiscard]] Amount further_costs(Time makespan) const;
  [[nodiscard]] Time linked_moment(JobId job, bool is_finish) const;
  [[nodiscard]] Time setup_of(const Part& part) const;
  Interval run_of(const Part& part, bool may_pause);
  [[nodiscard]] Time arrival_for(const Operation& operation) const;
  /// When its machine is free of it.
  [[nodiscard]] Time cleared(const Part& part) const;
  void clear_times();
  /// Returns whether any time has changed.
  bool pass(RunOutcome& outcome);

  const Model& model_;
  const Schedule& schedule_;
  /// By work list.
  std::vector<Resource> resources_;
  ByOperation<Operation> operations_;
  std::vector<Part> parts_;
  std::vector<Stint> stints_;
  /// Of the hires that hold only facts.
  Amount settled_rent_;
  /// By each thing that has a running cost, and each part that it works for: its amount.
  std::map<std::pair<int, int>, std::int64_t> runners_;
  ByJob<OperationId> first_operations_, last_operations_;
  ByJob<Length> releases_, dues_;
  /// Set where there are links or teams.
  std::optional<Problem> problem_;
  std::optional<StockBookings<Forwards>> stocks_;
  /// Each part comes after all that it waits for, but for `swaps_` of them, which wait for a blocking job that has
  /// yet to move.
  std::vector<int> sorted_;
  int swaps_ = 0;
  std::span<const Time> drawn_;
  std::int64_t effort_ = 0;
};

}  // namespace shopc
