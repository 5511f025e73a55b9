// The stocks of a problem in a CP-SAT model. Each limits the amounts that overlap. Only where a copy's hires cost
// rent does it matter which copy a task holds.
#pragma once

#include "cp_sat/encoding/cp_tasks.hpp"

namespace shopc {

class CpStocks {
 public:
  CpStocks(const CpFrame& frame, const CpTasks& tasks, const Linear& makespan, CpEncoding& encoding);

  /// One of them is true if the work of the task holds the copy.
  [[nodiscard]] Literals holds(int task, int resource) const;
  /// Sets the rented copies of a plan that has its staffing.
  void read(std::span<const std::int64_t> solution, Plan& plan) const;

 private:
  struct Holder {
    const CpTasks::Phase* phase;
    int task, amount;
    bool is_setup;
    /// In the time in which the stock is counted, and if it is rented, in its open time.
    CpTasks::Open counted{}, billed{};
  };
  struct Taken {
    int resource, task;
    bool is_setup;
    Literal is_taken;
  };

  void add_stock(const Problem::Stock& stock, std::vector<Holder>& holders);
  [[nodiscard]] int fixed_interval(const Problem::Stock& stock, Time from, Time until) const;
  void add_shortages(const Problem::Stock& stock, std::vector<int>& intervals, std::vector<int>& amounts);
  void share_out(const Problem::Stock& stock, std::vector<Holder>& holders);

  const CpFrame& frame_;
  const Problem& problem_;
  const CpTasks& tasks_;
  Linear makespan_;
  CpModel& cp_;
  Linear& rent_;
  std::vector<Taken> taken_;
};

}  // namespace shopc
