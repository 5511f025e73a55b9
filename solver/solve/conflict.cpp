#include "solve/conflict.hpp"

#include "evaluate/timing/time_grid.hpp"
#include "problem/ordering.hpp"
#include "problem/teams.hpp"
#include "solve/solve.hpp"

namespace shopc {

namespace tuning::conflict {
inline constexpr double kShareForOneQuestion = 0.2;
/// In the search for a smaller conflict than the first.
inline constexpr int kMostQuestions = 300;
inline constexpr std::int64_t kMostEffortToMeet = 200'000'000;
}  // namespace tuning::conflict

namespace {

/// Without the longest waits after jobs' last operations, which limit nothing.
std::vector<Restriction> telling_restrictions(const Model& model) {
  std::vector<char> is_last(model.operations.count());
  for (const JobId job : model.jobs.ids())
    if (model.jobs[job].has_steps || !(model.any_route || model.open_route))
      is_last[model.way_of(job, model.route).back()] = 1;
  std::vector<Restriction> all = restrictions_of(model);
  std::erase_if(all, [&](const Restriction& restriction) {
    return restriction.kind == Restriction::Kind::kLongestWait && is_last[restriction.index] != 0;
  });
  return all;
}

class ConflictFinder {
 public:
  /// Places in the list of all restrictions.
  using Set = std::vector<int>;

  ConflictFinder(const Model& model, const SearchOptions& options, Budget& budget)
      : model_(model),
        budget_(budget),
        grid_(grid_of(model).step()),
        all_(telling_restrictions(model)),
        options_{.seed = options.seed, .explains_conflicts = false} {}

  Obstacle run() {
    Set conflict = indexes(size_of(all_));
    conflict = conflict.empty() || is_conflict({}) ? Set{} : needed_among({}, conflict);
    Obstacle obstacle{.kind = Obstacle::Kind::kConflict};
    if (!has_doubts_) obstacle.size = shrink(conflict) ? Obstacle::Size::kSmallest : Obstacle::Size::kIrreducible;
    std::ranges::sort(conflict);
    obstacle.restrictions = picked(all_, conflict);
    // With the counts that there are, the earliest finish tells a planner more than that they are too few.
    std::vector<Restriction> others = obstacle.restrictions;
    std::erase_if(others, [](const Restriction& each) { return each.kind == Restriction::Kind::kCount; });
    const bool is_only_the_deadline = others == std::vector<Restriction>{{Restriction::Kind::kShopDeadline}};
    return is_only_the_deadline ? earliest_finish().value_or(obstacle) : obstacle;
  }

 private:
  [[nodiscard]] Model with_only(const Set& kept) const {
    std::vector<char> is_kept(all_.size());
    for (const int index : kept) is_kept[index] = 1;
    Model model = model_;
    // The time of a dropped restriction may be what makes the grid so fine.
    model.grid = grid_;
    // From the back, so that the precedences keep their numbers.
    for (int index = size_of(all_); index-- > 0;)
      if (is_kept[index] == 0) drop(all_[index], model);
    model.objectives = {Goal(Objective::kMakespan)};
    return model;
  }

  /// Nothing if there is no plan even without the shop's deadline, which is the first restriction.
  std::optional<Obstacle> earliest_finish() {
    Set others = indexes(size_of(all_));
    others.erase(others.begin());
    const Solution solution = solve(with_only(others), options_, budget_);
    if (solution.status == Status::kInfeasible && !others.empty()) return std::nullopt;
    return Obstacle{.kind = Obstacle::Kind::kDeadline,
                    .needed = std::max(*model_.deadline + Time{1},
                                       solution.bound.feasible() ? to_time(solution.bound.values.front()) : Time{}),
                    .offered = solution.schedule ? solution.schedule->metrics.makespan : kNever};
  }

  bool doubt() {
    has_doubts_ = true;
    return false;
  }

  /// True only if that is proven.
  bool is_conflict(const Set& set) {
    if (budget_.exhausted() || budget_.is_out_of_time()) return doubt();
    const Model model = with_only(set);
    // With no limit on a count there may be too many ways to choose among the copies.
    if (!can_staff_all_steps(model)) return doubt();
    Budget share(budget_, tuning::conflict::kShareForOneQuestion);
    const std::optional<bool> is_feasible = has_feasible_plan(model, options_.seed, share);
    if (is_feasible != true) return is_feasible.has_value() || doubt();
    std::vector<char>& is_outside = remainders_.emplace_back(all_.size(), 1);
    for (const int index : set) is_outside[index] = 0;
    return false;
  }

  /// `held` and `candidates` together are a conflict, and `held` alone is not known to be. Returns the candidates
  /// that it takes.
  Set needed_among(const Set& held, const Set& candidates) {
    if (candidates.size() == 1) return candidates;
    const auto joined = [](Set set, const Set& more) {
      set.insert(set.end(), more.begin(), more.end());
      return set;
    };
    const auto middle = candidates.begin() + size_of(candidates) / 2;
    const Set front(candidates.begin(), middle), back(middle, candidates.end());
    if (is_conflict(joined(held, front))) return needed_among(held, front);
    Set from_back = needed_among(joined(held, front), back);
    if (is_conflict(joined(held, from_back))) return from_back;
    return joined(needed_among(joined(held, from_back), front), from_back);
  }

  /// Extends `set` to at most `most` members that meet every remainder.
  bool meets_remainders(Set& set, int most) {
    const std::vector<char>* missed = nullptr;
    for (const std::vector<char>& is_outside : remainders_) {
      const bool is_met = std::ranges::any_of(set, [&](int index) { return is_outside[index] != 0; });
      if (!is_met && (missed == nullptr || std::ranges::count(is_outside, 1) < std::ranges::count(*missed, 1)))
        missed = &is_outside;
    }
    if (missed == nullptr) return true;
    effort_left_ -= size_of(remainders_) * size_of(all_);
    for (int index = 0; index < size_of(all_) && size_of(set) < most && effort_left_ > 0; ++index) {
      if ((*missed)[index] == 0) continue;
      set.push_back(index);
      if (meets_remainders(set, most)) return true;
      set.pop_back();
    }
    return false;
  }

  /// Whether it is proven that no conflict is smaller than the result.
  bool shrink(Set& conflict) {
    for (int most = 1, questions = 0; most < size_of(conflict);) {
      Set trial;
      const bool is_found = meets_remainders(trial, most);
      if (effort_left_ <= 0 || has_doubts_ || questions > tuning::conflict::kMostQuestions) return false;
      if (!is_found) {
        ++most;
      } else if (is_conflict(trial)) {
        conflict = trial;
      } else {
        ++questions;
      }
    }
    return true;
  }

  const Model& model_;
  Budget& budget_;
  Time grid_;
  std::vector<Restriction> all_;
  SearchOptions options_;
  /// For each set that is known to be feasible: by restriction, whether it lies outside.
  std::vector<std::vector<char>> remainders_;
  std::int64_t effort_left_ = tuning::conflict::kMostEffortToMeet;
  /// Whether some question was left without an answer.
  bool has_doubts_ = false;
};

}  // namespace

std::optional<bool> has_feasible_plan(Model model, std::uint64_t seed, Budget& budget) {
  // Above every feasible score with one objective, and below every other.
  constexpr Score kAnyFeasible{{}, {to_amount(kNever)}};
  model.objectives = {Goal(Objective::kMakespan)};
  Search search(model, {.seed = seed, .explains_conflicts = false}, budget);
  search.settle_for(kAnyFeasible);
  search.start();
  run_locally(search);
  if (!search.bound().feasible()) return false;
  return search.incumbent().score().feasible() ? std::optional(true) : std::nullopt;
}

Obstacle smallest_conflict(const Model& model, const SearchOptions& options, Budget& budget) {
  return ConflictFinder(model, options, budget).run();
}

}  // namespace shopc
