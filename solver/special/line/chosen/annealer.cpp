#include "special/line/chosen/annealer.hpp"

#include "problem/ordering.hpp"
#include "search/order_moves.hpp"
#include "special/line/chosen/order_timer.hpp"
#include "special/line/heuristics/temperatures.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::annealing {
/// In the temperatures of iterated greedy. A cycle starts from the hottest, halved a few times at random.
inline constexpr double kHottest = 2, kColdest = 0.02, kWeightOfTimeInHand = 0.1, kLongestStretch = 64;
inline constexpr int kHeatHalvings = 3, kStretchSizes = 7;
inline constexpr std::int64_t kFirstCyclePerJob = 20, kCycleGrowthDivisor = 3;
inline constexpr int kMostJobsCounted = 50;
inline constexpr int kOrderMovePercent = 80, kWaitMoveOdds = 20, kLeapOdds = 10, kRehireMovePercent = 25;
inline constexpr int kMovesPerPenalty = 20;
inline constexpr double kPenaltyGrowth = 1.05, kLeastPenalty = 0.05, kMostPenalty = 1e4;
/// Between cycles, the best order's times are searched for about this part of a cycle.
inline constexpr std::int64_t kMovesPerExamination = 8, kMostTasksToRetime = 1'000'000;
}  // namespace tuning::annealing

namespace {

double as_double(Amount amount) { return static_cast<double>(amount.raw); }

class Annealer final : public Heuristic {
 public:
  Annealer(const Line& line, Incumbent& incumbent, Order start, const Score& bound, std::uint64_t seed)
      : line_(line),
        model_(line.model()),
        proposer_(line, incumbent),
        random_(seed),
        temperatures_(line),
        pass_(line),
        holder_(line),
        timer_(line),
        bound_(bound),
        counts_waiting_(model_.minimizes(Objective::kWaiting)),
        has_one_order_(has_one_order(model_)),
        moves_in_cycle_(tuning::annealing::kFirstCyclePerJob *
                        std::min(line.job_count(), tuning::annealing::kMostJobsCounted)) {
    current_.order = std::move(start);
    lift_limits();
  }

  bool step(Meter& meter) override {
    if (proposer_.has_news()) best_ = proposer_.incumbent().score();
    if (moves_left_ == 0) {
      begin_cycle(meter);
    } else {
      try_move();
    }
    meter.add(tuning::steps::kGreedyMove + tuning::steps::kGreedyMovePerJob * line_.task_count() +
              pass_.take_effort());
    return true;
  }

 private:
  struct State {
    Order order;
    /// By resource: how much longer than the least for its load the hire may be, and how much longer it is.
    std::vector<Time> slacks, used;
    Rehirer::Limits rehires;
    Time longest_wait = kNever;
    Metrics metrics;
  };

  [[nodiscard]] Time least_length(int resource) const {
    return line_.resource(resource).tariff.least_length(pass_.load(resource));
  }

  /// False if it has no plan. Offers the plan if it is the best so far.
  bool evaluate(State& state) {
    pass_.set_order(state.order);
    if (state.longest_wait < kNever) pass_.limit_waits(state.longest_wait);
    ranges_.assign(line_.resource_count(), {});
    for (const int resource : holder_.priced())
      if (state.slacks[resource] < kNever)
        ranges_[resource].longest = holder_.on_grid(
            line_.resource(resource).tariff.paid_length(least_length(resource) + state.slacks[resource]));
    pass_.rehirer().limits.swap(state.rehires);
    const Holder::Outcome outcome = holder_.hold_back(pass_, ranges_, kNever);
    pass_.rehirer().limits.swap(state.rehires);
    if (outcome == Holder::Outcome::kImpossible) return false;
    state.metrics = pass_.finish();
    if (state.metrics.makespan >= kNever) return false;
    state.metrics.rental_cost = holder_.rent();
    for (const int resource : holder_.rehired()) state.metrics.rental_cost += rehire_rent(resource);
    state.used.resize(line_.resource_count());
    for (const int resource : holder_.priced())
      state.used[resource] = holder_.length(resource) - least_length(resource);
    if (counts_waiting_) state.metrics = pass_.close_waits();
    if (score_of(model_, state.metrics) < best_) best_ = proposer_.offer(state.order, pass_.timeline().starts());
    return true;
  }

  [[nodiscard]] Amount rehire_rent(int resource) {
    if (!line_.resource(resource).pulled_up) return pass_.rehirer().rent(resource);
    Amount rent;
    for (const HireSpan& hire : pass_.timeline().hires(resource)) rent += hire.cost;
    return rent;
  }

  void lift_limits() {
    current_.slacks.assign(line_.resource_count(), kNever);
    current_.longest_wait = kNever;
    current_.rehires.assign(line_.resource_count(), {});
    for (const int resource : holder_.rehired()) current_.rehires[resource].emplace_back();
  }

  /// By how many temperatures it breaks its limits.
  [[nodiscard]] double breach(const Metrics& metrics) const {
    double sum = 0;
    if (model_.deadline && metrics.makespan > *model_.deadline)
      sum += as_double(to_amount(metrics.makespan - *model_.deadline)) / temperatures_.makespan;
    for (int rank = 0; rank < focus_; ++rank)
      if (const Amount over = metrics[model_.objectives[rank]] - best_.values[rank]; over.raw > 0)
        sum += as_double(over) / temperatures_.by_rank[rank];
    return sum;
  }

  /// In temperatures. Time in hand counts a little, since a later move can turn it into shorter hires.
  [[nodiscard]] double worsening(const Metrics& from, const Metrics& to) const {
    const Goal& goal = model_.objectives[focus_];
    const double own =
        to[goal] == from[goal] ? 0 : as_double(to[goal] - from[goal]) / temperatures_.by_rank[focus_];
    const double later = to.makespan == from.makespan
                             ? 0
                             : as_double(to_amount(to.makespan - from.makespan)) / temperatures_.makespan;
    return own + penalty_ * (breach(to) - breach(from)) + tuning::annealing::kWeightOfTimeInHand * later;
  }

  /// Between the grid and a few tasks, with all sizes alike.
  Time any_stretch() {
    const auto longest =
        static_cast<std::int64_t>(tuning::annealing::kLongestStretch * temperatures_.makespan / kScale);
    const int halvings = random_.below(tuning::annealing::kStretchSizes);
    return std::max(holder_.grid(), holder_.on_grid(Time{longest / 64 * random_.between(32, 64) >> halvings}));
  }

  Time changed_slack(int resource, Time least, Time used, bool shortens) {
    const Tariff& tariff = line_.resource(resource).tariff;
    // A counted date is longer than any stretch of work.
    if (!shortens)
      return capped(tariff.paid_length(least + used) - least + std::max(tariff.cycle(), any_stretch()));
    if (random_.below(tuning::annealing::kLeapOdds) == 0)
      return holder_.on_grid(Time{used.raw / 4 * random_.below(4)});
    const Time cheaper = holder_.on_grid(tariff.longest_for(tariff.price(least + used) - Amount{1}));
    return std::max(Time{}, std::min(cheaper - least, used - any_stretch()));
  }

  void change_slack(bool shortens) {
    const int once = size_of(holder_.priced()), chosen = random_.below(once + size_of(holder_.rehired()));
    if (chosen < once) {
      const int resource = holder_.priced()[chosen];
      trial_.slacks[resource] = changed_slack(resource, least_length(resource), current_.used[resource], shortens);
      return;
    }
    const int resource = holder_.rehired()[chosen - once];
    Rehirer::Limit& limit = trial_.rehires[resource][random_.below(size_of(trial_.rehires[resource]))];
    limit.slack = changed_slack(resource, limit.least, limit.used, shortens);
  }

  /// Cuts a hire in two, joins two, or moves the place between them.
  void change_rehire() {
    std::vector<Rehirer::Limit>& limits =
        trial_.rehires[holder_.rehired()[random_.below(size_of(holder_.rehired()))]];
    const int place = random_.below(line_.job_count()), way = random_.below(3);
    const auto next = std::ranges::upper_bound(limits, place, {}, &Rehirer::Limit::place), own = next - 1;
    if (own->place != place && (way == 0 || own == limits.begin())) {
      own->slack = random_.below(2) == 0 ? Time{} : own->used;
      limits.insert(next, {place, random_.below(2) == 0 ? Time{} : own->used});
    } else if (own != limits.begin() && way == 1) {
      (own - 1)->slack = random_.below(2) == 0 ? kNever : (own - 1)->used + own->used;
      limits.erase(own);
    } else if (own != limits.begin()) {
      const int last = (next == limits.end() ? line_.job_count() : next->place) - 1;
      own->place = std::clamp(own->place + (random_.below(2) == 0 ? 1 : -1), (own - 1)->place + 1, last);
    }
  }

  void change_trial() {
    using namespace tuning::annealing;
    const int kind = random_.below(100);
    if (counts_waiting_ && random_.below(kWaitMoveOdds) == 0) {
      const std::array<Time, 3> waits{Time{}, any_stretch(), kNever};
      trial_.longest_wait = waits[random_.below(size_of(waits))];
    } else if (!holder_.rehired().empty() && random_.below(100) < kRehireMovePercent) {
      change_rehire();
    } else if ((holder_.priced().empty() && holder_.rehired().empty()) ||
               (!has_one_order_ && kind < kOrderMovePercent)) {
      shake(model_, trial_.order, random_);
    } else {
      const int way = random_.below(3);
      if (way != 0) change_slack(false);
      if (way != 1) change_slack(true);
    }
  }

  void try_move() {
    using namespace tuning::annealing;
    --moves_left_;
    // Falls from hot to cold, quickly at first.
    const double left = static_cast<double>(moves_left_) / static_cast<double>(moves_in_cycle_);
    const double heat = kColdest + (hottest_ - kColdest) * left * left;
    trial_ = current_;
    change_trial();
    if (evaluate(trial_) && worsening(current_.metrics, trial_.metrics) <= heat * random_.exponential())
      std::swap(current_, trial_);
    if (moves_left_ % kMovesPerPenalty != 0) return;
    penalty_ = std::clamp(breach(current_.metrics) > 0 ? penalty_ * kPenaltyGrowth : penalty_ / kPenaltyGrowth,
                          kLeastPenalty, kMostPenalty);
  }

  void choose_focus() {
    const int last = size_of(model_.objectives) - 1;
    const Score bound = std::max(bound_, proposer_.incumbent().floor());
    focus_ = 0;
    if (!best_.feasible()) return;
    while (focus_ < last && best_.values[focus_] == bound.values[focus_]) ++focus_;
    // A rank that has stopped improving may be at its optimum, unproven.
    if (std::exchange(best_at_last_cycle_, best_).values[focus_] == best_.values[focus_])
      focus_ = random_.between(focus_, std::max(focus_, std::min(last, focus_ + 1)));
  }

  /// Takes over the lengths of the incumbent's hires.
  void follow(const Plan& plan) {
    current_.order = plan.order;
    pass_.set_order(plan.order);
    pass_.timeline().not_before = plan.starts;
    ranges_.assign(line_.resource_count(), {});
    holder_.hold_back(pass_, ranges_, kNever);
    for (const int resource : holder_.priced())
      current_.slacks[resource] = holder_.length(resource) - least_length(resource);
    current_.longest_wait = !pass_.finish().waiting && counts_waiting_ ? Time{} : kNever;
    for (const int resource : holder_.rehired()) pass_.rehirer().follow(pass_.timeline(), resource);
    current_.rehires = std::exchange(pass_.rehirer().limits, Rehirer::Limits(line_.resource_count()));
  }

  void begin_cycle(Meter& meter) {
    using namespace tuning::annealing;
    const Incumbent& incumbent = proposer_.incumbent();
    if (const Plan plan = incumbent.plan(); plan.route == line_.route() && incumbent.score() < kEndless) {
      const int examinations = static_cast<int>(
          std::min(moves_in_cycle_ / kMovesPerExamination, kMostTasksToRetime / line_.task_count()));
      if (plan.order != last_retimed_ && examinations > 0)
        timer_.offer_best(last_retimed_ = plan.order, {}, best_, examinations, proposer_, meter);
      if (const Plan retimed = incumbent.plan(); retimed.route == line_.route()) follow(retimed);
      best_ = incumbent.score();
    }
    choose_focus();
    if (!evaluate(current_)) {
      lift_limits();
      if (!evaluate(current_)) return shake(model_, current_.order, random_);
    }
    hottest_ = kHottest / (1 << random_.below(kHeatHalvings));
    moves_left_ = moves_in_cycle_ += moves_in_cycle_ / kCycleGrowthDivisor;
  }

  const Line& line_;
  const Model& model_;
  Proposer proposer_;
  Random random_;
  Temperatures temperatures_;
  ExactPass pass_;
  Holder holder_;
  OrderTimer timer_;
  HireRanges ranges_;
  Score bound_, best_ = kNoPlan, best_at_last_cycle_ = kNoPlan;
  bool counts_waiting_, has_one_order_;
  State current_, trial_;
  Order last_retimed_;
  int focus_ = 0;
  double penalty_ = 1, hottest_ = 0;
  std::int64_t moves_in_cycle_, moves_left_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_annealer(const Line& line, Incumbent& incumbent, const Order& start,
                                         const Score& bound, std::uint64_t seed) {
  return std::make_unique<Annealer>(line, incumbent, start, bound, seed);
}

}  // namespace shopc
