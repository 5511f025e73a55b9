#include "special/line/heuristics/iterated_greedy.hpp"

#include <cassert>

#include "base/random.hpp"
#include "problem/ordering.hpp"
#include "special/line/heuristics/starting_orders.hpp"
#include "special/line/heuristics/temperatures.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::greedy {
inline constexpr int kFewestRemoved = 3, kMostRemoved = 6;
inline constexpr std::int64_t kMostTasksPerInsertion = 400'000, kShortestReach = 4;
inline constexpr std::int64_t kMostTasksForNeh = 30'000'000;
/// Without estimates, a place costs about this part of a whole evaluation.
inline constexpr std::int64_t kTrialDivisor = 8;
}  // namespace tuning::greedy

namespace {

class IteratedGreedy final : public Heuristic {
 public:
  IteratedGreedy(const Line& line, Incumbent& incumbent, std::unique_ptr<Inserter> inserter, const Order& start,
                 std::uint64_t seed)
      : line_(line),
        model_(line.model()),
        proposer_(line, incumbent),
        inserter_(std::move(inserter)),
        random_(seed),
        temperatures_(line) {
    using namespace tuning::greedy;
    const std::int64_t jobs = line.job_count(), tasks = line.task_count();
    const bool is_linear = inserter_->is_linear();
    reach_ = static_cast<int>(is_linear ? jobs : std::max(kShortestReach, kMostTasksPerInsertion / tasks));
    const std::int64_t tasks_per_insertion = is_linear ? tasks : tasks * (jobs / kTrialDivisor + 1);
    if (!start.empty()) {
      start_ = start;
    } else if (tasks_per_insertion * jobs > kMostTasksForNeh) {
      start_ = incumbent.plan().order;
    } else {
      Order sorted = gather_clusters(model_, longest_first(line));
      while (!sorted.empty()) removed_.push_back(take(sorted, size_of(sorted) - 1, true));
      for (Removal& removal : removed_) removal.place = kNone;
    }
  }

  bool step(Meter& meter) override {
    if (!start_.empty()) restart_from(std::exchange(start_, {}), meter);
    meter.add(tuning::steps::kGreedyMove + tuning::steps::kGreedyMovePerJob * line_.job_count());
    if (!removed_.empty()) {
      score_ = put_back(removed_.back(), meter);
      removed_.pop_back();
      if (removed_.empty()) improved(meter);
    } else if (untried_ > 0) {
      try_move(meter);
    } else {
      conclude(meter);
      for (int count = random_.between(tuning::greedy::kFewestRemoved, tuning::greedy::kMostRemoved);
           count > 0 && !order_.empty(); --count)
        removed_.push_back(take(order_, random_.below(size_of(order_)), true));
    }
    return true;
  }

 private:
  struct Removal {
    Order jobs;
    /// Where they stood, or kNone.
    int place;
  };

  [[nodiscard]] int cluster_at(const Order& order, int at) const { return model_.jobs[order[at]].cluster; }

  [[nodiscard]] bool is_within_cluster(int place) const {
    if (model_.clusters.empty() || cluster_at(order_, place) == kNone) return false;
    return cluster_at(order_, place) == cluster_at(order_, place - 1);
  }

  /// The places that the job at `at` and its cluster fill.
  [[nodiscard]] std::pair<int, int> extent(const Order& order, int at) const {
    int first = at, last = at + 1;
    if (const int cluster = cluster_at(order, at); cluster != kNone) {
      while (first > 0 && cluster_at(order, first - 1) == cluster) --first;
      while (last < size_of(order) && cluster_at(order, last) == cluster) ++last;
    }
    return {first, last};
  }

  Removal take(Order& order, int at, bool with_cluster) const {
    const auto [first, last] = with_cluster ? extent(order, at) : std::pair{at, at + 1};
    Removal removal{{order.begin() + first, order.begin() + last}, first};
    order.erase(order.begin() + first, order.begin() + last);
    return removal;
  }

  Score insert(const Removal& removal, Meter& meter) {
    const Insertion best = inserter_->best(order_, removal.jobs, places_, meter);
    order_.insert(order_.begin() + best.place, removal.jobs.begin(), removal.jobs.end());
    return best.score;
  }

  Score put_back(const Removal& removal, Meter& meter) {
    const int count = size_of(order_);
    const int low = removal.place == kNone ? 0 : std::min(removal.place, count) - reach_;
    const int high = removal.place == kNone ? count : removal.place + reach_;
    places_.clear();
    for (int place = 0; place <= count; ++place) {
      const bool is_an_end = place == 0 || place == count;
      if (is_an_end || (place >= low && place <= high && !is_within_cluster(place))) places_.push_back(place);
    }
    return insert(removal, meter);
  }

  void try_move(Meter& meter) {
    --untried_;
    turn_ = (turn_ + 1) % size_of(turns_);
    const int at = static_cast<int>(std::ranges::find(order_, turns_[turn_]) - order_.begin());
    const int cluster = cluster_at(order_, at);
    before_ = order_;
    Score score;
    if (cluster != kNone && !model_.clusters[cluster].ordered && random_.below(2) == 0) {
      const auto [first, last] = extent(order_, at);
      places_.clear();
      for (int place = first; place < last; ++place) places_.push_back(place);
      score = insert(take(order_, at, false), meter);
    } else {
      score = put_back(take(order_, at, true), meter);
    }
    if (score > score_) {
      order_ = before_;
    } else if (score < score_) {
      score_ = score;
      improved(meter);
    }
  }

  void improved(Meter& meter) {
    untried_ = line_.job_count();
    if (score_ >= best_) return;
    best_ = proposer_.offer(order_, inserter_->starts_for(order_, meter));
    // Inserters price one hire for each machine, and the evaluator may find a cheaper way with rehire.
    assert(best_ == score_ || !best_.feasible() || line_.features().has(Feature::kRehire));
  }

  void restart_from(const Order& order, Meter& meter) {
    order_ = current_ = order;
    score_ = current_score_ = best_ = proposer_.offer(order, inserter_->starts_for(order, meter));
    untried_ = line_.job_count();
  }

  [[nodiscard]] bool is_tolerable() {
    const double allowance = random_.exponential();
    if (score_.excess != current_score_.excess)
      return static_cast<double>(to_amount(score_.excess - current_score_.excess).raw) <=
             allowance * temperatures_.makespan;
    for (std::size_t rank = 0; rank < model_.objectives.size(); ++rank)
      if (const Amount worse = score_.values[rank] - current_score_.values[rank])
        return static_cast<double>(worse.raw) <= allowance * temperatures_.by_rank[rank];
    return true;
  }

  void conclude(Meter& meter) {
    if (is_tolerable()) {
      current_ = order_;
      current_score_ = score_;
    }
    order_ = current_;
    random_.shuffle(turns_);
    if (const std::optional<Order> order = proposer_.news(); order && proposer_.incumbent().score() < best_)
      restart_from(*order, meter);
  }

  const Line& line_;
  const Model& model_;
  Proposer proposer_;
  std::unique_ptr<Inserter> inserter_;
  Random random_;
  Temperatures temperatures_;
  /// How far a job may move, which keeps one step short on huge models.
  int reach_ = 0;
  Order start_, order_, current_, before_, turns_ = line_.jobs().list();
  Score score_ = kNoPlan, current_score_ = kNoPlan, best_ = kNoPlan;
  std::vector<Removal> removed_;
  std::vector<int> places_;
  int untried_ = 0, turn_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_iterated_greedy(const Line& line, Incumbent& incumbent,
                                                std::unique_ptr<Inserter> inserter, const Order& start,
                                                std::uint64_t seed) {
  return std::make_unique<IteratedGreedy>(line, incumbent, std::move(inserter), start, seed);
}

}  // namespace shopc
