// The duals of the transportation problem tell which moves of work between units are free,
// and those moves then even out the loads.
#include "evaluate/split/allocation.hpp"

#include <map>
#include <utility>

#include "evaluate/split/transportation.hpp"

namespace shopc {

namespace tuning::split {
/// Network simplex cannot be interrupted, and slows down with many jobs. It takes only problems that are quick.
inline constexpr std::int64_t kMostJobsForSimplex = 2000, kMostArcsForSimplex = 200'000;
}  // namespace tuning::split

namespace {

/// Jobs that may use the same units interchangeably, and how their work is spread.
struct Pool {
  std::vector<char> usable;
  std::vector<Time> share;
  Order jobs;
  /// The usable ones.
  std::vector<int> units{};
};

class Splitter {
 public:
  Splitter(const TransportationProblem& problem, const Shipment& shipment, Watchdog& watchdog)
      : problem_(problem), watchdog_(watchdog), count_(size_of(problem.units)), load_(count_) {
    for (const Int128 price : shipment.prices) pinned_.push_back(static_cast<char>(price != 0));
    std::map<std::vector<char>, int> pool_of;
    for (const JobId job : problem.jobs()) {
      if (problem.work[job].raw <= 0) continue;
      const auto [entry, added] = pool_of.try_emplace(cheapest_units(job, shipment.prices), size_of(pools_));
      if (added) pools_.push_back({entry->first, std::vector<Time>(count_), {}});
      Pool& pool = pools_[entry->second];
      pool.jobs.push_back(job);
      for (int unit = 0; unit < count_; ++unit) {
        pool.share[unit] += shipment.parts[job * count_ + unit];
        load_[unit] += shipment.parts[job * count_ + unit];
      }
    }
  }

  /// Every move lowers the sum of squared loads, and when none is left that sum is least.
  void even_out() {
    pools_of_.resize(count_);
    for (int pool = 0; pool < size_of(pools_); ++pool) {
      for (int unit = 0; unit < count_; ++unit) {
        if (!pools_[pool].usable[unit]) continue;
        pools_of_[unit].push_back(pool);
        pools_[pool].units.push_back(unit);
      }
    }
    // Large differences first, or small moves would be made only to be undone.
    for (Time least = std::ranges::max(load_); least; least.raw /= 2) {
      for (bool moved = true; moved;) {
        moved = false;
        for (int unit = 0; unit < count_; ++unit)
          while (!pinned_[unit] && load_[unit] - std::ranges::min(load_) > least && relieve(unit, least))
            moved = true;
      }
    }
  }

  [[nodiscard]] bool tied() const {
    for (const Pool& pool : pools_)
      if (pool.jobs.size() > 1 && std::ranges::count_if(pool.share, [](Time share) { return share.raw > 0; }) > 1)
        return true;
    for (int index = 0; index < size_of(pools_); ++index)
      for (const int from : pools_[index].units)
        for (const int to : pools_[index].units)
          if (from != to && pools_[index].share[from] && can_absorb(from, to, index)) return true;
    return false;
  }

  /// Deals each pool's shares to its jobs in order, which splits as few jobs as there are units.
  [[nodiscard]] std::vector<Time> parts() const {
    std::vector<Time> parts(problem_.work.size() * count_, kSkipped);
    for (Pool pool : pools_) {
      int unit = 0;
      for (const JobId job : pool.jobs) {
        for (Time left = problem_.work[job]; left;) {
          while (!pool.share[unit]) ++unit;
          const Time part = parts[job * count_ + unit] = std::min(left, pool.share[unit]);
          left -= part;
          pool.share[unit] -= part;
        }
      }
    }
    return parts;
  }

 private:
  struct Hop {
    int from = kNone, pool = kNone;
  };

  [[nodiscard]] std::vector<char> cheapest_units(JobId job, const std::vector<Int128>& prices) const {
    std::vector<char> cheapest(count_);
    std::optional<Int128> least;
    for (int unit = 0; unit < count_; ++unit) {
      if (!problem_.allows(job, unit)) continue;
      const Int128 priced = problem_.cost(job, unit) + prices[unit];
      least = std::min(least.value_or(priced), priced);
    }
    for (int unit = 0; unit < count_; ++unit)
      cheapest[unit] =
          static_cast<char>(problem_.allows(job, unit) && problem_.cost(job, unit) + prices[unit] == least);
    return cheapest;
  }

  [[nodiscard]] bool has_room(int unit) const { return !pinned_[unit] && load_[unit] < problem_.limit(unit); }

  /// For each unit that work can move to from `source` at no cost, the last step of a shortest way there.
  [[nodiscard]] std::vector<Hop> reach(int source, int barred_pool) const {
    std::vector<Hop> hops(count_);
    hops[source].from = source;
    std::vector<int> queue{source};
    std::vector<char> passed(pools_.size());
    watchdog_.add(count_ + size_of(pools_));
    for (std::size_t next = 0; next < queue.size() && size_of(queue) < count_; ++next) {
      for (const int pool : pools_of_[queue[next]]) {
        if (pool == barred_pool || !pools_[pool].share[queue[next]] || std::exchange(passed[pool], 1) != 0)
          continue;
        watchdog_.add(size_of(pools_[pool].units));
        for (const int unit : pools_[pool].units) {
          if (hops[unit].from != kNone) continue;
          hops[unit] = {queue[next], pool};
          queue.push_back(unit);
        }
      }
    }
    return hops;
  }

  /// Whether other free moves can balance a move of `pool`'s work between these units.
  [[nodiscard]] bool can_absorb(int from, int to, int pool) const {
    const std::vector<Hop> hops = reach(to, pool);
    if (hops[from].from != kNone) return true;
    for (int unit = 0; unit < count_; ++unit)
      if (!pinned_[from] && hops[unit].from != kNone && has_room(unit)) return true;
    return false;
  }

  bool relieve(int source, Time least_difference) {
    const std::vector<Hop> hops = reach(source, kNone);
    int target = source;
    for (int unit = 0; unit < count_; ++unit)
      if (hops[unit].from != kNone && has_room(unit) && load_[unit] < load_[target]) target = unit;
    Time amount = std::min(Time{(load_[source] - load_[target]).raw / 2}, problem_.limit(target) - load_[target]);
    if (!amount || load_[source] - load_[target] <= least_difference) return false;
    for (int unit = target; unit != source; unit = hops[unit].from)
      lower_to(amount, pools_[hops[unit].pool].share[hops[unit].from]);
    for (int unit = target; unit != source; unit = hops[unit].from) {
      pools_[hops[unit].pool].share[hops[unit].from] -= amount;
      pools_[hops[unit].pool].share[unit] += amount;
    }
    load_[source] -= amount;
    load_[target] += amount;
    return true;
  }

  const TransportationProblem& problem_;
  Watchdog& watchdog_;
  int count_;
  std::vector<Time> load_;
  /// Units whose load is the same in every cheapest split.
  std::vector<char> pinned_;
  std::vector<Pool> pools_;
  /// By unit: the pools that may use it.
  std::vector<std::vector<int>> pools_of_;
};

/// From a shipment that overflows: the full units that the left-over work is confined to, and all work confined to
/// them.
Obstacle shortage(const TransportationProblem& problem, const Shipment& overflowing, MachineId machine) {
  Obstacle obstacle{Obstacle::Kind::kCapacity, machine};
  const int units = size_of(problem.units);
  for (int unit = 0; unit < units; ++unit) {
    if (overflowing.prices[unit] == 0) continue;
    obstacle.units.push_back(unit);
    obstacle.offered += problem.limit(unit);
  }
  for (const JobId job : problem.jobs()) {
    bool is_confined = problem.work[job].raw > 0;
    for (int unit = 0; unit < units; ++unit)
      is_confined &= overflowing.prices[unit] != 0 || !problem.allows(job, unit);
    if (is_confined) obstacle.needed += problem.work[job];
  }
  return obstacle;
}

int cheapest_unit(const Machine& machine, JobId job) {
  int best = kNone;
  for (int unit = 0; unit < size_of(machine.units); ++unit) {
    const Rate cost = machine.units[unit].cost[job];
    if (cost != kBarred && (best == kNone || cost < machine.units[best].cost[job])) best = unit;
  }
  return best;
}

}  // namespace

bool is_split_by_simplex(const Model& model, MachineId machine) {
  const std::int64_t jobs = model.job_count(), arcs = jobs * size_of(model.machines[machine].units);
  return jobs <= tuning::split::kMostJobsForSimplex && arcs <= tuning::split::kMostArcsForSimplex;
}

std::variant<Allocation, Obstacle> allocate(const Model& model, MachineId machine, std::span<const Time> work,
                                            Budget* budget) {
  const Machine& stage = model.machines[machine];
  const std::lock_guard lock(stage.memo->mutex);
  if (std::ranges::equal(work, stage.memo->work)) return stage.memo->allocation;
  for (const JobId job : model.jobs.ids())
    if (work[job] != kSkipped && cheapest_unit(stage, job) == kNone)
      return Obstacle{Obstacle::Kind::kNoUnit, machine, job};

  Watchdog watchdog(budget);
  const auto ship = [&](const TransportationProblem& problem) {
    return is_split_by_simplex(model, machine) ? ship_by_network_simplex(problem)
                                               : ship_by_shortest_paths(problem, watchdog);
  };
  const TransportationProblem problem{stage.units, work};
  const std::optional<Shipment> shipment = ship(problem);
  if (!shipment) return shortage(problem, ship({stage.units, work, true}).value(), machine);
  Splitter splitter(problem, *shipment, watchdog);
  splitter.even_out();
  Allocation allocation{splitter.parts(), {}, splitter.tied()};
  const int units = size_of(stage.units);
  for (const JobId job : model.jobs.ids()) {
    if (!work[job]) allocation.parts[job * units + cheapest_unit(stage, job)] = {};
    for (int unit = 0; unit < units; ++unit)
      if (const Time part = allocation.parts[job * units + unit]; part != kSkipped)
        allocation.cost += stage.units[unit].cost[job] * part;
  }
  stage.memo->work.assign(work.begin(), work.end());
  return stage.memo->allocation = std::move(allocation);
}

}  // namespace shopc
