// Where a joint mode fits. Its work has a calendar of its own, so it is timed in real instants, and only then
// measured against the gaps of its resource.
#include "evaluate/list/bookings.hpp"

namespace shopc {

/// The first times at which it occupies its resource from `open_from` on. They may run past the gap.
template <class Direction>
bool Bookings<Direction>::time_jointly(const Request& request, const ResourceTimeline::Gap& gap, Time open_from,
                                       Slot& slot) {
  const Problem::Mode& mode = *request.mode;
  const Problem::Joint& joint = *mode.joint;
  const Problem::Resource& resource = problem_.resource(slot.resource);
  const QuickCalendar& own = *resource.calendar;
  const auto fit_work = [&](Time free) {
    slot.work.blocker = free > request.ready ? gap.before : kNone;
    return stocks_.find_fit(joint.work, joint.team->forbids_pauses, std::max(free, request.ready), request.work,
                            slot.work);
  };
  const auto instant_at = [&](Time open) {
    return open > Direction::kBeginning ? Direction::end_after(own, open) : open;
  };
  const Time change = change_before(request, resource, gap.before);

  Time setup = request.setup;
  slot.setup = {};
  if (!mode.places_setup()) {
    setup = {};
    const Time free = open_from > gap.from ? std::max(open_from, gap.from + change) : gap.from + change;
    if (!fit_work(instant_at(free + Direction::lead(mode)))) return false;
  } else if (!Direction::kSetupComesFirst) {
    if (!fit_work(instant_at(open_from))) return false;
    if (setup && !stocks_.find_fit(joint.setup, false, slot.work.end, setup, slot.setup)) return false;
  } else {
    setup = mode.lead + change + (gap.before == kNone ? Time{} : trails_[gap.before]);
    const bool is_late = request.setup_from >= kNever;
    const Time free = std::max(instant_at(open_from), is_late ? Time{} : request.setup_from);
    if (setup && !stocks_.find_fit(joint.setup, false, free, setup, slot.setup)) return false;
    if (!fit_work(setup ? slot.setup.end : instant_at(open_from))) return false;
    if (slot.work.blocker == gap.before && slot.setup.end > request.ready && slot.setup.blocker != kNone)
      slot.work.blocker = slot.setup.blocker;
    if (setup && is_late && slot.work.start > slot.setup.end)
      slot.setup = stocks_.last_fit(joint.setup, slot.work.start, setup);
  }

  const Time from = setup && Direction::kSetupComesFirst ? slot.setup.start : slot.work.start,
             until = setup && !Direction::kSetupComesFirst ? slot.setup.end : slot.work.end;
  slot.open_start = Direction::open_before(own, slot.work.start);
  slot.open_from = Direction::open_before(own, from) - (mode.places_setup() ? Time{} : Direction::lead(mode));
  slot.open_until = free_again(request, Direction::open_before(own, until));
  slot.blocker = slot.work.blocker;
  return true;
}

/// False if it does not fit into the gap while its resource is on hire.
template <class Direction>
bool Bookings<Direction>::try_gap(const Request& request, const ResourceTimeline::Gap& gap, Slot& slot) {
  const Problem::Resource& resource = problem_.resource(slot.resource);
  Time until = gap.until;
  if (resource.changeovers != nullptr) until -= changeover(*resource.changeovers, request.task, gap.after);
  if (gap.from + request.work > until || !time_jointly(request, gap, gap.from, slot)) return false;
  for (const Stretch& off : resources_[slot.resource].off_hire) {
    if (slot.open_until > until) return false;
    const Time open_end =
        std::max(Direction::open_before(*resource.calendar, slot.work.end), slot.open_start + Time{1});
    if (open_end <= off.from || (request.may_overstay && off.until >= kNever)) break;
    if (slot.open_from < off.until && (off.until >= kNever || !time_jointly(request, gap, off.until, slot)))
      return false;
  }
  return slot.open_until <= until;
}

template <class Direction>
bool Bookings<Direction>::find_joint_slot(const Request& request, Slot& best) {
  using namespace tuning::bookings;
  const Problem::Joint& joint = *request.mode->joint;
  best.resource = request.demand.first_resource;
  best.gap = nullptr;
  best.work.blocker = kNone;
  best.setup = {};
  if (!stocks_.find_fit(joint.work, joint.team->forbids_pauses, request.ready, request.work, best.work))
    return false;
  best.open_start = best.work.start;
  best.blocker = best.work.blocker;
  if (problem_.resource(best.resource).is_shared) return true;

  // No gap lets it start sooner than the stocks alone do.
  const Fit alone = best.work;
  const Time open_end = Direction::open_before(calendar_for(request), alone.end);
  best.work.start = kNever;
  Slot slot;
  for (slot.resource = request.demand.first_resource;
       slot.resource < request.demand.end_resource && best.work.start > alone.start; ++slot.resource) {
    const auto gaps = resources_[slot.resource].timeline.gaps_reaching(open_end, kMostGaps);
    steps_ += kStepsPerResource + kStepsPerGap * size_of(gaps);
    for (const ResourceTimeline::Gap& gap : gaps) {
      if (best.gap != nullptr && gap.from >= best.open_start) break;
      if (!try_gap(request, gap, slot)) continue;
      slot.gap = &gap;
      if (slot.work.start < best.work.start) best = slot;
      break;
    }
  }
  return best.gap != nullptr;
}

template bool Bookings<Forwards>::find_joint_slot(const Request& request, Slot& best);
template bool Bookings<Backwards>::find_joint_slot(const Request& request, Slot& best);

}  // namespace shopc
