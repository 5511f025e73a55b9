// Every job's list of operations. They are stored column by column, and a column in which no operation departs from
// the default takes no memory, so a plain shop pays only for its processing times.
#pragma once

#include <algorithm>
#include <optional>

#include "base/index.hpp"
#include "base/quantity.hpp"

namespace shopc {

/// One way to do an operation, with expected times.
struct Alternative {
  MachineId machine;
  Time work{}, setup{};
  /// The least lag to the job's next operation.
  Time transport{};
  /// The most by which the lag may exceed that.
  std::optional<Time> longest_wait{};
  /// What it holds beside its machine and that machine's needs: an index of the model's `needs`, or kNone.
  int with = kNone;
  /// Whether the setup is the step's own, and not its job's for the machine.
  bool has_own_setup = false;
};

class Operations {
 public:
  void reserve(std::size_t jobs, std::size_t operations);
  /// Each of these three extends what was added last.
  void add_job();
  OperationId add_operation(const Alternative& first);
  void add_alternative(const Alternative& alternative);

  [[nodiscard]] int count() const { return first_of_job_.back(); }
  /// A job's steps in their order. Any other job's are in the order in which their machines are declared.
  [[nodiscard]] IndexRange<OperationId> of(JobId job) const { return {first_of_job_[job], first_of_job_[job + 1]}; }
  [[nodiscard]] JobId job_of(OperationId operation) const {
    return JobId{static_cast<int>(std::ranges::upper_bound(first_of_job_, operation) - first_of_job_.begin()) - 1};
  }

  /// For a job without steps: its operation on `machine`, or kNoOperation.
  [[nodiscard]] OperationId find(JobId job, MachineId machine) const {
    const IndexRange<OperationId> own = of(job);
    const OperationId without_skips{own.first + machine};
    return without_skips < own.last && machine_of(without_skips) == machine ? without_skips : search(own, machine);
  }

  [[nodiscard]] bool may_use(JobId job, MachineId machine) const;
  /// The first of an operation's alternatives that is on `machine`, or kNone.
  [[nodiscard]] int alternative_on(OperationId operation, MachineId machine) const;

  [[nodiscard]] int alternative_count(OperationId operation) const {
    return first_row_.empty() ? 1 : first_row_[operation + 1] - first_row_[operation];
  }
  [[nodiscard]] Alternative alternative(OperationId operation, int which = 0) const {
    const std::size_t row = row_of(operation) + which;
    const Time wait = row < longest_waits_.size() ? longest_waits_[row] : kNever;
    return {machines_[row],
            works_[row],
            row < setups_.size() ? setups_[row] : Time{},
            row < transports_.size() ? transports_[row] : Time{},
            wait < kNever ? std::optional(wait) : std::nullopt,
            row < withs_.size() ? withs_[row] : kNone,
            row < own_setups_.size() && own_setups_[row]};
  }

  void drop_longest_waits(OperationId operation);

  [[nodiscard]] bool has_setups() const { return !setups_.empty(); }
  [[nodiscard]] bool has_transport() const { return !transports_.empty(); }
  [[nodiscard]] bool has_longest_waits() const { return !longest_waits_.empty(); }
  [[nodiscard]] bool has_alternatives() const { return !first_row_.empty(); }

 private:
  [[nodiscard]] int row_of(OperationId operation) const {
    return first_row_.empty() ? operation : first_row_[operation];
  }
  [[nodiscard]] MachineId machine_of(OperationId operation) const { return machines_[row_of(operation)]; }
  [[nodiscard]] OperationId search(IndexRange<OperationId> among, MachineId machine) const;
  void add_row(const Alternative& alternative);

  /// By job, and then the end.
  std::vector<OperationId> first_of_job_{OperationId{0}};
  /// By operation, and then the end. Empty while each has one alternative.
  std::vector<int> first_row_;
  /// A row for each alternative. All but the first two end at their last row that is not the default.
  std::vector<MachineId> machines_;
  std::vector<Time> works_, setups_, transports_, longest_waits_;
  std::vector<int> withs_;
  std::vector<bool> own_setups_;
};

}  // namespace shopc
