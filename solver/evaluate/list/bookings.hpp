// The timelines of all resources, and the stocks: where a task's demand can next be met, and what it holds once it
// is placed.
#pragma once

#include <utility>

#include "evaluate/list/resource_timeline.hpp"
#include "evaluate/list/stock_bookings.hpp"

namespace shopc {

namespace tuning::bookings {
/// A task looks no further back on a resource. That keeps a pass linear in a shop of any size.
inline constexpr int kMostGaps = 1024;
inline constexpr std::int64_t kStepsPerResource = 10, kStepsPerGap = 3;
}  // namespace tuning::bookings

/// Its instants, like those below, run in the direction of the Bookings.
struct Request {
  int task = 0;
  const Problem::Mode* mode = nullptr;
  /// The copies that may serve.
  Problem::Demand demand{};
  Time ready{}, work{};
  /// Until when it blocks its resource; zero if it does not.
  Time held_until{};
  /// Whether it may keep a resource on after its last hire.
  bool may_overstay = false;
  /// For a setup that is placed. Going forwards, it begins as soon as it can from `setup_from` on, or with kNever
  /// as late as it can. Going backwards, its length is given.
  Time setup_from = kNever, setup{};
};

struct Slot {
  /// It is valid until the next change.
  const ResourceTimeline::Gap* gap = nullptr;
  Time open_start = kNever;
  int resource = kNone;
  /// A task without which it would start sooner, or kNone.
  int blocker = kNone;
  /// The rest is for a joint mode. The last two say what it occupies of its resource's open time.
  Fit work{}, setup{};
  Time open_from{}, open_until{};
};

struct Receipt {
  ResourceTimeline::Receipt resource;
  int stocks = 0;
};

template <class Direction>
class Bookings {
 public:
  explicit Bookings(const Problem& problem)
      : problem_(problem),
        resources_(problem.resource_count()),
        stocks_(problem),
        trails_(problem.joints().empty() ? 0 : problem.task_count()) {
    for (int index = 0; index < problem.mode_count(); ++index) {
      const Problem::Mode& mode = problem.mode(index);
      Resource& first = resources_[mode.demand.first_resource];
      lower_to(first.shortest_task, std::max(Time{1}, mode.lead + mode.work + mode.trail));
      // A task in a gap would change the setup after it, which has booked its staff already.
      first.keeps_order |=
          mode.places_setup() &&
          (problem.model().setups_after || problem.resource(mode.demand.first_resource).changeovers != nullptr);
    }
    for (int index = 0; index < problem.resource_count(); ++index)
      resources_[index] = resources_[problem.resource(index).first_alike];
    // So would one before a setup that has begun.
    for (int index = 0; index < problem.resource_count(); ++index)
      if (const CopyProgress* past = problem.resource(index).past)
        resources_[index].keeps_order |= !past->set_for.empty() && problem.places_setups();
  }

  /// Frees all resources and stocks, and puts them on hire for good.
  void clear(bool keeps_gaps, std::span<const int> fleets) {
    keeps_gaps_ = keeps_gaps;
    for (int index = 0; index < size_of(resources_); ++index) {
      free_from(index, problem_.resource(index).free_from);
      resources_[index].off_hire.clear();
    }
    stocks_.clear(fleets);
  }
  /// Takes all tasks off a resource. Going forwards, it takes none before this instant.
  void free_from(int resource, Time instant) {
    Resource& own = resources_[resource];
    const bool has_past = Direction::kSetupComesFirst && instant;
    own.free_from = instant;
    own.timeline.clear(
        has_past ? problem_.resource(resource).calendar->open_before(instant) : Direction::kBeginning,
        keeps_gaps_ && !own.keeps_order ? own.shortest_task : kNever);
  }
  [[nodiscard]] Time free_from(int resource) const { return resources_[resource].free_from; }

  [[nodiscard]] StockBookings<Direction>& stocks() { return stocks_; }

  /// A resource's stretches must come in order.
  void take_off_hire(int resource, Time from, Time until) {
    if (problem_.resource(resource).stock != kNone) return stocks_.take_off_hire(resource, from, until);
    const QuickCalendar& calendar = *problem_.resource(resource).calendar;
    resources_[resource].off_hire.push_back(
        {Direction::open_before(calendar, from), Direction::open_before(calendar, until)});
  }

  /// The copy that stays on hire longest.
  [[nodiscard]] int last_to_leave(const Problem::Demand& demand) const {
    const auto leaves = [](const Resource& each) {
      return each.off_hire.empty() || each.off_hire.back().until < kNever ? kNever : each.off_hire.back().from;
    };
    const auto copies = std::span(resources_).subspan(demand.first_resource, demand.copies());
    return demand.first_resource + static_cast<int>(std::ranges::max_element(copies, {}, leaves) - copies.begin());
  }

  /// Of copies that serve equally soon the first is taken, so that no more are used than help. False if none can.
  [[gnu::always_inline]] bool find_slot(const Request& request, Slot& best) {
    if (request.mode->joint != nullptr) return find_joint_slot(request, best);
    const Time open_ready = Direction::open_before(calendar_for(request), request.ready);
    best.open_start = kNever;
    for (int resource = request.demand.first_resource;
         resource < request.demand.end_resource && best.open_start > open_ready; ++resource)
      try_resource(request, resource, open_ready, best);
    return best.open_start < kNever;
  }

  /// Work of no length may lie in a window, and then ends later than this says.
  [[nodiscard]] Time end_in(const Request& request, const Slot& slot) const {
    if (request.mode->joint != nullptr) return slot.work.end;
    return Direction::end_after(calendar_for(request), slot.open_start + request.work);
  }

  [[gnu::always_inline]] void book(const Request& request, const Slot& slot, ResourceTimeline::Receipt& receipt) {
    const Problem::Joint* joint = request.mode->joint;
    if (joint != nullptr) {
      stocks_.book(joint->work, slot.work.start, slot.work.end, request.task);
      stocks_.book(joint->setup, slot.setup.start, slot.setup.end, request.task);
      trails_[request.task] = request.mode->trail;
      if (slot.gap == nullptr) return;
    }
    const Time from = joint != nullptr ? slot.open_from : slot.open_start - Direction::lead(*request.mode);
    const Time until = joint != nullptr ? slot.open_until : free_again(request, slot.open_start + request.work);
    // Open time cannot tell the instants in a window apart, so nothing may come right up to work of no length.
    resources_[slot.resource].timeline.book(*slot.gap, from - Time{request.work ? 0 : 1}, until, request.task,
                                            receipt);
  }
  void cancel(int resource, const Receipt& receipt) {
    if (!problem_.resource(resource).is_shared) resources_[resource].timeline.cancel(receipt.resource);
    stocks_.cancel_to(receipt.stocks);
  }

  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0) + stocks_.take_steps(); }

 private:
  struct Stretch {
    Time from, until;
  };
  struct Resource {
    ResourceTimeline timeline;
    std::vector<Stretch> off_hire;
    Time shortest_task = kNever, free_from;
    bool keeps_order = false;
  };

  [[nodiscard]] const QuickCalendar& calendar_for(const Request& request) const {
    return *problem_.resource(request.demand.first_resource).calendar;
  }

  [[nodiscard]] Time free_again(const Request& request, Time open_end) const {
    if (request.held_until) raise_to(open_end, Direction::open_before(calendar_for(request), request.held_until));
    return request.mode->places_setup() ? open_end : open_end + Direction::trail(*request.mode);
  }

  [[nodiscard]] Time changeover(const Changeovers& table, int first, int second) const {
    if (first == kNone || second == kNone) return {};
    return Direction::changeover(table, problem_.task(first).job, problem_.task(second).job);
  }

  /// What the task before a gap, or the resource's past, adds to a task's own setup. It may be negative.
  [[nodiscard]] Time change_before(const Request& request, const Problem::Resource& resource, int before) const {
    if (Direction::kSetupComesFirst && before == kNone && resource.past != nullptr)
      return Problem::setup_between(resource, nullptr, *request.mode) - request.mode->lead;
    return resource.changeovers == nullptr ? Time{} : changeover(*resource.changeovers, before, request.task);
  }

  /// The first start from `start` on at which the resource is on hire, and makes no pause that it forbids.
  [[nodiscard]] Time first_allowed(const Request& request, int resource, Time start) const {
    const Problem::Resource& facts = problem_.resource(resource);
    const auto unbroken_from = [&](Time open) {
      return facts.forbids_pauses && request.work && open < kNever
                 ? Direction::unbroken_from(*facts.calendar, open, request.work)
                 : open;
    };
    const Time lead = Direction::hired_lead(*request.mode), length = std::max(request.work, Time{1});
    start = unbroken_from(start);
    for (const Stretch& off : resources_[resource].off_hire) {
      if (start + length <= off.from || (request.may_overstay && off.until >= kNever)) break;
      if (start - lead < off.until) start = unbroken_from(capped(off.until + lead));
    }
    return start;
  }

  [[gnu::always_inline]] void try_resource(const Request& request, int resource, Time open_ready, Slot& best) {
    using namespace tuning::bookings;
    const Problem::Resource& facts = problem_.resource(resource);
    const bool has_limits = facts.forbids_pauses || !resources_[resource].off_hire.empty();
    const auto gaps = resources_[resource].timeline.gaps_reaching(open_ready + request.work, kMostGaps);
    steps_ += kStepsPerResource + kStepsPerGap * size_of(gaps);
    for (const ResourceTimeline::Gap& gap : gaps) {
      const Time free = gap.from + Direction::lead(*request.mode) + change_before(request, facts, gap.before);
      Time until = gap.until;
      if (facts.changeovers != nullptr) until -= changeover(*facts.changeovers, request.task, gap.after);
      Time start = std::max(free, open_ready);
      if (start >= best.open_start) return;
      if (has_limits && start + request.work <= until) start = first_allowed(request, resource, start);
      if (free_again(request, start + request.work) > until) continue;
      if (start >= best.open_start) return;
      best.gap = &gap;
      best.open_start = start;
      best.resource = resource;
      best.blocker = free > open_ready ? gap.before : kNone;
      return;
    }
  }

  /// For joint modes.
  bool find_joint_slot(const Request& request, Slot& best);
  bool time_jointly(const Request& request, const ResourceTimeline::Gap& gap, Time open_from, Slot& slot);
  bool try_gap(const Request& request, const ResourceTimeline::Gap& gap, Slot& slot);

  const Problem& problem_;
  std::vector<Resource> resources_;
  StockBookings<Direction> stocks_;
  /// By task, where setups are placed: the trail of its mode.
  std::vector<Time> trails_;
  bool keeps_gaps_ = false;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
