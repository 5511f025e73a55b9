#include "special/line/sums/sum_greedy.hpp"

#include "base/random.hpp"
#include "special/line/sums/stretch.hpp"
#include "special/line/sums/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kSumRoundPerTask = 4;
}  // namespace tuning::steps

namespace tuning::sums {
inline constexpr double kCoolness = 15;
inline constexpr float kLeastGain = 1e-6F;
}  // namespace tuning::sums

namespace {

class SumGreedy final : public Heuristic {
 public:
  SumGreedy(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels, Proposer proposer,
            std::uint64_t seed)
      : grid_(grid),
        sum_(sum),
        proposer_(std::move(proposer)),
        random_(seed),
        stretch_(grid, sum, kernels),
        current_(priced(grid.line->jobs().list())) {}

  bool step(Meter& meter) override {
    if (!removed_.empty()) {
      put_back(removed_.back(), kNone, meter);
      removed_.pop_back();
    } else if (untried_ > 0) {
      try_move(meter);
    } else {
      if (!turns_.empty()) conclude();
      follow_incumbent();
      take_out();
      meter.add(tuning::steps::kSumRoundPerTask * grid_.line->task_count());
    }
    return true;
  }

 private:
  struct Priced {
    Order order;
    std::vector<Ticks> completions;
    double cost = 0;
    /// Of the late jobs.
    double weight = 0;
  };

  [[nodiscard]] Priced priced(Order order) const {
    Priced result{{}, completions_of(grid_, order)};
    for (int place = 0; place < grid_.jobs; ++place) {
      const double charge = sum_.rough_charge(order[place], result.completions[place]);
      result.cost += charge;
      if (charge > 0) result.weight += static_cast<double>(sum_.weights[order[place]]);
    }
    result.order = std::move(order);
    return result;
  }

  /// Of equal places it takes a random one. Returns whether that is better than `old_place`.
  bool put_back(JobId job, int old_place, Meter& meter) {
    const std::span<const float> costs = stretch_.price(job, meter);
    int best = random_.below(size_of(costs));
    const int first = best;
    for (int place = first + 1; place < size_of(costs); ++place)
      if (costs[place] < costs[best]) best = place;
    for (int place = 0; place < first; ++place)
      if (costs[place] < costs[best]) best = place;
    stretch_.put(job, best);
    // Rounding must not pass for a gain, or two moves could undo each other for ever.
    return old_place != kNone && costs[best] < costs[old_place] * (1 - tuning::sums::kLeastGain);
  }

  void try_move(Meter& meter) {
    --untried_;
    turn_ = (turn_ + 1) % size_of(turns_);
    const std::span<const JobId> jobs = stretch_.jobs();
    const int place = static_cast<int>(std::ranges::find(jobs, turns_[turn_]) - jobs.begin());
    if (put_back(stretch_.take(place), place, meter)) untried_ = size_of(turns_) - 1;
  }

  void take_out() {
    using namespace tuning::sums;
    const int count = grid_.jobs <= kLongestStretch + kJobsAfterStretch ? grid_.jobs : kLongestStretch;
    first_ = std::clamp(random_.between(-count / 2, grid_.jobs - count / 2), 0, grid_.jobs - count);
    stretch_.cut(current_.order, current_.completions, first_, count);
    turns_.assign(stretch_.jobs().begin(), stretch_.jobs().end());
    random_.shuffle(turns_);
    untried_ = count;
    for (int left = std::min(count - 1, random_.between(kFewestTakenOut, kMostTakenOut)); left > 0; --left)
      removed_.push_back(stretch_.take(random_.below(size_of(stretch_.jobs()))));
  }

  void conclude() {
    Order order = current_.order;
    std::ranges::copy(stretch_.jobs(), order.begin() + first_);
    Priced trial = priced(std::move(order));
    if (trial.cost < best_cost_) {
      best_cost_ = trial.cost;
      proposer_.offer(trial.order);
    }
    const double share_in_stretch = static_cast<double>(turns_.size()) / grid_.jobs;
    const double temperature = grid_.mean_work() * current_.weight * share_in_stretch / tuning::sums::kCoolness;
    if (trial.cost - current_.cost <= temperature * random_.exponential()) current_ = std::move(trial);
  }

  void follow_incumbent() {
    const std::optional<Order> order = proposer_.news();
    if (!order) return;
    if (Priced found = priced(*order); found.cost < best_cost_) {
      best_cost_ = found.cost;
      current_ = std::move(found);
    }
  }

  const Grid<Ticks>& grid_;
  const JobSum& sum_;
  Proposer proposer_;
  Random random_;
  Stretch stretch_;
  double best_cost_ = std::numeric_limits<double>::infinity();
  Priced current_;
  /// Where the stretch begins.
  int first_ = 0;
  Order removed_, turns_;
  int untried_ = 0, turn_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_sum_greedy(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels,
                                           Proposer proposer, std::uint64_t seed) {
  return std::make_unique<SumGreedy>(grid, sum, kernels, std::move(proposer), seed);
}

}  // namespace shopc
