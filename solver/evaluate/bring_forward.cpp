#include "evaluate/bring_forward.hpp"

#include <utility>

#include "evaluate/list/builder.hpp"
#include "evaluate/placements.hpp"

namespace shopc {
namespace {

/// It keeps its place, and loses its times.
void let_go(TaskList::Choice& choice) {
  choice.not_before = {};
  choice.setup_from = kNever;
}

class Forwarder {
 public:
  Forwarder(const Problem& problem, const Plan& plan, TaskList list)
      : problem_(problem),
        builder_(problem),
        layout_(builder_.layout()),
        held_(std::move(list)),
        best_(plan),
        score_(score_of(problem.model(), schedule_of(problem, plan).metrics)) {}

  Plan run() {
    if (!builder_.build(held_)) return best_;
    if (OffHire hires = std::exchange(held_.rules.off_hire, {}); !hires.stretches().empty() && !is_no_worse())
      held_.rules.off_hire = std::move(hires);
    if (hold_only([](int /*task*/) { return false; })) return best_;
    const bool holds_hires = hold_only([&](int task) { return layout_[task].before == kNone; });
    if (!holds_hires)
      hold_only([&](int task) {
        return layout_[task].before == kNone || layout_[task].previous == kNone || follows_gap(task);
      });
    // A setup is best done just before its work.
    for (TaskList::Choice& choice : held_.choices)
      if (const Time from = choice.setup_from; from < kNever && has_effort_left())
        if (choice.setup_from = kNever; !is_no_worse()) choice.setup_from = from;
    // One floor may only give way once another has.
    for (bool has_moved = true; has_moved;) {
      has_moved = false;
      for (const int task : held_.tasks) has_moved |= lower_floor(task);
    }
    return best_;
  }

 private:
  /// Whether a rehire may begin with it.
  [[nodiscard]] bool follows_gap(int task) const {
    return layout_.resource_of(task).allows_rehire && layout_.start_of(task) > layout_[layout_[task].before].end;
  }

  [[nodiscard]] bool has_effort_left() const { return tasks_priced_ < tuning::free_shop::kMostTasksToBringForward; }

  /// Keeps the plan of the present floors if it is no worse.
  bool is_no_worse() {
    tasks_priced_ += problem_.task_count();
    if (!builder_.build(held_)) return false;
    builder_.bill();
    const Score score = score_of(problem_.model(), layout_.metrics());
    if (score > score_) return false;
    best_ = layout_.plan(held_.tasks);
    score_ = score;
    return true;
  }

  template <class IsHeld>
  bool hold_only(IsHeld is_held) {
    const std::vector<TaskList::Choice> before = held_.choices;
    builder_.build(held_);
    for (const int task : held_.tasks)
      if (!is_held(task)) let_go(held_.choices[task]);
    if (is_no_worse()) return true;
    held_.choices = before;
    return false;
  }

  bool lower_floor(int task) {
    Time& floor = held_.choices[task].not_before;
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
  Builder builder_;
  const Layout& layout_;
  TaskList held_;
  Plan best_;
  Score score_;
  std::int64_t tasks_priced_ = 0;
};

}  // namespace

Plan brought_forward(const Problem& problem, const Plan& plan) {
  std::optional<TaskList> list = exact_list_of(problem, plan);
  return list ? Forwarder(problem, plan, *std::move(list)).run() : plan;
}

Amount rent_if_earliest(const Problem& problem, const Plan& plan) {
  if (std::optional<TaskList> list = exact_list_of(problem, plan)) {
    for (TaskList::Choice& choice : list->choices) let_go(choice);
    list->rules = {};
    if (Builder builder(problem); builder.build(*list)) {
      builder.bill();
      return builder.layout().metrics().rental_cost;
    }
  }
  return schedule_of(problem, plan).metrics.rental_cost;
}

}  // namespace shopc
