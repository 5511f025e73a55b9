// The checker's view of each job: that all its operations are done, one after another and within their waits.
#pragma once

#include "check/checker.hpp"

namespace shopc {

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw CheckFailure(otherwise);
}

class JobCheck {
 public:
  /// Throws CheckFailure. The route must be sound.
  JobCheck(const Model& model, const Schedule& schedule);

  [[nodiscard]] Alternative chosen(OperationId operation) const {
    return model_.operations.alternative(operation, records_[operation].alternative);
  }
  [[nodiscard]] Time arrival(const Activity& part) const;
  /// When the machine is free of it.
  [[nodiscard]] Time cleared(const Machine& machine, const Activity& part) const;
  struct Moment {
    Time instant;
    OperationId operation;
  };
  /// A job's start, or else its finish.
  [[nodiscard]] Moment moment_of(JobId job, bool is_start) const;
  /// "job 'A' on 'saw'".
  [[nodiscard]] std::string describe(JobId job, OperationId operation) const;

  /// All but the rent.
  Metrics metrics;
  Amount operating_cost;

 private:
  /// All parts of one operation together.
  struct Record {
    Time start = kNever, end, work;
    int alternative = kNone;
    OperationId previous, next;
  };

  void record_operations(const WorkList& list);
  void find_way(JobId job);
  void check_job(JobId job);
  void check_wait(JobId job, OperationId operation);
  void count_job(const Job& job, Time done);
  [[nodiscard]] Time leg_after(OperationId operation) const;
  [[nodiscard]] Time lag_after(OperationId operation) const;

  const Model& model_;
  const Schedule& schedule_;
  ByMachine<int> place_in_route_;
  ByOperation<Record> records_;
  /// The operations of the job being checked, in the order in which they are done.
  std::vector<OperationId> way_;
};

}  // namespace shopc
