#include "problem/operations.hpp"

#include <numeric>

namespace shopc {

void Operations::reserve(std::size_t jobs, std::size_t operations) {
  first_of_job_.reserve(jobs + 1);
  machines_.reserve(operations);
  works_.reserve(operations);
}

void Operations::add_job() { first_of_job_.push_back(first_of_job_.back()); }

OperationId Operations::add_operation(const Alternative& first) {
  const OperationId added = first_of_job_.back();
  ++first_of_job_.back();
  add_row(first);
  if (!first_row_.empty()) first_row_.push_back(size_of(works_));
  return added;
}

void Operations::add_alternative(const Alternative& alternative) {
  if (first_row_.empty()) {
    first_row_.resize(count() + 1);
    std::iota(first_row_.begin(), first_row_.end(), 0);
  }
  add_row(alternative);
  ++first_row_.back();
}

void Operations::add_row(const Alternative& alternative) {
  const auto store = [&]<class Value>(std::vector<Value>& column, Value value, Value fallback) {
    if (value == fallback) return;
    column.reserve(works_.capacity());
    column.resize(works_.size(), fallback);
    column.back() = value;
  };
  machines_.push_back(alternative.machine);
  works_.push_back(alternative.work);
  store(setups_, alternative.setup, {});
  store(transports_, alternative.transport, {});
  store(longest_waits_, alternative.longest_wait.value_or(kNever), kNever);
  store(withs_, alternative.with, kNone);
  store(own_setups_, alternative.has_own_setup, false);
}

bool Operations::may_use(JobId job, MachineId machine) const {
  for (const OperationId operation : of(job))
    if (alternative_on(operation, machine) != kNone) return true;
  return false;
}

int Operations::alternative_on(OperationId operation, MachineId machine) const {
  for (int which = 0; which < alternative_count(operation); ++which)
    if (machines_[row_of(operation) + which] == machine) return which;
  return kNone;
}

void Operations::drop_longest_waits(OperationId operation) {
  const int end = std::min(row_of(operation) + alternative_count(operation), size_of(longest_waits_));
  for (int row = row_of(operation); row < end; ++row) longest_waits_[row] = kNever;
}

OperationId Operations::search(IndexRange<OperationId> among, MachineId machine) const {
  while (among.size() > 0) {
    const OperationId middle{among.first + among.size() / 2};
    if (machine_of(middle) == machine) return middle;
    if (machine_of(middle) < machine) {
      among.first = OperationId{middle + 1};
    } else {
      among.last = middle;
    }
  }
  return kNoOperation;
}

}  // namespace shopc
