// Places a plan's tasks again from the last to the first, each as late as costs nothing, so that all work with
// slack steps aside at once. That is the justification of project scheduling (Valls, Ballestín and Quintanilla,
// "Justification and RCPSP: a technique that pays"). Its times only advise: they give a new order and later hires,
// from which the builder makes the next plan.
#pragma once

#include "evaluate/list/bookings.hpp"
#include "evaluate/list/layout.hpp"
#include "evaluate/list/link_keeper.hpp"
#include "evaluate/list/task_list.hpp"
#include "evaluate/list/time_order.hpp"

namespace shopc {

class Justifier {
 public:
  enum class Hires { kKept, kMayChange };

  explicit Justifier(const Problem& problem);

  /// `layout` is that of `list`, and must outlive the calls below. Each job ends by its entry of `ends`. If the
  /// layout is billed, work stays within its hires. If the list fills no gaps, each resource keeps its order.
  void run(const TaskList& list, const Layout& layout, const ByJob<Time>& ends, Hires hires = Hires::kKept);

  /// Each of these writes something of the last run into a list.
  void order_by_latest_starts(TaskList& list);
  /// Each hire begins as late as it can.
  void put_off_hires(TaskList& list) const;
  /// Each job begins as late as it can, so that it waits less on its way.
  void put_off_jobs(TaskList& list) const;
  [[nodiscard]] Time latest_start(int task) const { return starts_[task]; }

  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0) + bookings_.take_steps(); }

 private:
  void keep_to_hires();
  void open_rented_copies(int stock, std::vector<Time>& beginnings) const;
  [[nodiscard]] Time latest_end(int task, const ByJob<Time>& ends) const;

  const Problem& problem_;
  const Layout* layout_ = nullptr;
  Bookings<Backwards> bookings_;
  TimeOrder order_;
  LinkKeeper link_keeper_;
  /// In the order in which they were placed.
  std::vector<int> tasks_;
  /// By task: its latest start and the copy that it then has, and what it is sorted by.
  std::vector<Time> starts_;
  std::vector<int> resources_;
  std::vector<Time> keys_;
  /// By task, where any mode is joint: its latest times.
  std::vector<Interval> works_, setups_;
  ByJob<Time> job_starts_, job_ends_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
