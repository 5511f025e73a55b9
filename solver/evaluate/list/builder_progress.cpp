// How the builder goes on from the facts, and keeps to an earlier plan. A fact or a pin gives way to nothing, so a
// list that would have to move one has no valid times.
#include "evaluate/list/builder.hpp"

namespace shopc {

bool Builder::place_past(int task) {
  const Problem::Task& facts = problem_.task(task);
  const Problem::Mode& mode = problem_.mode(facts.first_mode);
  // In an open way, a move may have put another task first.
  if (layout_[task].previous != kNone) return false;
  layout_.runs_[task] = {.open_start = facts.not_before,
                         .work = mode.work,
                         .end = facts.not_before + mode.work,
                         .mode = facts.first_mode,
                         .resource = mode.demand.first_resource};
  if (!filled_.empty()) layout_.modes_[task] = mode;
  if (pulls_) places_[task] = placed_;
  return true;
}

bool Builder::aim_at_planned(Request request, int& mode, int& resource) {
  const Problem::Task& facts = problem_.task(request.task);
  const Problem::Planned& planned = problem_.planned(request.task);
  if (planned.start == kNever || arrival_ > planned.start) return false;
  const Time arrival = std::exchange(arrival_, planned.start);
  const int own_copy =
      planned.resource != kNone && problem_.resource(planned.resource).stock == kNone ? planned.resource : kNone;
  const auto serves = [&](int index) {
    if (index == kNone || !problem_.mode(index).is_as_planned) return false;
    const bool is_chosen_copy = own_copy == kNone && index == mode;
    // A load that has the machine at that time may have room.
    if (!problem_.takes_loads(problem_.mode(index)) &&
        first_start(index, is_chosen_copy ? resource : own_copy, request) != planned.start)
      return false;
    mode = index;
    if (!is_chosen_copy) resource = own_copy;
    return true;
  };
  if (serves(mode)) return true;
  for (int index = facts.first_mode; index < facts.end_mode; ++index)
    if (index != mode && serves(index)) return true;
  arrival_ = arrival;
  return false;
}

/// The next list may begin alike, and must not find the task placed.
bool Builder::refuse_last() {
  take_back_to(placed_ - 1);
  return false;
}

/// For the task that was placed last, and has pulled no other.
bool Builder::keep_to_past(int task) {
  const int past = layout_[task].previous;
  if (past == kNone || !problem_.task(past).is_past) return true;
  const Time leaves = layout_.start_of(task) - layout_.mode_of(past).lag;
  if (leaves - layout_[past].end > layout_.mode_of(past).longest_wait) return refuse_last();
  for (int resource = 0; resource < problem_.resource_count() && problem_.features().has(Feature::kBlocking);
       ++resource) {
    if (problem_.resource(resource).blocker != past || leaves <= bookings_.free_from(resource)) continue;
    const bool has_patience = go_back_to(list_->tasks.front());
    bookings_.free_from(resource, leaves);
    return has_patience;
  }
  return true;
}

bool Builder::goes_on_from_past() const {
  for (int index = 0; index < problem_.resource_count(); ++index) {
    const Problem::Resource& resource = problem_.resource(index);
    const int first = layout_.first_on(index);
    if (!resource.no_idle || resource.past == nullptr || !resource.past->goes_on || first == kNone) continue;
    if (layout_[first].open_start - layout_.setup_before(first) >
        resource.calendar->open_before(resource.free_from))
      return false;
  }
  return true;
}

}  // namespace shopc
