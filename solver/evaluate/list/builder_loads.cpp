// How the builder fills loads. The first task of a load books the machine, and later ones take its times. One that
// arrives too late, or takes longer, pulls the first.
#include "evaluate/list/builder.hpp"

namespace shopc {

namespace tuning::loads {
/// A task looks at so many of a copy's last loads.
inline constexpr int kLoadsInView = 12;
/// Unless the list says that it is waited for, it lengthens no load that began more places before it.
inline constexpr int kReachToLengthen = 8;
/// A task that has to ask more often is likely to be waiting for what its own load brings.
inline constexpr int kMostTimesAsked = 4;
inline constexpr std::int64_t kStepsPerLoad = 8;
}  // namespace tuning::loads

const Problem::Mode& Builder::lengthened(int task, const Problem::Mode& mode) {
  if (!problem_.takes_loads(mode)) return mode;
  lengthened_ = mode;
  raise_to(lengthened_.work, asked_[task].work);
  raise_to(lengthened_.lead, asked_[task].lead);
  raise_to(lengthened_.trail, asked_[task].trail);
  return lengthened_;
}

bool Builder::asks_more_of(int leader, int task) const {
  const Problem::Mode &load = layout_.mode_of(leader),
                      &own = problem_.mode(problem_.mode_on(task, layout_[leader].resource));
  return arrival_ > layout_.start_of(leader) || least_end_ > layout_[leader].end || own.work > load.work ||
         own.lead > load.lead || own.trail > load.trail;
}

/// Returns the first task of the load that it joins, or kNone.
int Builder::load_for(int task, Time end, int chosen_resource) {
  using namespace tuning::loads;
  const TaskList::Choice& choice = list_->choices[task];
  if (asked_[task].leader != kNone) return asked_[task].leader;
  if (choice.load == TaskList::Load::kNew || asked_[task].mode != kNone) return kNone;
  const JobId job = problem_.task(task).job;
  // The least is the best.
  std::pair<std::pair<bool, Time>, int> best{{true, kNever}, kNone};
  const auto consider = [&](int leader, Rate holds) {
    steps_ += kStepsPerLoad;
    if (!problem_.may_share_load(job, problem_.task(leader).job) ||
        filled_[leader] + asked_[leader].kept_room + model_.jobs[job].size > holds)
      return;
    const int distance = placed_ - places_[leader];
    if (choice.load == TaskList::Load::kWaitedFor) return lower_to(best, {{false, Time{distance}}, leader});
    if (arrival_ > layout_.start_of(leader) || layout_[leader].end > end) return;
    if (const bool asks = asks_more_of(leader, task); !asks || distance <= kReachToLengthen)
      lower_to(best, {{asks, layout_[leader].end}, leader});
  };
  for (int index = problem_.task(task).first_mode; index < problem_.task(task).end_mode; ++index) {
    const Problem::Mode& mode = problem_.mode(index);
    if (!problem_.takes_loads(mode) ||
        (problem_.is_pinned(task) ? !mode.is_as_planned : choice.mode != kNone && choice.mode != index))
      continue;
    for (int resource = mode.demand.first_resource; resource < mode.demand.end_resource; ++resource) {
      if (chosen_resource != kNone && chosen_resource != resource) continue;
      for (int leader = layout_.last_on(resource), left = kLoadsInView; leader != kNone && left-- > 0;
           leader = layout_[leader].before)
        consider(leader, problem_.resource(resource).holds);
    }
  }
  return best.second;
}

bool Builder::join_load(int task, int leader) {
  if (asked_[task].times_asked > tuning::loads::kMostTimesAsked) return false;
  Layout::Run& run = layout_.runs_[task];
  const Layout::Run& first = layout_[leader];
  run = {.open_start = first.open_start,
         .work = first.work,
         .end = first.end,
         .mode = problem_.mode_on(task, first.resource),
         .resource = first.resource,
         .previous = run.previous,
         .blocker = leader,
         .leader = leader};
  layout_.modes_[task] = problem_.mode(run.mode);
  if (!layout_.setups_.empty()) layout_.setups_[task] = {};
  entries_[placed_].room = asked_[task].leader == kNone ? model_.jobs[problem_.task(task).job].size : Rate{};
  filled_[leader] += entries_[placed_].room;
  return true;
}

int Builder::pull_load(int task) {
  const int leader = layout_[task].leader;
  if (!asks_more_of(leader, task)) return kNone;
  const Problem::Mode& own = layout_.mode_of(task);
  Pull& asked = asked_[leader];
  raise_to(asked.not_before, arrival_);
  raise_to(asked.least_end, least_end_);
  raise_to(asked.work, own.work);
  raise_to(asked.lead, own.lead);
  raise_to(asked.trail, own.trail);
  asked.mode = layout_[leader].mode;
  if (std::exchange(asked_[task].leader, leader) == kNone) asked.kept_room += model_.jobs[own.job].size;
  ++asked_[task].times_asked;
  return leader;
}

}  // namespace shopc
