#include "evaluate/bring_forward.hpp"

#include <utility>

#include "evaluate/list_timer.hpp"

namespace shopc {
namespace {

class Forwarder {
 public:
  Forwarder(const Problem& problem, const Plan& plan, Arrangement arrangement)
      : problem_(problem),
        timer_(problem),
        held_(std::move(arrangement)),
        best_(plan),
        score_(score_of(problem.model(), schedule_of(problem, plan).metrics)) {}

  Plan run() {
    if (!timer_.run(held_)) return best_;
    if (hold_only([](int /*task*/) { return false; })) return best_;
    const bool holds_hires = hold_only([&](int task) { return timer_.before(task) == kNone; });
    if (!holds_hires)
      hold_only([&](int task) {
        return timer_.before(task) == kNone || timer_.previous(task) == kNone || follows_gap(task);
      });
    // One floor may only give way once another has.
    for (bool has_moved = true; has_moved;) {
      has_moved = false;
      for (const int task : held_.list) has_moved |= lower_floor(task);
    }
    return best_;
  }

 private:
  /// Whether a rehire may begin with it.
  [[nodiscard]] bool follows_gap(int task) const {
    return problem_.resource(held_.resources[task]).allows_rehire &&
           best_.placements[task].start > timer_.run_of(timer_.before(task)).end;
  }

  [[nodiscard]] bool has_effort_left() const { return tasks_priced_ < tuning::free_shop::kMostTasksToBringForward; }

  /// Keeps the plan of the present floors if it is no worse.
  bool is_no_worse() {
    tasks_priced_ += problem_.task_count();
    if (!timer_.run(held_)) return false;
    Plan plan = timer_.plan();
    const Score score = score_of(problem_.model(), schedule_of(problem_, plan).metrics);
    if (score > score_) return false;
    best_ = std::move(plan);
    score_ = score;
    return true;
  }

  template <class IsHeld>
  bool hold_only(IsHeld is_held) {
    const std::vector<Time> floors = held_.not_before;
    timer_.run(held_);
    for (const int task : held_.list)
      if (!is_held(task)) held_.not_before[task] = {};
    if (is_no_worse()) return true;
    held_.not_before = floors;
    return false;
  }

  bool lower_floor(int task) {
    Time& floor = held_.not_before[task];
    const Time was = floor, grid = problem_.grid();
    if (!floor || !has_effort_left()) return false;
    const auto tries = [&](Time lower) {
      const Time kept = std::exchange(floor, lower);
      if (!is_no_worse()) floor = kept;
      return floor == lower;
    };
    if (tries({})) return true;
    if (!tries(floor - grid)) return false;
    for (Time too_soon; floor - too_soon > grid && has_effort_left();)
      if (const Time middle = too_soon + grid * ((floor - too_soon).raw / grid.raw / 2); !tries(middle))
        too_soon = middle;
    return floor < was;
  }

  const Problem& problem_;
  ListTimer timer_;
  Arrangement held_;
  Plan best_;
  Score score_;
  std::int64_t tasks_priced_ = 0;
};

}  // namespace

Plan brought_forward(const Problem& problem, const Plan& plan) {
  std::optional<Arrangement> arrangement = arrangement_of(problem, plan);
  return arrangement ? Forwarder(problem, plan, *std::move(arrangement)).run() : plan;
}

Amount rent_if_earliest(const Problem& problem, const Plan& plan) {
  std::optional<Arrangement> arrangement = arrangement_of(problem, plan);
  ListTimer timer(problem);
  if (arrangement) std::ranges::fill(arrangement->not_before, Time{});
  return schedule_of(problem, arrangement && timer.run(*arrangement) ? timer.plan() : plan).metrics.rental_cost;
}

}  // namespace shopc
