#include "solve/pareto.hpp"

#include <numeric>

#include "check/checker.hpp"
#include "evaluate/problem_of.hpp"
#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "problem/problem.hpp"
#include "solve/given_order.hpp"
#include "solve/slide.hpp"
#include "special/line/bounds/bounder.hpp"

namespace shopc {

namespace tuning::front {
/// A front is first sketched by this many quick searches, each with a share of what is left of the budget.
inline constexpr int kSketchPoints = 8;
inline constexpr double kSketchShare = 0.06;
inline constexpr std::int64_t kSketchStepsPerTaskAndJob = 2000, kMostSketchSteps = 2'000'000'000;
/// A shorter straight piece is walked step by step.
inline constexpr std::int64_t kFewestStepsToLeap = 4;
}  // namespace tuning::front

namespace {

FrontPoint point_of(const Solution& solution) { return {solution.plan, solution.schedule->metrics}; }

bool are_in_line(const FrontPoint& a, const FrontPoint& b, const FrontPoint& c) {
  const auto slope = [](const Metrics& from, const Metrics& to) {
    return (from.rental_cost - to.rental_cost).raw / (to.makespan - from.makespan).raw;
  };
  return a.slides_to_next && b.slides_to_next && slope(a.metrics, b.metrics) == slope(b.metrics, c.metrics);
}

class FrontSearch {
 public:
  FrontSearch(const Model& model, const SearchOptions& options, const Driver& driver)
      : model_(model), trial_(model), options_(options), driver_(driver) {}

  /// Quick searches along the whole range, so that a front that is cut short still shows all of it.
  void sketch(Budget& budget) {
    using namespace tuning::front;
    const std::int64_t tasks = std::int64_t{model_.job_count()} * model_.machine_count();
    const auto probe = [&](Objective first, Objective second, std::optional<Time> deadline) {
      Budget part(budget, kSketchShare,
                  std::min(kSketchStepsPerTaskAndJob * tasks * model_.job_count(), kMostSketchSteps));
      if (!budget.exhausted() && has_time(budget)) search({first, second}, deadline, part);
    };
    probe(Objective::kMakespan, Objective::kRentalCost, model_.deadline);
    probe(Objective::kRentalCost, Objective::kMakespan, model_.deadline);
    if (points_.size() < 2) return;
    const Time soonest = points_.front().metrics.makespan, range = points_.back().metrics.makespan - soonest;
    const Time step = step_between_deadlines();
    for (int point = 1; point < kSketchPoints; ++point)
      probe(Objective::kRentalCost, Objective::kMakespan,
            soonest + step * (range.raw / step.raw / kSketchPoints * point));
  }

  Front sweep(Budget& budget) {
    Front front;
    std::optional<FrontPoint> previous;
    for (std::optional<Time> deadline = model_.deadline; has_time(budget);) {
      front.solution = search({Objective::kRentalCost, Objective::kMakespan}, deadline, budget);
      front.complete = front.solution.status == Status::kInfeasible;
      if (front.solution.status != Status::kOptimal) break;
      if (!previous) front.step = step_between_deadlines();
      const FrontPoint found = point_of(front.solution);
      const bool is_one_step_on = previous && found.metrics.makespan + front.step == previous->metrics.makespan;
      previous = is_one_step_on && !found.plan.starts.empty() ? follow_slide(*previous, found, budget) : found;
      deadline = previous->metrics.makespan - front.step;
    }
    for (const FrontPoint& point : points_) {
      const int count = size_of(front.points);
      if (count >= 2 && are_in_line(front.points[count - 2], front.points.back(), point)) front.points.pop_back();
      front.points.push_back(point);
    }
    // The last search's bound is on its own objectives, not the model's.
    front.solution.bound.values = {};
    if (!points_.empty()) front.solution = choose(front, budget);
    front.solution.nodes = nodes_;
    budget.spend(0);
    if (!front.complete) front.solution.stop = budget.stop();
    return front;
  }

 private:
  [[nodiscard]] bool has_time(const Budget& budget) const { return points_.empty() || !budget.is_out_of_time(); }

  /// Needs a point.
  [[nodiscard]] Time step_between_deadlines() const {
    if (needs_free_engine(model_)) return problem_of(model_, points_.front().plan.route).grid();
    if (points_.front().plan.starts.empty()) return Time{1};
    Time step = time_grid(Line(model_, points_.front().plan.route));
    // A route decides which legs are travelled, and how work is split.
    if (model_.any_route && model_.machine_count() <= tuning::routes::kMostMachinesToList) {
      for_each_route(model_, [&](const Route& route) {
        if (const Line line(model_, route); !line.obstacle()) step.raw = std::gcd(step.raw, time_grid(line).raw);
        return true;
      });
    }
    return step;
  }

  Solution solve_from_points(const Model& model, Budget& budget) {
    options_.explains_conflicts = points_.empty();
    Solution solution = solve(model, options_, budget, driver_, [&](Search& running) {
      running.start();
      for (const FrontPoint& point : points_) running.offer(point.plan);
    });
    nodes_ += solution.nodes;
    return solution;
  }

  Solution search(std::vector<Goal> objectives, std::optional<Time> deadline, Budget& budget) {
    trial_.objectives = std::move(objectives);
    trial_.deadline = deadline;
    Solution solution = solve_from_points(trial_, budget);
    if (solution.schedule) keep(point_of(solution));
    return solution;
  }

  /// Whether no plan that ends between the two is below the line through them. Charging each plan the line's slope
  /// for all time past `sooner` makes that one search.
  bool is_lowest_line(const FrontPoint& later, const FrontPoint& sooner, Budget& budget) {
    Model tilted = model_;
    for (Job& job : tilted.jobs) job.due = sooner.metrics.makespan;
    const Amount rise = sooner.metrics.rental_cost - later.metrics.rental_cost;
    const Rate slope{static_cast<std::int64_t>(rise.raw / (later.metrics.makespan - sooner.metrics.makespan).raw)};
    Goal goal;
    goal.factor(Objective::kRentalCost) = kUnitRate;
    goal.factor(Objective::kMaxTardiness) = slope;
    goal.name = "rental_cost + " + text(slope) + " * max_tardiness";
    tilted.objectives = {goal};
    tilted.deadline = later.metrics.makespan;
    settle_tie_break(tilted);
    return solve_from_points(tilted, budget).bound.values.front() >= sooner.metrics.rental_cost;
  }

  /// `next` is the front's point one step before `last`. Returns the far end of any straight piece through them.
  FrontPoint follow_slide(const FrontPoint& last, FrontPoint next, Budget& budget) {
    // One order's curve bends only on the grid, so a plan halfway shows whether the whole step is straight.
    const Time step = last.metrics.makespan - next.metrics.makespan;
    const int parts = step.raw % 2 == 0 ? 2 : 1;
    if (parts == 1 && features_of(model_).has(Feature::kRentPeriods)) return next;
    trial_.deadline = next.metrics.makespan + Time{step.raw / parts};
    const Solution between = time_order(Line(trial_, next.plan.route), next.plan.order, options_, budget);
    if (!between.schedule || between.schedule->metrics.makespan != trial_.deadline) return next;
    const Amount saved = next.metrics.rental_cost - between.schedule->metrics.rental_cost;
    if (saved * parts != next.metrics.rental_cost - last.metrics.rental_cost) return next;
    next.slides_to_next = true;
    keep(next);

    Slide slide(model_, point_of(between), next);
    for (std::int64_t steps = slide.longest_run() / parts;
         steps >= tuning::front::kFewestStepsToLeap && !budget.exhausted(); steps /= 2) {
      FrontPoint end = slide.after(steps * parts).value();
      if (!is_lowest_line(last, end, budget)) continue;
      end.slides_to_next = true;
      std::erase_if(points_, [&](const FrontPoint& point) {
        return point.metrics.makespan > end.metrics.makespan && point.metrics.makespan < next.metrics.makespan;
      });
      keep(end);
      return end;
    }
    return next;
  }

  void keep(const FrontPoint& point) {
    const auto covers = [](const FrontPoint& a, const FrontPoint& b) {
      return a.metrics.makespan <= b.metrics.makespan && a.metrics.rental_cost <= b.metrics.rental_cost;
    };
    std::erase_if(points_, [&](const FrontPoint& other) { return covers(point, other); });
    if (std::ranges::any_of(points_, [&](const FrontPoint& other) { return covers(other, point); })) return;
    points_.push_back(point);
    std::ranges::sort(points_, {}, [](const FrontPoint& other) { return other.metrics.makespan; });
  }

  [[nodiscard]] Solution choose(const Front& front, Budget& budget) const {
    Solution solution;
    solution.status = Status::kFeasible;
    solution.plan = std::ranges::min_element(front.points, {}, [&](const FrontPoint& point) {
                      return score_of(model_, point.metrics);
                    })->plan;
    solution.schedule = checked(model_, schedule_for(model_, solution.plan));
    Model without_changes = model_;
    std::erase_if(without_changes.objectives,
                  [](const Goal& goal) { return goal.is_tie_break && goal.plain == Objective::kChanges; });
    if (front.complete && without_changes.minimizes_only_rent_or_makespan()) {
      const Score score = score_of(model_, solution.schedule->metrics);
      solution.status = Status::kOptimal;
      solution.bound = model_.progress ? listed_part(model_, score) : score;
    } else if (!budget.is_out_of_time() ||
               model_.operations.count() <= tuning::comparison::kMostOperationsToTryAnyway) {
      add_quick_bound(model_, solution, budget);
    } else {
      solution.bound = any_route_bound(model_);
    }
    return solution;
  }

  const Model& model_;
  Model trial_;
  SearchOptions options_;
  const Driver& driver_;
  std::vector<FrontPoint> points_;
  std::int64_t nodes_ = 0;
};

}  // namespace

Front pareto_front(const Model& model, const SearchOptions& options, Budget& budget, const Driver& driver) {
  FrontSearch search(model, options, driver);
  if (model.job_count() > kMostJobsForCanonicalPlan || model.chooses_times()) search.sketch(budget);
  return search.sweep(budget);
}

}  // namespace shopc
