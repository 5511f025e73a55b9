// When to stop. Searches count their effort in steps of a few processor cycles and make every decision from that
// count, never from the clock, so a run on one thread repeats exactly. What a piece of work is reckoned to take
// stands beside it, in `tuning::steps`.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <optional>

namespace shopc {

namespace tuning::steps {
/// A Meter reports to its Budget, and so reads the clock, once in this many.
inline constexpr std::int64_t kPerReport = 50'000;
/// A Watchdog waits longer, so that a small model has a plan under any limit.
inline constexpr std::int64_t kPerWatch = 2'000'000;
}  // namespace tuning::steps

using Clock = std::chrono::steady_clock;

/// The steps in one unit of a user's work limit.
inline constexpr std::int64_t kStepsPerWorkUnit = 100;

struct Limits {
  std::optional<Clock::time_point> stop_at{};
  std::optional<std::int64_t> steps{};
  const std::atomic<bool>* interrupted = nullptr;
  /// When another process is going to stop this one.
  std::optional<Clock::time_point> stopped_from_outside_at{};
};

enum class Stop { kNotStopped, kTimeLimit, kWorkLimit, kInterrupted };

/// The limits that several threads draw on.
class Budget {
 public:
  explicit Budget(Limits limits = {}) : limits_(limits) {}
  /// A share of what `parent` has left, and at most `steps`. What is spent here is spent there too.
  Budget(Budget& parent, double share, std::optional<std::int64_t> steps = std::nullopt);

  void spend(std::int64_t steps);
  /// Whether the clock or an interrupt, and not the work limit, says to stop.
  [[nodiscard]] bool is_out_of_time() const;
  [[nodiscard]] Stop stop() const { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool exhausted() const { return stop() != Stop::kNotStopped; }
  [[nodiscard]] std::int64_t spent() const { return spent_.load(std::memory_order_relaxed); }
  /// When the time will be up. Nothing without a time limit, or with a work limit.
  [[nodiscard]] std::optional<Clock::time_point> expected_end() const {
    return limits_.steps ? std::nullopt : limits_.stop_at ? limits_.stop_at : limits_.stopped_from_outside_at;
  }
  /// Of the time until then. Only a search that shares its run with others may ask, since that does not repeat
  /// anyway.
  [[nodiscard]] std::optional<double> share_of_time_used() const;
  /// Before a work limit.
  [[nodiscard]] std::int64_t steps_left() const {
    return std::max<std::int64_t>(0, limits_.steps.value_or(INT64_MAX) - spent());
  }

 private:
  Limits limits_;
  Clock::time_point began_ = Clock::now();
  Budget* parent_ = nullptr;
  std::atomic<std::int64_t> spent_{0};
  std::atomic<Stop> stop_{Stop::kNotStopped};
};

/// One thread's count, passed on to the budget in batches.
class Meter {
 public:
  explicit Meter(Budget& budget) : budget_(budget) {}

  void add(std::int64_t steps) {
    total_ += steps;
    if (total_ - reported_ < tuning::steps::kPerReport) return;
    budget_.spend(total_ - reported_);
    reported_ = total_;
    stopped_ = budget_.exhausted();
  }
  [[nodiscard]] std::int64_t total() const { return total_; }
  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  Budget& budget_;
  std::int64_t total_ = 0, reported_ = 0;
  bool stopped_ = false;
};

struct OutOfTime : std::exception {};

/// For work that comes before any plan and leaves nothing if it is cut short. It counts against no work limit.
class Watchdog {
 public:
  /// Without a budget it never throws.
  explicit Watchdog(Budget* budget) : budget_(budget) {}

  /// Throws OutOfTime, and leaves the budget exhausted, once the time is up.
  void add(std::int64_t steps) {
    if ((unchecked_ += steps) < tuning::steps::kPerWatch || budget_ == nullptr) return;
    unchecked_ = 0;
    if (!budget_->is_out_of_time()) return;
    budget_->spend(0);
    throw OutOfTime{};
  }

 private:
  Budget* budget_;
  std::int64_t unchecked_ = 0;
};

}  // namespace shopc
