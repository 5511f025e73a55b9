// The subproblems that the threads of one search share.
#pragma once

#include "search/engine.hpp"

namespace shopc {

class WorkPool {
 public:
  explicit WorkPool(int threads) : threads_(threads) {}

  void put(Subproblem subproblem) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(subproblem));
    ++unfinished_;
    ++waiting_count_;
  }

  /// For one that cannot be searched: it is taken only when there is nothing else.
  void put_aside(Subproblem subproblem) {
    const std::lock_guard lock(mutex_);
    waiting_.insert(waiting_.begin(), std::move(subproblem));
    ++unfinished_;
    ++waiting_count_;
  }

  /// The least bound of all, unless some are being searched.
  std::optional<Score> bound_if_idle() {
    const std::lock_guard lock(mutex_);
    if (waiting_.empty() || unfinished_ != size_of(waiting_)) return std::nullopt;
    return std::ranges::min_element(waiting_, {}, &Subproblem::bound)->bound;
  }

  /// The newest. The taker counts as busy until it calls finish().
  std::optional<Subproblem> take() {
    if (waiting_count_ == 0) return std::nullopt;
    const std::lock_guard lock(mutex_);
    if (waiting_.empty()) return std::nullopt;
    Subproblem subproblem = std::move(waiting_.back());
    waiting_.pop_back();
    --waiting_count_;
    return subproblem;
  }

  void finish() {
    assert(unfinished_ > 0);
    --unfinished_;
  }

  [[nodiscard]] bool is_short_of_work() const {
    const int waiting = waiting_count_, busy_threads = unfinished_ - waiting;
    return waiting < threads_ - busy_threads;
  }
  /// Whether no subproblem is waiting or being searched.
  [[nodiscard]] bool is_drained() const { return unfinished_ == 0; }
  /// Only while no thread is running.
  [[nodiscard]] const std::vector<Subproblem>& waiting() const { return waiting_; }

 private:
  int threads_;
  std::mutex mutex_;
  std::vector<Subproblem> waiting_;
  std::atomic<int> waiting_count_{0}, unfinished_{0};
};

}  // namespace shopc
