#include "special/makespan/machine_orders.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kPassingTimePerTask = 2, kPassingWaysPerTask = 15;
}  // namespace tuning::steps

namespace tuning::passing {
inline constexpr int kWaysTimed = 3;
}  // namespace tuning::passing

MachineOrders::MachineOrders(const Stages& stages)
    : stages_(stages),
      ends_(stages.stage_count(), std::vector<std::int64_t>(stages.job_count() + 1)),
      tails_(ends_),
      from_start_(stages.stage_count(), std::vector<Reach>(stages.job_count() + 1)),
      to_end_(from_start_),
      by_job_(stages.job_count()),
      old_places_(stages.stage_count()) {}

std::int64_t MachineOrders::load(const Stages::Orders& orders) {
  orders_ = orders;
  return makespan();
}

void MachineOrders::remove(int job) {
  for (int stage = 0; stage < stages_.stage_count(); ++stage) {
    std::vector<int>& order = orders_[stage];
    old_places_[stage] = static_cast<int>(order.erase(std::ranges::find(order, job)) - order.begin());
  }
}

void MachineOrders::put(int job, const Way& way) {
  for (int stage = 0; stage < stages_.stage_count(); ++stage)
    orders_[stage].insert(orders_[stage].begin() + (stage <= way.last_before ? way.before : way.after), job);
}

std::int64_t MachineOrders::makespan() {
  std::ranges::fill(by_job_, 0);
  std::int64_t end = 0;
  for (int stage = 0; stage < stages_.stage_count(); ++stage) {
    const std::span<const Stages::Cell> cells = stages_.cells(stage);
    end = 0;
    for (const int job : orders_[stage]) by_job_[job] = end = std::max(end, by_job_[job]) + cells[job].work;
  }
  steps_ += tuning::steps::kPassingTimePerTask * count() * stages_.stage_count();
  return end;
}

void MachineOrders::find_ends_and_tails() {
  const int count = this->count();
  std::ranges::fill(by_job_, 0);
  for (int stage = 0; stage < stages_.stage_count(); ++stage) {
    const std::span<const Stages::Cell> cells = stages_.cells(stage);
    std::int64_t end = 0;
    for (int place = 0; place < count; ++place) {
      const int job = orders_[stage][place];
      ends_[stage][place + 1] = by_job_[job] = end = std::max(end, by_job_[job]) + cells[job].work;
    }
  }
  std::ranges::fill(by_job_, 0);
  for (int stage = stages_.stage_count() - 1; stage >= 0; --stage) {
    const std::span<const Stages::Cell> cells = stages_.cells(stage);
    std::int64_t tail = tails_[stage][count] = 0;
    for (int place = count - 1; place >= 0; --place) {
      const int job = orders_[stage][place];
      tails_[stage][place] = by_job_[job] = tail = std::max(tail, by_job_[job]) + cells[job].work;
    }
  }
}

// The neighbour is the one after the job on the way from the start, and the one before it on the way to the end.
void MachineOrders::find_reaches(int job) {
  const int count = this->count(), last = stages_.stage_count() - 1;
  const auto sweep = [&](ByStageAndPlace<Reach>& reaches, const ByStageAndPlace<std::int64_t>& near,
                         const ByStageAndPlace<std::int64_t>& far, int first, int direction) {
    const int side = direction > 0 ? 0 : -1;
    for (int stage = first; stage >= 0 && stage <= last; stage += direction) {
      const std::span<const Stages::Cell> cells = stages_.cells(stage);
      for (int place = 0; place <= count; ++place) {
        const Reach previous = stage == first ? Reach{} : reaches[stage - direction][place];
        Reach& reach = reaches[stage][place];
        reach.own = std::max(previous.own, near[stage][place]) + cells[job].work;
        reach.whole = std::max(previous.whole, reach.own + far[stage][place]);
        if (place + side < 0 || place + side == count) continue;
        const int neighbour = orders_[stage][place + side];
        const bool is_same = stage != first && orders_[stage - direction][place + side] == neighbour;
        reach.neighbour = std::max(reach.own, is_same ? previous.neighbour : 0) + cells[neighbour].work;
      }
    }
  };
  sweep(from_start_, ends_, tails_, 0, 1);
  sweep(to_end_, tails_, ends_, last, -1);
}

// Passing between the first two machines or the last two never shortens a line (Conway, Maxwell and Miller).
void MachineOrders::list_ways(std::int64_t most) {
  const int count = this->count(), last = stages_.stage_count() - 1;
  ways_.clear();
  const auto consider = [&](const Way& way) {
    if (way.estimate <= most) ways_.push_back(way);
  };
  for (int place = 0; place <= count; ++place) consider({from_start_[last][place].whole, place, place, last});
  for (int stage = 1; stage + 1 < last; ++stage) {
    const auto joined = [&](int before, int after) {
      const Reach &front = from_start_[stage][before], &back = to_end_[stage + 1][after];
      return std::max({front.whole, back.whole, front.own + back.own});
    };
    for (int place = 0; place < count; ++place) {
      consider({joined(place + 1, place), place + 1, place, stage});

      const bool is_same = orders_[stage][place] == orders_[stage + 1][place];
      const std::int64_t through_neighbour =
          is_same ? from_start_[stage][place].neighbour + to_end_[stage + 1][place + 1].neighbour : 0;
      consider({std::max(joined(place, place + 1), through_neighbour), place, place + 1, stage});
    }
  }
}

// An estimate misses paths through jobs that already pass each other at the place, so the best ways are timed.
std::int64_t MachineOrders::insert_within(int job, std::int64_t most, Random& random) {
  find_ends_and_tails();
  find_reaches(job);
  const std::int64_t without = ends_.back()[count()];
  list_ways(most);
  steps_ += tuning::steps::kPassingWaysPerTask * (count() + 1) * stages_.stage_count();
  std::int64_t least = most + 1;
  Way best{};
  for (int tries = tuning::passing::kWaysTimed; tries > 0 && !ways_.empty(); --tries) {
    // Of equal ways, a straight one, and any of those.
    std::rotate(ways_.begin(), ways_.begin() + random.below(size_of(ways_)), ways_.end());
    const auto way = std::ranges::min_element(ways_, {}, [&](const Way& listed) {
      return 2 * listed.estimate + (listed.before != listed.after ? 1 : 0);
    });
    if (std::max(way->estimate, without) >= least) break;
    put(job, *way);
    const std::int64_t timed = makespan();
    if (timed < least && timed <= std::max(way->estimate, without)) return timed;
    remove(job);
    if (timed < least) best = *way;
    lower_to(least, timed);
    ways_.erase(way);
  }
  if (least <= most) put(job, best);
  return least;
}

std::int64_t MachineOrders::insert(int job, Random& random) {
  return insert_within(job, stages_.horizon(), random);
}

std::int64_t MachineOrders::move(int job, std::int64_t makespan, Random& random) {
  remove(job);
  const std::vector<int> places = old_places_;
  if (const std::int64_t moved = insert_within(job, makespan, random); moved <= makespan) return moved;
  for (int stage = 0; stage < stages_.stage_count(); ++stage)
    orders_[stage].insert(orders_[stage].begin() + places[stage], job);
  return makespan;
}

}  // namespace shopc
