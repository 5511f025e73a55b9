#include "general/moves/move_picker.hpp"

#include "general/moves/hire_moves.hpp"
#include "general/moves/list_moves.hpp"
#include "general/moves/time_moves.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::move_picker {
/// How often each kind is tried, against the others.
inline constexpr int kEndAWait = 45, kShiftTask = 10, kShiftJob = 40, kSwapJobs = 20, kGatherJob = 3;
inline constexpr int kChangeMode = 5, kChangeCopy = 2, kChangeWay = 40, kShuffleWays = 40, kShakeOrder = 60;
inline constexpr int kBeginLater = 6, kBeginSooner = 4, kEndSooner = 6, kEndLater = 4, kSlideHire = 6, kGiveUp = 3;
inline constexpr int kAddHire = 6, kSplitHire = 6, kTradeHires = 6, kResizeFleets = 10;
inline constexpr int kReturnToPlan = 40, kLeavePlan = 15;
inline constexpr int kChangeFloor = 40, kLimitWaits = 1, kMoveSetup = 10, kChangeLoad = 30, kGapFilling = 1;
}  // namespace tuning::move_picker

MovePicker::MovePicker(const Problem& problem, const Aim& aim, Mover mover) : link_keeper_(problem) {
  using namespace moves;
  using namespace tuning::move_picker;
  const auto add_if = [&](bool suits, std::initializer_list<Kind> kinds) {
    if (suits) kinds_.insert(kinds_.end(), kinds);
  };
  const Features used = problem.features();
  add_if(mover == Mover::kTask, {{end_a_wait, kEndAWait},
                                 {shift_task, kShiftTask},
                                 {shift_job, kShiftJob},
                                 {swap_jobs, kSwapJobs},
                                 {gather_job, kGatherJob},
                                 {change_gap_filling, kGapFilling}});
  add_if(mover == Mover::kJob, {{shake_order, kShakeOrder}});
  add_if(problem.mode_count() > problem.task_count(), {{change_mode, kChangeMode}});
  const auto has_copies = [&](int mode) { return problem.mode(mode).demand.copies() > 1; };
  add_if(std::ranges::any_of(indexes(problem.mode_count()), has_copies), {{change_copy, kChangeCopy}});
  add_if(problem.model().open_route && mover == Mover::kTask, {{change_way, kChangeWay}});
  add_if(problem.model().open_route && problem.pulls_work_back(), {{shuffle_ways, kShuffleWays}});
  const auto is_rented = [&](int resource) { return problem.resource(resource).tariff != nullptr; };
  add_if(aim.counts_rent() &&
             std::ranges::count(problem.stocks(), Problem::Stock::Price::kFlat, &Problem::Stock::price) > 0,
         {{resize_fleets, kResizeFleets}});
  add_if(aim.counts_changes(), {{return_to_plan, kReturnToPlan}, {leave_plan, kLeavePlan}});
  add_if(used.has(Feature::kLoads), {{change_load, kChangeLoad}});
  add_if(problem.places_setups(), {{move_setup, kMoveSetup}});
  add_if(aim.counts_rent() && std::ranges::any_of(indexes(problem.resource_count()), is_rented),
         {{begin_hire_later, kBeginLater},
          {begin_hire_sooner, kBeginSooner},
          {end_hire_sooner, kEndSooner},
          {end_hire_later, kEndLater},
          {slide_hire, kSlideHire},
          {give_up_hire, kGiveUp},
          {add_hire, kAddHire},
          {trade_hires, kTradeHires}});
  add_if(aim.counts_rent() && used.has(Feature::kRehire), {{split_hire, kSplitHire}});
  add_if(aim.counts_waiting(), {{change_floor, kChangeFloor}, {limit_waits, kLimitWaits}});
  for (const Kind& kind : kinds_) total_weight_ += kind.weight;
}

bool MovePicker::change(const Draft& draft) {
  const Kind* kind = kinds_.data();
  for (int draw = draft.random.below(total_weight_); draw >= kind->weight; ++kind) draw -= kind->weight;
  if (!kind->move(draft)) return false;
  // The moves of a job with one task carry its linked jobs along.
  const Problem& problem = draft.problem;
  if (problem.task_count() > problem.model().job_count() || problem.features().has(Feature::kLinkWaits))
    link_keeper_.restore(draft.list.tasks);
  return true;
}

}  // namespace shopc
