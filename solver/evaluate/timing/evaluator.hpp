// The one evaluator: every printed figure, and the score of every plan that a search keeps, comes from here.
#pragma once

#include "evaluate/timing/timeline.hpp"
#include "problem/schedule.hpp"

namespace shopc {

class Evaluator {
 public:
  explicit Evaluator(const Line& line);

  /// `order` may hold only some of the jobs, and `starts` is as in a Plan. The makespan is kNever if the plan never
  /// ends.
  Metrics measure(std::span<const JobId> order, std::span<const Time> starts = {});
  Score score(std::span<const JobId> order, std::span<const Time> starts = {}) {
    return score_of(line_.model(), measure(order, starts));
  }
  Schedule schedule(const Order& order, std::span<const Time> starts = {});
  /// The times that `rental latest` gives an order that ends, whatever the model's policy.
  std::vector<Time> starts_if_hired_late(std::span<const JobId> order);

  /// For bounds: times `prefix` as if later jobs had pulled each resource's work up to end at its entry in `ends`.
  /// kSkipped leaves a resource alone.
  const Frontier& anticipate(std::span<const JobId> prefix, std::span<const Time> ends) {
    return timeline_.pass(prefix, ends);
  }
  /// The waiting in the last evaluation, at the stages up to and including `stage`.
  [[nodiscard]] Amount waiting_through(int stage) const { return timeline_.waiting_through(stage); }

  /// If the last plan measured never ends: the first operation that finds no gap, if that is why.
  [[nodiscard]] std::optional<Obstacle> stranded(std::span<const JobId> order) const;

 private:
  void hire_late();
  [[nodiscard]] WorkList work_list(const Order& order, int resource, std::span<const HireSpan> hires) const;

  const Line& line_;
  Timeline timeline_;
  /// By place in the order.
  std::vector<Time> leave_by_;
};

/// The schedule of a plan whose route has no obstacle.
Schedule schedule_of(const Model& model, const Plan& plan);

}  // namespace shopc
