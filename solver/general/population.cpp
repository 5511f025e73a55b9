#include "general/population.hpp"

#include "general/cycle.hpp"
#include "problem/ordering.hpp"
#include "search/list_proposer.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::population {
/// One thread may not look at the clock, so it cools again and again, each time more slowly. In a large shop the
/// first cycle counts only so many tasks, or it would never cool.
inline constexpr double kFirstMovesPerTask = 10, kCycleGrowth = 1.6;
inline constexpr int kMostTasksCounted = 400;
/// Several do the same for this share of the time limit. They then cool once together, until that share.
inline constexpr double kJointCycleFrom = 0.05, kJointCycleUntil = 0.95;
/// A cycle has as many members as can each get this many moves for each task.
inline constexpr double kMovesPerTaskAndMember = 100;
inline constexpr int kMostMembers = 32;
/// After each cycle on the first open objective, each later one gets a cycle of this share of its length. The
/// earlier ones leave little room, so it begins cooler.
inline constexpr double kLaterShare = 0.25, kTieBreakShare = 0.05, kLaterProgress = 0.5;
inline constexpr int kMovesPerLookAtClock = 32;
}  // namespace tuning::population

namespace {

class Population final : public Heuristic {
 public:
  Population(const Problem& problem, const Score& least, Incumbent& incumbent, std::uint64_t seed, int searcher,
             int searchers)
      : problem_(problem),
        model_(problem.model()),
        least_(least),
        incumbent_(incumbent),
        searcher_(searcher),
        random_(seed),
        proposer_(problem, incumbent),
        seen_elites_(searchers) {}

  bool step(Meter& meter) override {
    if (cycle_ && progress_ < 1) {
      if (cycle_->step(progress_) && joint_) trade_elites();
      advance(meter.budget());
    } else {
      begin_cycle(meter.budget());
    }
    const std::int64_t steps = cycle_->walk().take_steps();
    meter.add(steps);
    steps_until_offer_ -= steps;
    if (cycle_->news && (steps_until_offer_ <= 0 || progress_ >= 1 || meter.stopped())) offer(meter);
    return true;
  }

 private:
  [[nodiscard]] bool is_settled(int rank, const Score& best) const {
    const Score floor = incumbent_.floor();
    return best.values[rank] <= least_.values[rank] ||
           std::equal(floor.values.begin(), floor.values.begin() + rank + 1, best.values.begin());
  }

  /// The first from `rank` on that is not known to be as low as it can be, or kNone.
  [[nodiscard]] int open_rank_from(int rank, const Score& best) const {
    if (!best.feasible()) return rank == 0 ? 0 : kNone;
    while (rank < size_of(model_.objectives) && is_settled(rank, best)) ++rank;
    return rank < size_of(model_.objectives) ? rank : kNone;
  }

  /// Sets the rank, and returns the cycle's length in moves.
  double choose_cycle(const Score& best, const Budget& budget) {
    using namespace tuning::population;
    const int first_open = std::max(0, open_rank_from(0, best));
    const bool follows_lead = rank_ != kNone && first_open == lead_rank_;
    const int later = follows_lead ? open_rank_from(rank_ + 1, best) : kNone;
    rank_ = later == kNone ? first_open : later;
    progress_ = later == kNone ? 0 : kLaterProgress;
    joint_ = false;
    if (later != kNone)
      return lead_length_ * (model_.objectives[later].is_tie_break ? kTieBreakShare : kLaterShare);
    lead_rank_ = first_open;
    lead_length_ = follows_lead ? lead_length_ * kCycleGrowth
                                : kFirstMovesPerTask * std::min(problem_.task_count(), kMostTasksCounted);
    const std::optional<double> used = size_of(seen_elites_) > 1 ? budget.share_of_time_used() : std::nullopt;
    if (!used || *used < kJointCycleFrom) return lead_length_;
    if (*used >= kJointCycleUntil) progress_ = kLaterProgress;
    if (*used >= kJointCycleUntil) return lead_length_;
    joint_ = true;
    joint_from_ = *used;
    return static_cast<double>(moves_) * (kJointCycleUntil - *used) / *used;
  }

  /// A plan on another route gives only its order.
  bool find_start(Walk& walk) {
    Plan plan = incumbent_.plan();
    if (plan.route == problem_.route() && !plan.placements.empty() && walk.go_near(plan)) return true;
    if (plan.order.empty() || has_failed_to_start_) {
      plan.order = model_.jobs.ids().list();
      random_.shuffle(plan.order);
    }
    TaskList list = list_in_order(problem_, order_keeping(model_, plan.order, model_.precedences));
    list.rules.fills_gaps = model_.allows_overtaking && (!has_failed_to_start_ || random_.below(2) == 0);
    return walk.go_to(list);
  }

  void begin_cycle(const Budget& budget) {
    using namespace tuning::population;
    const Score best = incumbent_.score();
    const double length = choose_cycle(best, budget);
    progress_per_move_ = (1 - progress_) / length;
    has_failed_to_start_ = !find_start(cycle_.emplace(problem_, rank_, best, random_).walk());
    if (has_failed_to_start_) {
      progress_ = 1;
      rank_ = kNone;
      return;
    }
    const double room = length / problem_.task_count() / kMovesPerTaskAndMember;
    cycle_->populate(static_cast<int>(std::clamp<double>(room, 1, kMostMembers)));
  }

  void advance(const Budget& budget) {
    using namespace tuning::population;
    const bool looks_up = ++moves_ % kMovesPerLookAtClock == 0;
    if (!joint_) {
      progress_ += progress_per_move_;
      // It gives way to the joint cycle.
      if (looks_up && size_of(seen_elites_) > 1 && joint_from_ == 0 &&
          budget.share_of_time_used() > kJointCycleFrom)
        progress_ = 1;
    } else if (looks_up) {
      progress_ = (*budget.share_of_time_used() - joint_from_) / (kJointCycleUntil - joint_from_);
      if (const Score best = incumbent_.score(); best.feasible() && is_settled(rank_, best)) progress_ = 1;
    }
  }

  void trade_elites() {
    incumbent_.elites.post(searcher_, cycle_->leader());
    const int searchers = size_of(seen_elites_),
              other = (searcher_ + random_.between(1, searchers - 1)) % searchers;
    const std::optional<Plan> plan = incumbent_.elites.news_from(other, seen_elites_[other]);
    if (plan && plan->route == problem_.route()) cycle_->take_in(*plan);
  }

  void offer(Meter& meter) {
    const std::optional<TaskList> news = std::exchange(cycle_->news, std::nullopt);
    if (cycle_->best > incumbent_.score() && progress_ < 1) return;
    proposer_.offer(*news);
    const std::int64_t steps = proposer_.take_steps();
    meter.add(steps);
    steps_until_offer_ = steps * tuning::offers::kSearchPerOffer;
  }

  const Problem& problem_;
  const Model& model_;
  Score least_;
  Incumbent& incumbent_;
  int searcher_;
  Random random_;
  ListProposer proposer_;
  std::optional<Cycle> cycle_;
  int rank_ = kNone, lead_rank_ = kNone;
  double lead_length_ = 0;
  double progress_ = 0, progress_per_move_ = 0;
  bool joint_ = false, has_failed_to_start_ = false;
  double joint_from_ = 0;
  /// By searcher.
  std::vector<int> seen_elites_;
  std::int64_t moves_ = 0, steps_until_offer_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed, int searcher, int searchers) {
  return std::make_unique<Population>(problem, least, incumbent, seed, searcher, searchers);
}

}  // namespace shopc
