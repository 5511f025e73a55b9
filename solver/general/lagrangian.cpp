#include "general/lagrangian.hpp"

#include <utility>

#include "general/slotted_shop.hpp"
#include "problem/ordering.hpp"

namespace shopc {

namespace tuning::lagrangian {
/// With more, its slots would be longer than the tasks.
inline constexpr int kMostLinks = 10'000;
/// A stride is this share of the one that would reach the best plan's value (Polyak). It shrinks after so many
/// rounds without a gain, and the search ends at the last.
inline constexpr double kFirstStride = 0.5, kStrideFading = 0.7, kLastStride = 0.005;
inline constexpr int kPatience = 30;
/// The part of the last direction that is kept, against zigzags.
inline constexpr double kMomentum = 0.92;
inline constexpr std::int64_t kStepsToPrepareASlot = 10;
}  // namespace tuning::lagrangian

namespace {

/// It prices only a job's own chain of tasks, and holds for these features, since they only forbid plans. Under an
/// open or free route that chain is not fixed, and units may share one task.
constexpr Features kPriced = kOneHireTerms | kLatenessAndSums |
                             Features{Feature::kSetups,
                                      Feature::kTransport,
                                      Feature::kChangeovers,
                                      Feature::kWindows,
                                      Feature::kNoIdle,
                                      Feature::kSkips,
                                      Feature::kReleases,
                                      Feature::kDueTimes,
                                      Feature::kWeights,
                                      Feature::kBlocks,
                                      Feature::kGroups,
                                      Feature::kDeadline,
                                      Feature::kRent,
                                      Feature::kRentPeriods,
                                      Feature::kRehire,
                                      Feature::kAlternatives,
                                      Feature::kLongestWaits,
                                      Feature::kOvertaking,
                                      Feature::kCopies,
                                      Feature::kSteps,
                                      Feature::kBlocking,
                                      Feature::kPrecedences,
                                      Feature::kJobDeadlines,
                                      Feature::kHolds,
                                      Feature::kCounted,
                                      Feature::kOwnCalendars,
                                      Feature::kLinks,
                                      Feature::kLinkWaits,
                                      Feature::kChosenFromZero,
                                      Feature::kRentalCheapest,
                                      Feature::kRentalTogether,
                                      Feature::kRentalFromStart,
                                      Feature::kMinimizesRent,
                                      Feature::kMinimizesMakespan,
                                      Feature::kMinimizesWaiting,
                                      Feature::kMinimizesFlowTime,
                                      Feature::kMinimizesTardiness};

class Lagrangian final : public Heuristic {
 public:
  Lagrangian(const Problem& problem, std::span<const Time> heads, Incumbent& incumbent)
      : problem_(problem),
        model_(problem.model()),
        heads_(heads),
        incumbent_(incumbent),
        to_go_(problem.mode_count()) {}

  bool step(Meter& meter) override {
    using namespace tuning::lagrangian;
    if (!slotted_) return prepare(meter);
    const Score best = incumbent_.score();
    std::int64_t bound = -sum_prices();
    for (const JobId job : model_.jobs.ids()) bound += take_cheapest_way(job);
    meter.add(std::exchange(steps_, 0));
    note(bound);
    const double target = static_cast<double>(best.values.front().raw) / static_cast<double>(slotted_->unit().raw) *
                          static_cast<double>(slotted_->parts());
    return stride_ >= kLastStride && incumbent_.floor().values.front() < best.values.front() &&
           move_prices(target - static_cast<double>(bound));
  }

 private:
  using Costs = SlottedShop::Costs;
  /// All by slot.
  struct Market {
    int copies = 0;
    std::vector<double> prices, direction;
    /// The whole prices of the slots before each.
    Costs sums;
    std::vector<int> uses;
  };

  bool prepare(Meter& meter) {
    const Plan plan = incumbent_.plan();
    Time last_start;
    for (const Placement& placement : plan.placements) raise_to(last_start, placement.start);
    slotted_ =
        SlottedShop::of(problem_, heads_, capped(last_start + Time{last_start.raw / 4} + problem_.mean_work()));
    for (MachineId machine{0}; slotted_ && machine < model_.machine_count(); ++machine) {
      const int slots = slotted_->slots(machine);
      markets_.push_back({model_.machines[machine].count, std::vector<double>(slots), std::vector<double>(slots),
                          Costs(slots + 1), std::vector<int>(slots)});
    }
    if (slotted_)
      meter.add(tuning::lagrangian::kStepsToPrepareASlot * SlottedShop::count_links(problem_) *
                size_of(markets_.front().prices));
    return slotted_.has_value();
  }

  /// Begins a round. Returns the price of all capacity.
  std::int64_t sum_prices() {
    std::int64_t total = 0;
    for (Market& market : markets_) {
      for (int slot = 0; slot < size_of(market.prices); ++slot)
        market.sums[slot + 1] = market.sums[slot] + static_cast<std::int64_t>(market.prices[slot]);
      total += market.sums.back() * market.copies;
      std::ranges::fill(market.uses, 0);
    }
    return total;
  }

  /// By the slot at which a task ends in `mode`: the least that the rest of its job costs.
  const Costs& costs_after(int task, const SlottedShop::Choice& choice) {
    if (choice.next_starts.empty()) return choice.end_costs;
    after_.assign(slotted_->slots(choice.machine) + 1, INT64_MAX);
    for (int next = 0; next < size_of(choice.next_starts); ++next) {
      const Costs& to_go = to_go_[problem_.task(task + 1).first_mode + next];
      const std::vector<int>& starts = *choice.next_starts[next];
      for (int slot = choice.first_start; slot < size_of(after_); ++slot)
        lower_to(after_[slot], to_go[starts[slot]]);
      steps_ += size_of(after_) / 2;
    }
    return after_;
  }

  /// Sets, by slot, the least that the job costs from this task on if it starts there or later.
  void find_costs_to_go(int task, int mode) {
    const SlottedShop::Choice& choice = slotted_->choice(mode);
    const Costs &sums = markets_[choice.machine].sums, &after = costs_after(task, choice);
    const int last = size_of(sums) - 1;
    Costs& to_go = to_go_[mode];
    to_go.resize(last + 1);
    // From the last slot on, even the setup may lie where time is free.
    std::int64_t least = to_go[last] = after[last];
    for (int start = last; start-- > choice.first_start;) {
      const int end = std::min(last, start + choice.work);
      to_go[start] = least = std::min(least, sums[end] - sums[start - choice.lead] + after[end]);
    }
    std::fill_n(to_go.begin(), choice.first_start, least);
    steps_ += last / 2;
  }

  /// Counts the slots that it uses, and returns its cost.
  std::int64_t take_cheapest_way(JobId job) {
    for (int task = problem_.end_task(job); task-- > problem_.first_task(job);)
      for (int mode = problem_.task(task).first_mode; mode < problem_.task(task).end_mode; ++mode)
        find_costs_to_go(task, mode);
    std::int64_t cost = 0;
    const SlottedShop::Choice* previous = nullptr;
    for (int task = problem_.first_task(job), end = 0; task < problem_.end_task(job); ++task) {
      const int first = problem_.task(task).first_mode;
      const auto ready_in = [&](int mode) {
        return std::max(slotted_->choice(mode).first_start,
                        previous == nullptr ? 0 : (*previous->next_starts[mode - first])[end]);
      };
      int chosen = first;
      for (int mode = first + 1; mode < problem_.task(task).end_mode; ++mode)
        if (to_go_[mode][ready_in(mode)] < to_go_[chosen][ready_in(chosen)]) chosen = mode;
      const Costs& to_go = to_go_[chosen];
      int start = ready_in(chosen);
      if (previous == nullptr) cost = to_go[start];
      while (start + 1 < size_of(to_go) && to_go[start + 1] == to_go[start]) ++start;
      previous = &slotted_->choice(chosen);
      std::vector<int>& uses = markets_[previous->machine].uses;
      end = std::min(size_of(uses), start + previous->work);
      for (int slot = start - previous->lead; slot < end && start < size_of(uses); ++slot) ++uses[slot];
    }
    return cost;
  }

  void note(std::int64_t bound) {
    using namespace tuning::lagrangian;
    if (bound > best_bound_) {
      best_bound_ = bound;
      idle_rounds_ = 0;
      incumbent_.raise_floor({{}, {slotted_->unit() * ((bound + slotted_->parts() - 1) / slotted_->parts())}});
    } else if (++idle_rounds_ % kPatience == 0) {
      stride_ *= kStrideFading;
    }
  }

  /// Slots that are wanted too often get dearer, and others cheaper. False if none is left to change.
  bool move_prices(double gap) {
    constexpr double kDearest = 1ULL << 36U;
    double square = 0;
    for (Market& market : markets_) {
      for (int slot = 0; slot < size_of(market.prices); ++slot) {
        double& direction = market.direction[slot];
        direction = tuning::lagrangian::kMomentum * direction +
                    (1 - tuning::lagrangian::kMomentum) * (market.uses[slot] - market.copies);
        if (direction > 0 || market.prices[slot] > 0) square += direction * direction;
      }
      steps_ += 2 * size_of(market.prices);
    }
    if (square == 0) return false;
    for (Market& market : markets_)
      for (int slot = 0; slot < size_of(market.prices); ++slot)
        market.prices[slot] = std::clamp(market.prices[slot] + stride_ * (1 - tuning::lagrangian::kMomentum) * gap /
                                                                   square * market.direction[slot],
                                         0.0, kDearest);
    return true;
  }

  const Problem& problem_;
  const Model& model_;
  std::span<const Time> heads_;
  Incumbent& incumbent_;
  std::optional<SlottedShop> slotted_;
  ByMachine<Market> markets_;
  /// By mode, and for the task at hand.
  std::vector<Costs> to_go_;
  Costs after_;
  std::int64_t best_bound_ = 0, steps_ = 0;
  int idle_rounds_ = 0;
  double stride_ = tuning::lagrangian::kFirstStride;
};

}  // namespace

std::unique_ptr<Heuristic> make_lagrangian(const Problem& problem, std::span<const Time> heads,
                                           Incumbent& incumbent) {
  const Goal& goal = problem.model().objectives.front();
  // What a step holds, its own calendar and its links only delay it, and a placed setup leaves its machine no more
  // time than one right before the work would. But a task on the stand-in has no machine to price.
  const auto is_shared = [&](int resource) { return problem.resource(resource).is_shared; };
  if (!goal.sums_over_jobs() || std::ranges::any_of(indexes(problem.resource_count()), is_shared) ||
      !kPriced.covers(problem.features()) || SlottedShop::count_links(problem) > tuning::lagrangian::kMostLinks)
    return nullptr;
  return std::make_unique<Lagrangian>(problem, heads, incumbent);
}

}  // namespace shopc
