#include "general/population.hpp"

#include "evaluate/problem_of.hpp"
#include "general/cycle.hpp"
#include "general/first_plans.hpp"
#include "general/shift_choice.hpp"
#include "general/timetable.hpp"
#include "problem/ordering.hpp"
#include "search/list_proposer.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::population {
/// A cycle has as many members as can each get this many moves for each task.
inline constexpr double kMovesPerTaskAndMember = 500;
inline constexpr int kMostMembers = 32;
/// In a shop of so few tasks one move changes much, so few moves are kept, and a random list may well be near the
/// best.
inline constexpr int kMostTasksForStrangers = 20;
/// Another choice of overtime races against the present one for so many moves. It is given up after an eighth of
/// them, unless it leads or has made up a tenth of its arrears.
inline constexpr int kRaceMovesPerTask = 3, kLeastRaceMoves = 160, kMostRaceMoves = 2400;
/// Between races the search goes on for so many times their effort. That grows while they are lost.
inline constexpr double kLeastRest = 1, kRestGrowth = 1.15, kMostRest = 50;
inline constexpr std::int64_t kStepsToOpenATask = 300, kStepsToOpenShifts = 300'000;
}  // namespace tuning::population

namespace {

class Population final : public Heuristic {
 public:
  Population(const Problem& problem, const Score& least, Incumbent& incumbent, std::uint64_t seed,
             const SearchRing& ring)
      : problem_(problem),
        model_(problem.model()),
        incumbent_(incumbent),
        ring_(ring),
        random_(seed),
        timetable_(problem, least, incumbent, ring.searchers == 1) {}

  bool step(Meter& meter) override {
    if (timetable_.is_over()) {
      begin_cycle(meter.budget());
    } else {
      if (cycle_->step(timetable_.progress()) && trades_) trade_elites();
      timetable_.count_move(meter.budget());
    }
    const std::int64_t steps = cycle_->walk().take_steps();
    meter.add(steps);
    steps_until_offer_ -= steps;
    if (cycle_->has_news() && (steps_until_offer_ <= 0 || timetable_.is_over() || meter.stopped())) offer(meter);
    if (!model_.overtime.empty() && !timetable_.is_over() && (steps_until_race_ -= steps) <= 0)
      try_other_shifts(meter);
    return true;
  }

 private:
  [[nodiscard]] const Problem& in_hand() const { return opened_ ? *opened_ : problem_; }

  /// Null if the lists of the problem without overtime do not suit it.
  [[nodiscard]] std::unique_ptr<const Problem> opened_for(const Shifts& shifts) const {
    std::optional<Problem> opened = problem_with(model_, problem_.route(), shifts);
    if (!opened || opened->obstacle() || opened->mode_count() != problem_.mode_count()) return nullptr;
    return std::make_unique<const Problem>(*std::move(opened));
  }

  /// Whether the rival comes to a lower energy than the cycle, in as many moves.
  bool wins_race(Cycle& rival, Meter& meter) {
    using namespace tuning::population;
    const int moves = std::clamp(kRaceMovesPerTask * problem_.task_count(), kLeastRaceMoves, kMostRaceMoves);
    const auto energy_of = [&](Cycle& cycle) { return cycle_->walk().energy_of(cycle.walk().standing()); };
    double own = energy_of(*cycle_), other = energy_of(rival);
    const double arrears = other - own;
    for (int move = 1; move <= moves && !meter.stopped(); ++move) {
      cycle_->step(timetable_.progress());
      rival.step(timetable_.progress());
      meter.add(cycle_->walk().take_steps() + rival.walk().take_steps());
      lower_to(own, energy_of(*cycle_));
      lower_to(other, energy_of(rival));
      if (move == moves / 8 && other > own && other - own > 0.9 * arrears) break;
    }
    return other < own;
  }

  void try_other_shifts(Meter& meter) {
    using namespace tuning::population;
    const std::int64_t before = meter.total();
    const Shifts& bought = in_hand().model().shifts;
    cycle_->leader();
    // Another searcher's choice is worth a try too.
    Shifts shifts = random_.below(4) == 0 && incumbent_.version() > 0 ? incumbent_.plan().shifts : bought;
    if (shifts == bought) shifts = shifts_near(model_, bought, cycle_->walk().layout().metrics().makespan, random_);
    meter.add(kStepsToOpenShifts + kStepsToOpenATask * problem_.task_count());
    rest_ = std::min(rest_ * kRestGrowth, kMostRest);
    if (std::unique_ptr<const Problem> opened = shifts == bought ? nullptr : opened_for(shifts)) {
      auto rival = std::make_unique<Cycle>(*opened, timetable_.rank(), best_before_, mover_, random_);
      // Other shifts may pay only with another fleet, and no short race finds that from the present list.
      const bool is_stranger = problem_.task_count() <= kMostTasksForStrangers && random_.below(2) == 0;
      if (rival->walk().go_to(is_stranger ? any_list(problem_, random_) : cycle_->walk().list())) {
        rival->populate(1, 0);
        const bool wins = wins_race(*rival, meter);
        if (cycle_->has_news()) offer(meter);
        if (rival->best() < incumbent_.score()) ListProposer(*opened, incumbent_).offer(rival->take_news());
        if (wins) {
          cycle_ = std::move(rival);
          proposer_.emplace(*opened, incumbent_);
          opened_ = std::move(opened);
          cycle_->populate(members_, 0);
          rest_ = kLeastRest;
        }
      }
    }
    steps_until_race_ = static_cast<std::int64_t>(rest_ * static_cast<double>(meter.total() - before));
  }

  /// Where tasks pull each other, most lists that part a job's tasks have no valid times. So whole jobs move, and
  /// single tasks only in the short cycles and every other long one, for the plans that no order of jobs gives.
  Mover choose_mover() {
    if (!model_.allows_overtaking) return Mover::kJob;
    // Jobs in a row would take the places of tasks that are pinned or are to stay.
    const bool keeps_places =
        !model_.pins.empty() || model_.objectives[timetable_.rank()].counts(Objective::kChanges);
    if (!problem_.pulls_steps_back() || timetable_.progress() > 0 || keeps_places) return Mover::kTask;
    return timetable_.is_joint() || ++long_cycles_ % 2 == 1 ? Mover::kJob : Mover::kTask;
  }

  [[nodiscard]] bool is_in_hand(const Plan& plan) const {
    return plan.route == problem_.route() && plan.shifts == in_hand().model().shifts;
  }

  /// A plan on another route gives only its order.
  bool find_start(const Plan& plan, Walk& walk) {
    if (!plan.order.empty() && is_in_hand(plan) && walk.go_near(plan)) return true;
    if (!plan.order.empty()) {
      TaskList list = list_in_order(problem_, order_keeping(model_, plan.order, model_.precedences));
      list.rules.fills_gaps = model_.allows_overtaking;
      if (walk.go_to(list)) return true;
    }
    return walk.go_to(any_list(problem_, random_));
  }

  void begin_cycle(const Budget& budget) {
    using namespace tuning::population;
    const Score best = incumbent_.score();
    const double moves = timetable_.begin_cycle(best, budget);
    const Plan plan = incumbent_.plan();
    cycle_.reset();
    if (!proposer_ || plan.shifts != in_hand().model().shifts) {
      proposer_.reset();
      opened_ = plan.shifts.size() <= model_.shifts.size() ? nullptr : opened_for(plan.shifts);
      proposer_.emplace(in_hand(), incumbent_);
    }
    best_before_ = best;
    mover_ = choose_mover();
    cycle_ = std::make_unique<Cycle>(in_hand(), timetable_.rank(), best, mover_, random_);
    if (!find_start(plan, cycle_->walk())) return timetable_.give_up_cycle();
    const double room = moves / problem_.task_count() / kMovesPerTaskAndMember;
    const int members = members_ = static_cast<int>(std::clamp<double>(room, 1, kMostMembers));
    // A short cycle would spend most of its time on taking plans in.
    trades_ = ring_.searchers > 1 && (timetable_.is_joint() || members > 1);
    cycle_->populate(members, problem_.task_count() <= kMostTasksForStrangers ? members - 1 : 0);
  }

  void trade_elites() {
    ring_.elites->post_to((ring_.searcher + 1) % ring_.searchers, cycle_->leader());
    const std::optional<Plan> plan = ring_.elites->take_for(ring_.searcher);
    if (plan && is_in_hand(*plan)) cycle_->take_in(*plan);
  }

  void offer(Meter& meter) {
    const TaskList news = cycle_->take_news();
    // An offer puts hires off, which may yet make it the best. That is worth trying only once in a cycle.
    if (cycle_->best() > incumbent_.score() && !timetable_.is_over()) return;
    proposer_->offer(news);
    const std::int64_t steps = proposer_->take_steps();
    meter.add(steps);
    steps_until_offer_ = steps * tuning::offers::kSearchPerOffer;
  }

  const Problem& problem_;
  const Model& model_;
  Incumbent& incumbent_;
  SearchRing ring_;
  Random random_;
  /// With the shifts that the cycle has; null for none.
  std::unique_ptr<const Problem> opened_;
  std::optional<ListProposer> proposer_;
  Timetable timetable_;
  std::unique_ptr<Cycle> cycle_;
  /// Of the cycle.
  Score best_before_;
  Mover mover_ = Mover::kTask;
  int members_ = 1;
  double rest_ = tuning::population::kLeastRest;
  int long_cycles_ = 0;
  bool trades_ = false;
  std::int64_t steps_until_offer_ = 0, steps_until_race_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed, const SearchRing& ring) {
  return std::make_unique<Population>(problem, least, incumbent, seed, ring);
}

}  // namespace shopc
