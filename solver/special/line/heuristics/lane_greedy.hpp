// Iterated greedy for makespan (Ruiz and Stützle), which also improves the order while two jobs are out of it
// (Dubois-Lacoste, Pagnozzi and Stützle). Each candidate job has a vector lane, so one pass over the order prices
// every move of sixteen jobs.
#pragma once

#include <utility>

#include "base/random.hpp"
#include "problem/ordering.hpp"
#include "search/heuristic.hpp"
#include "search/proposer.hpp"
#include "special/line/heuristics/starting_orders.hpp"
#include "special/line/heuristics/tuning.hpp"
#include "special/line/trees/makespan_nodes.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t lane_moves(std::int64_t jobs, int machines) { return 100 + 2 * (jobs + 8) * machines; }
}  // namespace tuning::steps

namespace tuning::greedy {
inline constexpr int kRemovedFromLanes = 2;
/// With changeovers or blocking. A mean changeover then heats the search as much as so many mean tasks.
inline constexpr int kFewestRemovedIfLinked = 2, kMostRemovedIfLinked = 6;
inline constexpr double kChangeoverHeat = 1.5;
inline constexpr std::int64_t kMostTasksForLaneNeh = 1'000'000'000;
}  // namespace tuning::greedy

template <class T>
class LaneGreedy final : public Heuristic {
 public:
  LaneGreedy(const Grid<T>& grid, const Kernels<T>& kernels, Proposer proposer, std::uint64_t seed)
      : grid_(grid),
        kernels_(kernels),
        proposer_(std::move(proposer)),
        random_(seed),
        turns_(grid.line->jobs().list()),
        place_of_(grid.jobs),
        scratch_(static_cast<std::size_t>(grid.jobs + 4) * grid.machines * kMoveLanes) {
    double changeovers = std::accumulate(grid.changeovers_after.begin(), grid.changeovers_after.end(), 0.0);
    if (has_changeovers()) changeovers /= static_cast<double>(grid.changeovers_after.size());
    temperature_ =
        (grid.mean_work() + tuning::greedy::kChangeoverHeat * changeovers) / tuning::greedy::kLaneCoolness;

    if (std::int64_t{grid.jobs} * grid.jobs * grid.machines > tuning::greedy::kMostTasksForLaneNeh) {
      restart_from(proposer_.incumbent().version() > 0 ? proposer_.incumbent().plan().order : turns_);
    } else {
      removed_ = longest_first(*grid.line);
      std::ranges::reverse(removed_);
      is_building_ = true;
    }
  }

  bool step(Meter& meter) override {
    meter.add(tuning::steps::lane_moves(size_of(order_), grid_.machines * (is_linked() ? 2 : 1)));
    if (untried_ > 0) {
      try_moves();
    } else if (!removed_.empty()) {
      put_back();
    } else {
      conclude();
      take_out();
    }
    return true;
  }

 private:
  [[nodiscard]] bool has_changeovers() const { return !grid_.changeovers_after.empty(); }
  [[nodiscard]] bool is_linked() const { return has_changeovers() || !grid_.blocks.empty(); }

  void price_lanes() {
    kernels_.best_moves({grid_.times(), grid_.machines, grid_.least_tails.data(), order_.data(), size_of(order_),
                         lane_jobs_.data(), lane_places_.data(), scratch_.data(), grid_.links()},
                        makespans_.data(), places_.data());
  }

  void put_back() {
    for (int lane = 0; lane < kMoveLanes; ++lane) lane_jobs_[lane] = JobId{(removed_.back() + lane) % grid_.jobs};
    lane_places_.fill(kNone);
    price_lanes();
    order_.insert(order_.begin() + places_[0], removed_.back());
    removed_.pop_back();
    makespan_ = makespans_[0];
    if (removed_.empty()) improved();
  }

  void take_out() {
    using namespace tuning::greedy;
    const int wanted =
        is_linked() ? random_.between(kFewestRemovedIfLinked, kMostRemovedIfLinked) : kRemovedFromLanes;
    for (int count = std::min(wanted, grid_.jobs - 1); count > 0; --count) {
      const int at = random_.below(size_of(order_));
      removed_.push_back(order_[at]);
      order_.erase(order_.begin() + at);
    }
    if (order_.size() > 1) {
      makespan_ = makespan_of(order_);
      untried_ = grid_.jobs;
    }
  }

  void try_moves() {
    std::ranges::fill(place_of_, kNone);
    for (int at = 0; at < size_of(order_); ++at) place_of_[order_[at]] = at;
    for (int lane = 0; lane < kMoveLanes; --untried_) {
      if (++turn_ == grid_.jobs) turn_ = 0;
      lane_jobs_[lane] = turns_[turn_];
      lane_places_[lane] = place_of_[turns_[turn_]];
      // With changeovers no job can be left out of the run, so one that is out of the order wastes its lane.
      if (lane_places_[lane] != kNone || has_changeovers()) ++lane;
    }
    price_lanes();
    for (int lane = 0; lane < kMoveLanes; ++lane)
      if (lane_places_[lane] == kNone) makespans_[lane] = std::numeric_limits<T>::max();
    const auto lane = std::ranges::min_element(makespans_) - makespans_.begin();
    if (makespans_[lane] > makespan_ || lane_places_[lane] == kNone || order_.size() < 2) return;
    order_.erase(order_.begin() + lane_places_[lane]);
    order_.insert(order_.begin() + places_[lane], lane_jobs_[lane]);
    if (makespans_[lane] == makespan_) return;
    makespan_ = makespans_[lane];
    improved();
  }

  void improved() {
    untried_ = grid_.jobs;
    if (makespan_ >= best_ || !removed_.empty()) return;
    best_ = makespan_;
    proposer_.offer(order_);
  }

  [[nodiscard]] std::int64_t makespan_of(const Order& order) const {
    std::vector<T> ends(grid_.machines);
    JobId previous;
    for (const JobId job : order) grid_.follow(ends.data(), std::exchange(previous, job), job, ends.data());
    return ends.back();
  }

  void restart_from(const Order& order) {
    order_ = current_ = order;
    makespan_ = current_makespan_ = best_ = makespan_of(order);
    untried_ = grid_.jobs;
  }

  void conclude() {
    if (std::exchange(is_building_, false) ||
        static_cast<double>(makespan_ - current_makespan_) <= temperature_ * random_.exponential()) {
      current_ = order_;
      current_makespan_ = makespan_;
    }
    order_ = current_;
    if (has_changeovers()) {
      turn_ = random_.below(grid_.jobs);
    } else {
      random_.shuffle(turns_);
    }
    if (const std::optional<Order> order = proposer_.news(); order && makespan_of(*order) < best_) {
      restart_from(*order);
      untried_ = 0;
    }
  }

  const Grid<T>& grid_;
  Kernels<T> kernels_;
  Proposer proposer_;
  Random random_;
  double temperature_ = 0;
  bool is_building_ = false;
  Order order_, current_, removed_, turns_;
  ByJob<int> place_of_;
  std::int64_t makespan_ = 0, current_makespan_ = 0, best_ = std::numeric_limits<std::int64_t>::max();
  int untried_ = 0, turn_ = 0;
  std::array<JobId, kMoveLanes> lane_jobs_{};
  std::array<int, kMoveLanes> lane_places_{};
  std::array<T, kMoveLanes> makespans_{}, places_{};
  std::vector<T> scratch_;
};

}  // namespace shopc
