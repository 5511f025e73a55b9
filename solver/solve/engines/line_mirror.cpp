#include "solve/engines/line_mirror.hpp"

#include "general/population.hpp"
#include "problem/ordering.hpp"
#include "search/list_proposer.hpp"
#include "solve/engines/free_turns.hpp"

namespace shopc {

namespace tuning::line_mirror {
/// Before CP-SAT, the line's own proof gets so many steps among all threads, unless it can go no further.
inline constexpr std::int64_t kStepsOfOwnProof = 400'000'000, kStepsIfStalled = 3'000'000;
}  // namespace tuning::line_mirror

namespace {

class MirroredSearch final : public Heuristic {
 public:
  MirroredSearch(LineMirror& mirror, std::shared_ptr<const PreparedShop> shop, std::unique_ptr<Heuristic> search)
      : mirror_(mirror), shop_(std::move(shop)), search_(std::move(search)) {}

  bool step(Meter& meter) override {
    mirror_.take_from_line(meter);
    const bool goes_on = search_->step(meter);
    mirror_.give_to_line();
    return goes_on;
  }

 private:
  LineMirror& mirror_;
  std::shared_ptr<const PreparedShop> shop_;
  std::unique_ptr<Heuristic> search_;
};

class MirroredTurns final : public OutsideSolver {
 public:
  MirroredTurns(LineMirror& mirror, Incumbent& line_best, Incumbent& free_best, int searchers,
                std::unique_ptr<OutsideSolver> turns)
      : mirror_(mirror),
        line_best_(line_best),
        free_best_(free_best),
        searchers_(searchers),
        turns_(std::move(turns)) {}

  bool work(Meter& meter, const std::optional<Score>& stalled_at) override {
    const Score best = line_best_.score();
    // Until a plan is feasible, the line's own search is after the earliest possible finish.
    if (!best.feasible()) return false;
    using namespace tuning::line_mirror;
    has_begun_ |= meter.total() >= (stalled_at ? kStepsIfStalled : kStepsOfOwnProof / searchers_);
    if (!has_begun_) return false;
    mirror_.take_from_line(meter);
    // The open work's bound says nothing of the plans that are found already.
    if (stalled_at) free_best_.raise_floor(std::min(best, *stalled_at));
    const bool is_working = turns_->work(meter, stalled_at);
    pass_on();
    return is_working;
  }

  void stop(Meter& meter) override {
    turns_->stop(meter);
    pass_on();
  }

 private:
  void pass_on() {
    mirror_.give_to_line();
    line_best_.raise_floor(free_best_.floor());
  }

  LineMirror& mirror_;
  Incumbent &line_best_, &free_best_;
  int searchers_;
  std::unique_ptr<OutsideSolver> turns_;
  bool has_begun_ = false;
};

}  // namespace

TaskList list_of_line_plan(const Problem& problem, const Plan& plan, std::span<const int> places) {
  TaskList list = list_in_order(problem, plan.order);
  const std::size_t row_length = plan.starts.size() / plan.order.size();
  for (int task = 0; task < problem.task_count() && !plan.starts.empty(); ++task)
    list.choices[task].not_before = plan.starts[problem.task(task).job * row_length +
                                                places[problem.modes_of(task).front().demand.first_resource]];
  return list;
}

void LineMirror::take_from_line(Meter& meter) {
  const int version = line_best_.version();
  if (taken_ == version || taken_.exchange(version) == version || line_best_.score() >= free_best_.score()) return;
  const Plan plan = line_best_.plan();
  const auto shop = shops_.get(plan.route);
  const Problem& problem = shop->problem;
  ListProposer proposer(problem, free_best_);
  proposer.offer(list_of_line_plan(problem, plan, indexes(problem.resource_count())));
  meter.add(proposer.take_steps());
}

void LineMirror::give_to_line() {
  const int version = free_best_.version();
  if (given_ == version || given_.exchange(version) == version || free_best_.score() >= line_best_.score()) return;
  const Plan plan = free_best_.plan();
  const auto shop = shops_.get(plan.route);
  const auto prepared = routes_.get(plan.route);
  const Line& line = prepared->line();
  std::vector<Time> starts(line.task_count());
  for (int task = 0; task < shop->problem.task_count(); ++task)
    starts[line.task_index(shop->problem.task(task).job, plan.placements[task].resource)] =
        plan.placements[task].start;
  Proposer(line, line_best_).offer(plan.order, starts);
}

std::unique_ptr<Heuristic> LineMirror::make_general_search(const Route& route, std::uint64_t seed, int searcher) {
  auto shop = shops_.get(route);
  const SearchRing ring{searcher, options_.searchers(), &line_best_.elites};
  auto search = make_population(shop->problem, shop->bounds.score, free_best_, seed, ring);
  return std::make_unique<MirroredSearch>(*this, std::move(shop), std::move(search));
}

std::unique_ptr<OutsideSolver> LineMirror::make_outside_solver(std::atomic<CpSatFault>& fault) {
  return std::make_unique<MirroredTurns>(*this, line_best_, free_best_, options_.searchers(),
                                         make_free_turns(shops_, free_best_, options_, fault));
}

}  // namespace shopc
