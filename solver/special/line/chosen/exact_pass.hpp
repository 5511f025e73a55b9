// The earliest times of a whole order, and two ways to cut its waiting.
#pragma once

#include <utility>

#include "evaluate/timing/timeline.hpp"
#include "special/line/chosen/holding.hpp"
#include "special/line/chosen/rehirer.hpp"

namespace shopc {

class ExactPass final : public Pass {
 public:
  explicit ExactPass(const Line& line);

  /// Also lifts all limits on starts, but for the rehirer's.
  void set_order(const Order& order);
  /// set_order() makes them whole again.
  void set_stints(const std::vector<Stint>& stints);
  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] Time load(int resource) const { return loads_[resource]; }
  [[nodiscard]] Timeline& timeline() { return timeline_; }

  void begin(const HireRanges& ranges) override;
  Reach run(int stint, Time earliest_hire) override;
  Metrics finish() override { return timeline_.finish().sums; }

  /// Where a resource may be rehired.
  [[nodiscard]] Rehirer& rehirer() { return rehirer_; }

  /// Before a pass: puts off each job's start, so that it waits no longer than `longest` if that can be had.
  void limit_waits(Time longest);
  /// After a pass: moves work towards each job's last operation, without raising any other objective. Returns the
  /// new metrics, with the rent.
  Metrics close_waits();

 private:
  Reach run_part(const Stint& stint, Time earliest_hire);

  const Line& line_;
  /// Empty while they are whole.
  std::vector<Stint> stints_;
  Order order_;
  Timeline timeline_;
  Rehirer rehirer_;
  std::vector<Time> loads_, leave_by_;
  std::int64_t steps_per_task_;
};

}  // namespace shopc
