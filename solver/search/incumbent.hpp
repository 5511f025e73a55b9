// The best plan so far, and what is proven of all plans outside the subproblems. All threads share it.
#pragma once

#include <atomic>
#include <mutex>

#include "problem/score.hpp"
#include "search/elite_pool.hpp"

namespace shopc {

class Incumbent {
 public:
  /// Only plans that beat `bar` are kept.
  explicit Incumbent(const Score& bar = kNoPlan) : score_(bar) {}

  bool offer(const Route& route, const Order& order, const Score& score, std::span<const Time> starts = {}) {
    const std::lock_guard lock(mutex_);
    if (score >= score_) return false;
    keep({route, order, {starts.begin(), starts.end()}}, score);
    return true;
  }
  void offer(Plan plan, const Score& score) {
    const std::lock_guard lock(mutex_);
    if (score < score_) keep(std::move(plan), score);
  }

  /// No plan at all scores less than `floor`. kNoPlan says that none is feasible, however near it comes.
  void raise_floor(const Score& floor) {
    const std::lock_guard lock(mutex_);
    if (!has_dropped_floor_) raise_to(floor_, floor);
    note_if_final();
  }
  /// The search may end at a plan this good. Unlike a floor, it does not change the way there.
  void settle_for(const Score& enough) {
    const std::lock_guard lock(mutex_);
    enough_ = enough;
    note_if_final();
  }

  /// The number of plans kept so far; cheap enough to poll, as is is_final().
  [[nodiscard]] int version() const { return version_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool is_final() const { return is_final_.load(std::memory_order_relaxed); }
  [[nodiscard]] Score score() const {
    const std::lock_guard lock(mutex_);
    return score_;
  }
  /// No plan scores less. It is zero until something raises it.
  [[nodiscard]] Score floor() const {
    const std::lock_guard lock(mutex_);
    return floor_;
  }
  /// Whether a plan has scored less than the floor. No floor is believed after that.
  [[nodiscard]] bool has_dropped_floor() const {
    const std::lock_guard lock(mutex_);
    return has_dropped_floor_;
  }
  /// Empty while version() is 0.
  [[nodiscard]] Plan plan() const {
    const std::lock_guard lock(mutex_);
    return plan_;
  }

  ElitePool elites;

 private:
  void keep(Plan plan, const Score& score) {
    plan_ = std::move(plan);
    score_ = score;
    ++version_;
    note_if_final();
  }
  void note_if_final() {
    if (version_ > 0 && score_.feasible() && score_ < floor_) {
      floor_ = {};
      has_dropped_floor_ = true;
    }
    is_final_ = score_ <= std::max(floor_, enough_);
  }

  mutable std::mutex mutex_;
  Plan plan_;
  Score score_, floor_, enough_;
  bool has_dropped_floor_ = false;
  std::atomic<int> version_{0};
  std::atomic<bool> is_final_{false};
};

}  // namespace shopc
