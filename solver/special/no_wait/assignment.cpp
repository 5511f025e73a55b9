#include "special/no_wait/assignment.hpp"

#include <utility>

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTryLeg = 2;
}  // namespace tuning::steps

OpenLegs::OpenLegs(const Legs& legs)
    : stops_(legs.stop_count()), ends_(stops_), bans_(stops_ * stops_), fixed_from_(stops_, kNone) {
  for (int from = 0; from < legs.stop_count(); ++from)
    for (int to = 0; to < legs.stop_count(); ++to)
      if (legs.from(from)[to] < Legs::kNoLeg) ends_[from].push_back(to);
}

bool Assigner::assign(Assignment& assignment, int stop, std::int64_t cutoff, Meter& meter) {
  const std::int64_t limit = cutoff - assignment.bound;
  std::ranges::fill(distances_, limit);
  reached_.clear();
  settled_.clear();
  std::int64_t distance = 0, effort = legs_.stop_count();
  int end = kNone;
  for (int from = stop; from != kNone; from = assignment.previous[end]) {
    const std::int64_t* lengths = legs_.from(from);
    const std::int64_t base = distance - assignment.leaving_prices[from];
    for (const int to : open_.from(from)) {
      const std::int64_t through = base + lengths[to] - assignment.entering_prices[to];
      if (through >= distances_[to] || !open_.is_open(from, to)) continue;
      if (distances_[to] == limit) reached_.push_back(to);
      distances_[to] = through;
      parents_[to] = from;
    }
    effort += size_of(open_.from(from)) + size_of(reached_);
    if (reached_.empty()) break;
    // Of equals, one that nothing enters yet ends the path.
    const auto nearest = std::ranges::min_element(
        reached_, {}, [&](int to) { return std::pair(distances_[to], assignment.previous[to] != kNone); });
    end = std::exchange(*nearest, reached_.back());
    reached_.pop_back();
    settled_.push_back(end);
    distance = distances_[end];
  }
  meter.add(tuning::steps::kTryLeg * effort);
  if (end == kNone || assignment.previous[end] != kNone) return false;

  assignment.bound += distance;
  assignment.leaving_prices[stop] += distance;
  for (const int to : settled_) {
    assignment.entering_prices[to] -= distance - distances_[to];
    if (to != end) assignment.leaving_prices[assignment.previous[to]] += distance - distances_[to];
  }
  for (int to = end; to != kNone;) {
    const int from = assignment.previous[to] = parents_[to];
    to = std::exchange(assignment.next[from], to);
  }
  return true;
}

}  // namespace shopc
