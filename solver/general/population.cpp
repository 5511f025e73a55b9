#include "general/population.hpp"

#include "general/aim.hpp"
#include "general/list_moves.hpp"
#include "search/pricer.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::population {
/// In the units of an Aim.
inline constexpr double kHottest = 2, kColdest = 0.25;
/// No one knows how long the run will be, so the search cools again and again, each time more slowly. In a large
/// shop the first cycle counts only so many tasks, or it would never cool.
inline constexpr double kFirstMovesPerTask = 15, kCycleGrowth = 1.6;
inline constexpr int kMostTasksCounted = 400;
/// A cycle has as many members as can each get this many moves for each task.
inline constexpr double kMovesPerTaskAndMember = 100;
inline constexpr int kMostMembers = 32, kSelectionsInACycle = 40;
inline constexpr int kBackwardPercent = 25;
/// A move that fails by less than this gets a backward pass to mend it.
inline constexpr double kNearMiss = 6;
/// The price of a fault rises while plans have one, and falls while they do not.
inline constexpr double kFirstPenalty = 2, kPenaltyGrowth = 1.001, kLeastPenalty = 0.1, kMostPenalty = 1e4;
inline constexpr std::int64_t kStepsPerMove = 100, kSearchPerOffer = 20;
}  // namespace tuning::population

namespace {

/// The seasons in which a plan uses its hired resources. One that it does not use has none.
std::vector<Dispatch::Season> seasons_of(const Problem& problem, const Plan& plan) {
  std::vector<Dispatch::Season> seasons(problem.resource_count(), {kNever, {}});
  for (int task = 0; task < problem.task_count(); ++task) {
    const Placement& placement = plan.placements[task];
    const Problem::Mode& mode = problem.mode(problem.mode_on(task, placement.resource));
    const QuickCalendar& calendar = *problem.resource(placement.resource).calendar;
    lower_to(seasons[placement.resource].from, calendar.retreat(placement.start, mode.lead));
    raise_to(seasons[placement.resource].until, calendar.exact().advance(placement.start, mode.work));
  }
  for (int resource = 0; resource < problem.resource_count(); ++resource) {
    if (seasons[resource].from >= kNever) seasons[resource] = {{}, {}};
    if (problem.resource(resource).tariff == nullptr) seasons[resource] = {};
  }
  return seasons;
}

class Population final : public Heuristic {
 public:
  Population(const Problem& problem, const Score& least, Incumbent& incumbent, std::uint64_t seed)
      : problem_(problem),
        model_(problem.model()),
        least_(least),
        incumbent_(incumbent),
        random_(seed),
        builder_(problem),
        moves_(problem, random_),
        pricer_(problem),
        next_length_(tuning::population::kFirstMovesPerTask *
                     std::min(problem.task_count(), tuning::population::kMostTasksCounted)) {}

  bool step(Meter& meter) override {
    using namespace tuning::population;
    if (made_ < length_) {
      try_move(members_[made_ % members_.size()]);
      if (++made_ % std::max<std::int64_t>(1, length_ / kSelectionsInACycle) == 0) select();
    } else {
      begin_cycle();
      meter.add(tuning::steps::kOfferFreeTask * problem_.task_count());
    }
    const std::int64_t steps = kStepsPerMove + builder_.take_steps();
    meter.add(steps);
    steps_until_offer_ -= steps;
    if (news_ && (steps_until_offer_ <= 0 || made_ >= length_ || meter.stopped())) offer(meter);
    return true;
  }

 private:
  struct Member {
    TaskList list;
    Layout layout;
    Aim::Standing standing;
    /// These follow from the layout, and are worked out when a move first needs them.
    bool knows_slack = false, knows_latest_order = false;
    Aim::Slack slack;
    std::vector<int> latest_order;
  };

  [[nodiscard]] double energy(const Member& member) const {
    return member.standing.value + penalty_ * member.standing.fault;
  }

  [[nodiscard]] double temperature() const {
    using namespace tuning::population;
    const double left = 1 - static_cast<double>(made_) / static_cast<double>(length_);
    return kColdest + (kHottest - kColdest) * left * left;
  }

  /// The first that is not known to be as low as it can be.
  [[nodiscard]] int open_rank(const Score& best) const {
    const Score floor = incumbent_.floor();
    int rank = 0;
    for (bool is_proven = true; best.feasible() && rank + 1 < size_of(model_.objectives); ++rank) {
      is_proven &= floor.values[rank] == best.values[rank];
      if (!is_proven && best.values[rank] > least_.values[rank]) break;
    }
    return rank;
  }

  /// False if its list makes no plan, or one whose value is surely above `most`.
  bool measure(Member& member, std::optional<double> most = {}) {
    member.knows_slack = member.knows_latest_order = false;
    if (!builder_.build(member.list, aim_->counts_rent(), member.layout,
                        most ? aim_->most_tardiness(*most) : std::nullopt))
      return false;
    member.standing = aim_->standing_of(member.layout);
    return true;
  }

  std::optional<Member> member_from(const Plan& plan) {
    const std::optional<Arrangement> arrangement = arrangement_of(problem_, plan);
    if (!arrangement) return std::nullopt;
    Member member;
    member.list = {arrangement->list, arrangement->modes,
                   aim_->counts_rent() ? seasons_of(problem_, plan)
                                       : std::vector<Dispatch::Season>(problem_.resource_count())};
    return measure(member) ? std::optional(std::move(member)) : std::nullopt;
  }

  /// The best plan of all searches takes the last place, and any new ones.
  void begin_cycle() {
    using namespace tuning::population;
    if (incumbent_.version() == 0) return;
    const Score best = incumbent_.score();
    const int rank = open_rank(best);
    if (aim_ && aim_->rank() != rank) {
      members_.clear();
      next_length_ = kFirstMovesPerTask * std::min(problem_.task_count(), kMostTasksCounted);
    }
    aim_.emplace(problem_, rank, best);
    if (const std::optional<Member> leader = member_from(incumbent_.plan())) {
      const double room = next_length_ / problem_.task_count() / kMovesPerTaskAndMember;
      members_.resize(static_cast<std::size_t>(std::clamp<double>(room, 1, kMostMembers)), *leader);
      members_.back() = *leader;
    }
    if (members_.empty()) return;
    best_ = kNoPlan;
    made_ = 0;
    length_ = static_cast<std::int64_t>(next_length_);
    next_length_ *= kCycleGrowth;
  }

  void try_move(Member& member) {
    using namespace tuning::population;
    penalty_ = std::clamp(member.standing.fault > 0 ? penalty_ * kPenaltyGrowth : penalty_ / kPenaltyGrowth,
                          kLeastPenalty, kMostPenalty);
    if (!std::exchange(member.knows_slack, true)) aim_->find_slack(member.layout, member.slack);
    const bool goes_backward = random_.below(100) < kBackwardPercent;
    if (goes_backward && !std::exchange(member.knows_latest_order, true))
      builder_.order_by_latest_starts(member.list, member.layout, member.slack.free_until, member.latest_order);
    trial_.list = member.list;
    if (goes_backward) trial_.list.tasks = member.latest_order;
    if (!moves_.change(trial_.list, member.layout, member.slack.costly)) return;

    const double limit = energy(member) + temperature() * random_.exponential();
    if (!measure(trial_, limit + kNearMiss) || energy(trial_) > limit + kNearMiss) return;
    if (energy(trial_) > limit && !mend_trial(member, limit)) return;
    std::swap(member, trial_);
    note(member);
  }

  /// The jobs that a move has delayed get their old ends back, and others step aside for them.
  bool mend_trial(const Member& before, double limit) {
    ByJob<Time>& ends = trial_.slack.free_until;
    aim_->find_slack(trial_.layout, trial_.slack);
    for (const JobId job : model_.jobs.ids()) lower_to(ends[job], before.slack.free_until[job]);
    builder_.order_by_latest_starts(trial_.list, trial_.layout, ends, trial_.list.tasks);
    return measure(trial_, limit) && energy(trial_) <= limit;
  }

  void note(const Member& member) {
    const Score score = aim_->score_of(member.layout);
    if (score >= best_) return;
    best_ = score;
    // Hires that are put off or split may cost less than the builder reckons.
    if (score < incumbent_.score() || aim_->counts_rent())
      builder_.write(member.list, member.layout, news_.emplace(problem_));
  }

  /// The best take the places of the worst quarter, which is rounded at random.
  void select() {
    std::ranges::stable_sort(members_, {}, [&](const Member& member) { return energy(member); });
    const int replaced = std::min(size_of(members_) / 2, (size_of(members_) + random_.below(4)) / 4);
    std::copy_n(members_.begin(), replaced, members_.end() - replaced);
  }

  void offer(Meter& meter) {
    pricer_.offer(*news_, incumbent_, &meter.budget());
    news_.reset();
    const std::int64_t steps = pricer_.take_steps();
    meter.add(steps);
    steps_until_offer_ = steps * tuning::population::kSearchPerOffer;
  }

  const Problem& problem_;
  const Model& model_;
  Score least_;
  Incumbent& incumbent_;
  Random random_;
  Builder builder_;
  ListMoves moves_;
  Pricer pricer_;
  std::optional<Aim> aim_;
  std::vector<Member> members_;
  Member trial_;
  /// The best score of the cycle, and its plan until that is offered.
  Score best_;
  std::optional<Arrangement> news_;
  double penalty_ = tuning::population::kFirstPenalty;
  /// In moves.
  double next_length_;
  std::int64_t made_ = 0, length_ = 0;
  std::int64_t steps_until_offer_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed) {
  if (!Builder::takes(problem) || problem.model().minimizes(Objective::kWaiting)) return nullptr;
  return std::make_unique<Population>(problem, least, incumbent, seed);
}

}  // namespace shopc
