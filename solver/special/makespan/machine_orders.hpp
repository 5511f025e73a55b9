// The orders on the machines of a plain line, and the best way to put one more job into them. As in Taillard's
// method for one order, all ways together cost about as much as timing the line a few times.
#pragma once

#include <utility>

#include "base/random.hpp"
#include "special/makespan/stages.hpp"

namespace shopc {

class MachineOrders {
 public:
  /// The stages must outlive it.
  explicit MachineOrders(const Stages& stages);

  [[nodiscard]] const Stages::Orders& orders() const { return orders_; }
  /// Each of these returns the makespan.
  std::int64_t load(const Stages::Orders& orders);
  std::int64_t insert(int job, Random& random);
  /// The job stays as it is unless another way gives `makespan` or less.
  std::int64_t move(int job, std::int64_t makespan, Random& random);
  void remove(int job);

  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  /// The job is at the place `before` on the machines up to `last_before`, and at `after` on the rest.
  struct Way {
    /// The longest of some paths, so the makespan is no less.
    std::int64_t estimate;
    int before, after, last_before;
  };
  /// For a job that has one place on a machine and on all on one side of it; paths run to or from that side.
  struct Reach {
    /// The longest path through the job's work here, and through that of the neighbour which it delays.
    std::int64_t own = 0, neighbour = 0;
    /// The longest whole path that the job's work here or on that side is on, and its work on the other is not.
    std::int64_t whole = 0;
  };
  template <class Item>
  using ByStageAndPlace = std::vector<std::vector<Item>>;

  [[nodiscard]] int count() const { return size_of(orders_.front()); }
  std::int64_t makespan();
  void find_ends_and_tails();
  void find_reaches(int job);
  void list_ways(std::int64_t most);
  void put(int job, const Way& way);
  /// `most` + 1 if no way gives `most` or less; the job is then left out.
  std::int64_t insert_within(int job, std::int64_t most, Random& random);

  const Stages& stages_;
  Stages::Orders orders_;
  /// The end of the task before a place, and the longest path from the start of the task at it.
  ByStageAndPlace<std::int64_t> ends_, tails_;
  ByStageAndPlace<Reach> from_start_, to_end_;
  std::vector<std::int64_t> by_job_;
  std::vector<Way> ways_;
  /// By stage: where the last job to be removed was.
  std::vector<int> old_places_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
