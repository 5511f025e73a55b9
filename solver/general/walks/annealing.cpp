#include "general/walks/annealing.hpp"

#include "search/tuning.hpp"

namespace shopc {

namespace tuning::free_annealing {
inline constexpr int kLaterRankOdds = 3, kTieBreakOdds = 8;
inline constexpr std::int64_t kCycleGrowthDivisor = 2, kLearningDivisor = 10;
/// The heat is a small rise of those first met, times the hottest, halved a few times at random.
inline constexpr int kRisesToLearnFrom = 100, kSmallRiseDivisor = 5, kHeatHalvings = 2;
inline constexpr double kHottest = 0.4, kColdest = 0.1, kSlope = 0.03;
inline constexpr int kMovesPerPenalty = 50;
inline constexpr double kFirstPenalty = 2, kPenaltyGrowth = 1.03, kLeastPenalty = 0.02, kMostPenalty = 1e4,
                        kEndlessFault = 1e15;
}  // namespace tuning::free_annealing

namespace {

double as_double(Amount amount) { return static_cast<double>(amount.raw); }

/// About what a goal loses if one task is done one task later.
double unit_of(const Problem& problem, const Goal& goal) {
  const Model& model = problem.model();
  Metrics metrics{.makespan = problem.mean_work(), .max_tardiness = problem.mean_work()};
  const Rate weight = std::ranges::max(model.jobs, {}, &Job::weight).weight;
  metrics.waiting = to_amount(problem.mean_work());
  metrics.flow_time = metrics.tardiness = weight * problem.mean_work();
  metrics.late_jobs = model.scale.once(weight);
  for (const Machine& machine : model.machines)
    raise_to(metrics.rental_cost, machine.tariff.price(problem.mean_work()));
  return std::max(1.0, as_double(metrics[goal]));
}

class Annealing final : public Heuristic {
 public:
  Annealing(const Problem& problem, std::unique_ptr<Walk> walk, int moves_per_item, const Score& least,
            const Incumbent& incumbent, std::uint64_t seed)
      : problem_(problem),
        model_(problem.model()),
        walk_(std::move(walk)),
        least_(least),
        incumbent_(incumbent),
        random_(seed),
        next_length_(std::int64_t{moves_per_item} *
                     std::min(walk_->size(), tuning::free_annealing::kMostItemsCounted)) {
    for (const Goal& goal : model_.objectives) units_.push_back(unit_of(problem, goal));
  }

  bool step(Meter& meter) override {
    if (moves_ < length_) {
      try_move();
    } else {
      begin_cycle();
    }
    const std::int64_t steps = tuning::steps::kFreeMove + walk_->take_steps();
    meter.add(steps);
    steps_until_offer_ -= steps;
    if (has_news_ && (steps_until_offer_ <= 0 || moves_ >= length_)) offer(meter);
    return true;
  }

 private:
  /// In units. The `value` is that of the cycle's rank.
  struct Standing {
    double fault = 0, value = 0;
    /// It leads the walk over the plains that a greatest value or a count has.
    double slope = 0;
  };

  /// Mostly the first that is not known to be as low as it can be.
  int choose_rank() {
    if (!limits_.feasible()) return kNone;
    const Score floor = incumbent_.floor();
    int chosen = kNone;
    bool is_proven = true;
    for (int rank = 0; rank < size_of(model_.objectives); ++rank) {
      is_proven &= floor.values[rank] == limits_.values[rank];
      if (is_proven || limits_.values[rank] <= least_.values[rank]) continue;
      if (chosen != kNone &&
          random_.below(model_.objectives[rank].is_tie_break ? tuning::free_annealing::kTieBreakOdds
                                                             : tuning::free_annealing::kLaterRankOdds) != 0)
        break;
      chosen = rank;
    }
    return chosen == kNone ? 0 : chosen;
  }

  void begin_cycle() {
    using namespace tuning::free_annealing;
    limits_ = incumbent_.score();
    rank_ = choose_rank();
    const bool prices = std::ranges::any_of(std::span(model_.objectives).first(rank_ + 1), [](const Goal& goal) {
      return goal.counts(Objective::kRentalCost) || goal.counts(Objective::kWaiting);
    });
    if (!walk_->begin(prices)) return;
    moves_ = 0;
    length_ = next_length_;
    next_length_ += next_length_ / kCycleGrowthDivisor;
    rises_.clear();
    hottest_ = 0;
    penalty_ = kFirstPenalty;
    best_ = kEndless;
    const Metrics metrics = walk_->measure();
    present_ = standing_of(metrics);
    note(metrics);
  }

  [[nodiscard]] Standing standing_of(const Metrics& metrics) const {
    using namespace tuning::free_annealing;
    if (metrics.makespan >= kNever) return {kEndlessFault};
    const auto mean_work = static_cast<double>(problem_.mean_work().raw);
    const Time excess = metrics.overrun + std::max(Time{}, metrics.makespan - model_.deadline.value_or(kNever));
    Standing standing{static_cast<double>(excess.raw) / mean_work};
    for (int rank = 0; rank < rank_; ++rank)
      standing.fault +=
          std::max(0.0, as_double(metrics[model_.objectives[rank]] - limits_.values[rank])) / units_[rank];
    standing.value = rank_ == kNone ? standing.fault : as_double(metrics[model_.objectives[rank_]]) / units_[rank_];
    standing.slope = kSlope * as_double(metrics.flow_time) / kScale / mean_work / model_.job_count();
    return standing;
  }

  [[nodiscard]] double energy(const Standing& standing) const {
    return standing.value + standing.slope + penalty_ * standing.fault;
  }

  /// The first moves of a cycle only go down, and the small rises among them give the heat.
  void learn_heat(double rise) {
    using namespace tuning::free_annealing;
    if (rise > 0) rises_.push_back(rise);
    if (size_of(rises_) < kRisesToLearnFrom && moves_ < length_ / kLearningDivisor) return;
    std::ranges::sort(rises_);
    hottest_ = (rises_.empty() ? 1 : rises_[rises_.size() / kSmallRiseDivisor]) * kHottest /
               (1 << random_.below(kHeatHalvings));
  }

  void try_move() {
    using namespace tuning::free_annealing;
    if (++moves_ % kMovesPerPenalty == 0)
      penalty_ = std::clamp(present_.fault > 0 ? penalty_ * kPenaltyGrowth : penalty_ / kPenaltyGrowth,
                            kLeastPenalty, kMostPenalty);
    if (!walk_->move()) return;
    const Metrics metrics = walk_->measure();
    const Standing trial = standing_of(metrics);
    const double left = 1 - static_cast<double>(moves_) / static_cast<double>(length_);
    const double temperature = hottest_ * (kColdest + left * left);
    if (hottest_ == 0) learn_heat(trial.value - present_.value);
    if (energy(trial) - energy(present_) > temperature * random_.exponential()) return walk_->take_back();
    present_ = trial;
    note(metrics);
    walk_->keep();
  }

  void note(const Metrics& metrics) {
    Score score = score_of(model_, metrics);
    std::fill(score.values.begin() + rank_ + 1, score.values.end(), Amount{});
    if (score >= best_) return;
    best_ = score;
    walk_->mark();
    has_news_ = true;
  }

  void offer(Meter& meter) {
    walk_->offer_marked();
    const std::int64_t steps = walk_->take_steps();
    meter.add(steps);
    steps_until_offer_ = steps * tuning::free_annealing::kSearchPerOffer;
    has_news_ = false;
  }

  const Problem& problem_;
  const Model& model_;
  std::unique_ptr<Walk> walk_;
  Score least_;
  const Incumbent& incumbent_;
  Random random_;
  /// By rank.
  std::vector<double> units_;
  /// The cycle's rank, which is kNone until some plan is feasible.
  int rank_ = kNone;
  /// The incumbent's score when the cycle began, and the best in the cycle up to its rank.
  Score limits_, best_;
  Standing present_;
  std::vector<double> rises_;
  double hottest_ = 0, penalty_ = 1;
  std::int64_t moves_ = 0, length_ = 0, next_length_, steps_until_offer_ = 0;
  bool has_news_ = false;
};

}  // namespace

std::unique_ptr<Heuristic> make_annealing(const Problem& problem, std::unique_ptr<Walk> walk, int moves_per_item,
                                          const Score& least, const Incumbent& incumbent, std::uint64_t seed) {
  return std::make_unique<Annealing>(problem, std::move(walk), moves_per_item, least, incumbent, seed);
}

}  // namespace shopc
