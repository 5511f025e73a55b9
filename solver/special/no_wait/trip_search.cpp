#include "special/no_wait/trip_search.hpp"

#include "search/tuning.hpp"
#include "special/no_wait/assignment.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kJoinPerPair = 4;
}  // namespace tuning::steps

namespace {

using Ring = std::vector<int>;

std::vector<Ring> rings_of(const std::vector<int>& next) {
  std::vector<Ring> rings;
  std::vector<char> seen(next.size());
  for (int first = 0; first < size_of(next); ++first) {
    if (seen[first] == 0) rings.emplace_back();
    for (int stop = first; seen[stop] == 0; stop = next[stop]) {
      seen[stop] = 1;
      rings.back().push_back(stop);
    }
  }
  return rings;
}

class TripSearch final : public Heuristic {
 public:
  TripSearch(const Model& model, Legs legs, Proposer::Offer offer, Incumbent& incumbent)
      : model_(model),
        legs_(std::move(legs)),
        offer_(std::move(offer)),
        incumbent_(incumbent),
        open_(legs_),
        assigner_(legs_, open_),
        root_(legs_.stop_count()) {}

  bool step(Meter& meter) override {
    if (assigned_ == 0) offer_nearest_trip(meter);
    if (assigned_ < legs_.stop_count()) {
      assigner_.assign(root_, assigned_, Legs::kNoLeg, meter);
      if (++assigned_ < legs_.stop_count()) return true;
      raise_floor(root_.bound);
      expand(root_, meter);
      return true;
    }
    follow_incumbent();
    if (levels_.empty()) {
      raise_floor(shortest_);
      return false;
    }
    Level& level = levels_.back();
    if (level.entered != kNone) leave(level);
    if (level.children.empty() || level.children.back().assignment.bound >= shortest_) {
      levels_.pop_back();
      return true;
    }
    const Child child = std::move(level.children.back());
    level.children.pop_back();
    enter(level, child.banned);
    expand(child.assignment, meter);
    return true;
  }

 private:
  struct Child {
    Assignment assignment;
    /// An index of its level's legs.
    int banned;
  };
  struct Level {
    /// Those of one ring that are not fixed yet.
    std::vector<Leg> legs;
    /// Those not yet entered, the best last.
    std::vector<Child> children{};
    int entered = kNone;
  };

  void enter(Level& level, int banned) {
    for (int index = 0; index < banned; ++index) open_.fix(level.legs[index]);
    open_.ban(level.legs[level.entered = banned]);
  }
  void leave(Level& level) {
    for (int index = 0; index < level.entered; ++index) open_.unfix(level.legs[index]);
    open_.lift_ban(level.legs[std::exchange(level.entered, kNone)]);
  }

  /// A plan from a checkpoint or another search prunes too.
  void follow_incumbent() {
    if (const int version = incumbent_.version(); std::exchange(seen_version_, version) == version) return;
    if (const Score best = incumbent_.score(); best.feasible())
      lower_to(shortest_, ceil_count(to_time(best.values.front()), legs_.tick()));
  }

  /// A plan for the time until the first assignment is whole: always the next job that can start soonest.
  void offer_nearest_trip(Meter& meter) {
    Order order, open = model_.jobs.ids().list();
    for (int stop = legs_.depot(); !open.empty(); stop = order.back()) {
      const auto next = std::ranges::min_element(open, {}, [&](JobId job) { return legs_.from(stop)[job]; });
      order.push_back(*next);
      open.erase(next);
    }
    offer_(order);
    meter.add(tuning::steps::kListFreeTask * model_.operations.count());
  }

  /// Later objectives are left at zero.
  void raise_floor(std::int64_t length) {
    incumbent_.raise_floor(score_of(model_, {.makespan = legs_.tick() * length}));
  }

  void expand(const Assignment& node, Meter& meter) {
    const std::vector<Ring> rings = rings_of(node.next);
    join_rings(node, rings, meter);
    if (node.bound >= shortest_) return;
    Level level;
    for (const Ring& ring : rings) {
      std::vector<Leg> legs;
      for (const int stop : ring)
        if (const Leg leg{stop, node.next[stop]}; !open_.is_fixed(leg)) legs.push_back(leg);
      if (&ring == &rings.front() || legs.size() < level.legs.size()) level.legs = std::move(legs);
    }
    for (int index = 0; index < size_of(level.legs); ++index) {
      Child child{node, index};
      child.assignment.drop(level.legs[index]);
      enter(level, index);
      if (assigner_.assign(child.assignment, level.legs[index].from, shortest_, meter))
        level.children.push_back(std::move(child));
      leave(level);
    }
    std::ranges::stable_sort(level.children, std::greater{},
                             [](const Child& child) { return child.assignment.bound; });
    levels_.push_back(std::move(level));
  }

  /// Takes each ring into the longest one, by the cheapest exchange of two legs' ends.
  void join_rings(const Assignment& node, std::vector<Ring> rings, Meter& meter) {
    std::ranges::stable_sort(rings, std::greater{}, &Ring::size);
    std::vector<int> next = node.next;
    std::int64_t length = node.bound;
    Ring& whole = rings.front();
    for (auto ring = rings.begin() + 1; ring != rings.end() && length < shortest_; ++ring) {
      std::tuple<std::int64_t, int, int> best{INT64_MAX, kNone, kNone};
      for (const int inner : *ring) {
        const std::int64_t* from_inner = legs_.from(inner);
        for (const int outer : whole) {
          const std::int64_t* from_outer = legs_.from(outer);
          const std::int64_t added =
              from_inner[next[outer]] + from_outer[next[inner]] - from_inner[next[inner]] - from_outer[next[outer]];
          if (added < std::get<0>(best)) best = {added, inner, outer};
        }
      }
      meter.add(tuning::steps::kJoinPerPair * size_of(*ring) * size_of(whole));
      const auto [added, inner, outer] = best;
      std::swap(next[inner], next[outer]);
      length += added;
      whole.insert(whole.end(), ring->begin(), ring->end());
    }
    if (length < shortest_) keep(next, length, meter);
  }

  void keep(const std::vector<int>& next, std::int64_t length, Meter& meter) {
    shortest_ = length;
    Order order;
    for (int stop = next[legs_.depot()]; stop != legs_.depot(); stop = next[stop]) order.emplace_back(stop);
    offer_(order);
    open_.drop_for_good([&](Leg leg) { return root_.bound + root_.excess(legs_, leg) >= shortest_; });
    meter.add(tuning::steps::kListFreeTask * model_.operations.count());
  }

  const Model& model_;
  Legs legs_;
  Proposer::Offer offer_;
  Incumbent& incumbent_;
  OpenLegs open_;
  Assigner assigner_;
  Assignment root_;
  /// The stops that the root has assigned so far.
  int assigned_ = 0;
  int seen_version_ = 0;
  std::int64_t shortest_ = Legs::kNoLeg / 2;
  std::vector<Level> levels_;
};

}  // namespace

std::unique_ptr<Heuristic> make_trip_search(const Model& model, Legs legs, Proposer::Offer offer,
                                            Incumbent& incumbent) {
  return std::make_unique<TripSearch>(model, std::move(legs), std::move(offer), incumbent);
}

}  // namespace shopc
