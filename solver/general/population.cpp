#include "general/population.hpp"

#include "general/cycle.hpp"
#include "general/first_plans.hpp"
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
        proposer_(problem, incumbent),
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
    return true;
  }

 private:
  /// Where tasks pull each other, most lists that part a job's tasks have no valid times. So whole jobs move, and
  /// single tasks only in the short cycles and every other long one, for the plans that no order of jobs gives.
  Mover choose_mover() {
    if (!model_.allows_overtaking) return Mover::kJob;
    if (!problem_.pulls_steps_back() || timetable_.progress() > 0) return Mover::kTask;
    return timetable_.is_joint() || ++long_cycles_ % 2 == 1 ? Mover::kJob : Mover::kTask;
  }

  /// A plan on another route gives only its order.
  bool find_start(Walk& walk) {
    const Plan plan = incumbent_.plan();
    if (!plan.order.empty() && plan.route == problem_.route() && walk.go_near(plan)) return true;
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
    cycle_.emplace(problem_, timetable_.rank(), best, choose_mover(), random_);
    if (!find_start(cycle_->walk())) return timetable_.give_up_cycle();
    const double room = moves / problem_.task_count() / kMovesPerTaskAndMember;
    const int members = static_cast<int>(std::clamp<double>(room, 1, kMostMembers));
    // A short cycle would spend most of its time on taking plans in.
    trades_ = ring_.searchers > 1 && (timetable_.is_joint() || members > 1);
    cycle_->populate(members, problem_.task_count() <= kMostTasksForStrangers ? members - 1 : 0);
  }

  void trade_elites() {
    ring_.elites->post_to((ring_.searcher + 1) % ring_.searchers, cycle_->leader());
    const std::optional<Plan> plan = ring_.elites->take_for(ring_.searcher);
    if (plan && plan->route == problem_.route()) cycle_->take_in(*plan);
  }

  void offer(Meter& meter) {
    const TaskList news = cycle_->take_news();
    // An offer puts hires off, which may yet make it the best. That is worth trying only once in a cycle.
    if (cycle_->best() > incumbent_.score() && !timetable_.is_over()) return;
    proposer_.offer(news);
    const std::int64_t steps = proposer_.take_steps();
    meter.add(steps);
    steps_until_offer_ = steps * tuning::offers::kSearchPerOffer;
  }

  const Problem& problem_;
  const Model& model_;
  Incumbent& incumbent_;
  SearchRing ring_;
  Random random_;
  ListProposer proposer_;
  Timetable timetable_;
  std::optional<Cycle> cycle_;
  int long_cycles_ = 0;
  bool trades_ = false;
  std::int64_t steps_until_offer_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> make_population(const Problem& problem, const Score& least, Incumbent& incumbent,
                                           std::uint64_t seed, const SearchRing& ring) {
  return std::make_unique<Population>(problem, least, incumbent, seed, ring);
}

}  // namespace shopc
