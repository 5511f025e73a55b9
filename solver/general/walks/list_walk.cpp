// The list is kept in order of start, so a task's neighbours in it are its neighbours in time. A task moves past a
// few others on its own resource or another, and drags along those of its job that it would otherwise pass.
#include <utility>

#include "evaluate/tuning.hpp"
#include "general/walks/walk.hpp"
#include "search/tuning.hpp"

namespace shopc {

namespace tuning::free_shop {
inline constexpr int kFloorMoveOdds = 12, kExchangeOdds = 3, kReachDoublings = 5, kMovesPerSort = 30;
}  // namespace tuning::free_shop

namespace {

class ListWalk final : public Walk {
 public:
  ListWalk(const Problem& problem, Incumbent& incumbent, std::uint64_t seed)
      : problem_(problem),
        model_(problem.model()),
        incumbent_(incumbent),
        random_(seed),
        pricer_(problem),
        present_(problem),
        marked_(problem) {}

  bool begin(bool prices) override {
    const Plan plan = incumbent_.plan();
    if (plan.route != problem_.route() || (!prices && !model_.allows_overtaking)) return false;
    std::optional<Arrangement> best = arrangement_of(problem_, plan);
    steps_ += tuning::steps::kOfferFreeTask * size();
    if (!best) return false;
    prices_ = prices;
    present_ = *std::move(best);
    drop_needless_floors();
    changed_from_ = 0;
    return true;
  }

  Metrics measure() override {
    const Metrics metrics = pricer_.earliest(present_, std::exchange(changed_from_, size()));
    has_times_ = metrics.makespan < kNever;
    return prices_ ? pricer_.put_off(metrics) : metrics;
  }

  bool move() override {
    old_seats_.clear();
    old_list_.clear();
    moved_from_ = size();
    const int place = random_.below(size());
    if (prices_ && (!model_.allows_overtaking || random_.below(tuning::free_shop::kFloorMoveOdds) == 0)) {
      move_floor(place);
    } else {
      move_task(place);
    }
    lower_to(changed_from_, moved_from_);
    return moved_from_ < size();
  }

  void keep() override {
    if (++kept_moves_ % tuning::free_shop::kMovesPerSort != 0 || !model_.allows_overtaking || !has_times_) return;
    std::ranges::stable_sort(present_.list, {}, [&](int task) { return pricer_.timer().run_of(task).start; });
    steps_ += tuning::steps::kSortFreeTask * size();
    changed_from_ = 0;
  }

  void take_back() override {
    std::ranges::copy(old_list_, present_.list.begin() + old_list_from_);
    for (auto seat = old_seats_.rbegin(); seat != old_seats_.rend(); ++seat) {
      present_.modes[seat->task] = seat->mode;
      present_.resources[seat->task] = seat->resource;
      present_.not_before[seat->task] = seat->floor;
    }
    lower_to(changed_from_, moved_from_);
  }

  void mark() override {
    marked_ = present_;
    steps_ += size();
  }
  void offer_marked() override {
    pricer_.offer(marked_, incumbent_);
    changed_from_ = 0;
  }

  [[nodiscard]] int size() const override { return problem_.task_count(); }
  std::int64_t take_steps() override { return std::exchange(steps_, 0) + pricer_.take_steps(); }

 private:
  struct OldSeat {
    int task, mode, resource;
    Time floor;
  };

  [[nodiscard]] Score priced() { return score_of(model_, pricer_.put_off(pricer_.earliest(present_))); }

  /// The best plan has a floor under every task, and most would only be in the way.
  void drop_needless_floors() {
    const std::vector<Time> floors = present_.not_before;
    const Score held = priced();
    std::ranges::fill(present_.not_before, Time{});
    if (const Score free = priced(); free <= held || (!prices_ && free < kEndless)) return;
    for (int resource = 0; resource < problem_.resource_count(); ++resource)
      if (const int first = pricer_.timer().first_on(resource);
          first != kNone && problem_.resource(resource).tariff != nullptr)
        present_.not_before[first] = floors[first];
    if (priced() > held) present_.not_before = floors;
  }

  /// Before any change to the resource or the floor of the task at `place`. Returns the task.
  int touch(int place) {
    const int task = present_.list[place];
    old_seats_.push_back({task, present_.modes[task], present_.resources[task], present_.not_before[task]});
    lower_to(moved_from_, place);
    return task;
  }

  void seat(int place, int resource) {
    const int task = touch(place);
    present_.modes[task] = problem_.mode_on(task, resource);
    present_.resources[task] = resource;
    present_.not_before[task] = {};
  }

  void move_floor(int place) {
    const Problem::Resource& resource = problem_.resource(present_.resources[present_.list[place]]);
    // Without rehire, only a hire's first task gains from waiting, and a job's first.
    const bool seeks_first = !resource.allows_rehire && !model_.minimizes(Objective::kWaiting);
    if (seeks_first && !present_.not_before[present_.list[place]]) {
      const int index = present_.resources[present_.list[place]];
      place = static_cast<int>(
          std::ranges::find(present_.list, index, [&](int task) { return present_.resources[task]; }) -
          present_.list.begin());
    }
    const int task = touch(place);
    Time& floor = present_.not_before[task];
    const Time from = floor ? floor : pricer_.timer().run_of(task).start, grid = problem_.grid();
    const Time distance = grid * (1 + (problem_.mean_work().raw << random_.below(8)) / 16 / grid.raw);
    const int kind = random_.below(4);
    if (from >= kNever || (floor && kind == 0)) {
      floor = {};
    } else if (floor && kind == 1) {
      floor = std::max(Time{}, from - distance);
    } else if (kind == 2 && resource.tariff != nullptr && resource.tariff->cycle()) {
      floor = resource.tariff->next_date(from);
    } else {
      floor = capped(from + distance);
    }
  }

  int any_resource(int task) {
    if (random_.below(2) == 0) return present_.resources[task];
    const std::span<const Problem::Mode> options = problem_.modes_of(task);
    const Problem::Mode& mode = options[random_.below(size_of(options))];
    return random_.between(mode.demand.first_resource, mode.demand.end_resource - 1);
  }

  /// A place before or after `place`, mostly the nearest, whose task `matches`; kNone if there is none.
  int place_near(int place, auto matches) {
    const int direction = random_.below(2) == 0 ? 1 : -1;
    int found = kNone, left = 1 + random_.below(1 << random_.below(tuning::free_shop::kReachDoublings));
    for (int at = place + direction; at >= 0 && at < size() && left > 0; at += direction) {
      ++steps_;
      if (!matches(present_.list[at])) continue;
      found = at;
      --left;
    }
    return found;
  }

  void save_list(int first, int last) {
    old_list_.assign(present_.list.begin() + first, present_.list.begin() + last + 1);
    old_list_from_ = first;
    lower_to(moved_from_, first);
  }

  /// The tasks between two places that `goes` picks all pass the others, towards `to`.
  void carry(int from, int to, auto goes) {
    const auto [first, last] = std::minmax(from, to);
    moving_.clear();
    staying_.clear();
    for (const int task : std::span(present_.list).subspan(first, last - first + 1))
      (goes(task) == (to < from) ? moving_ : staying_).push_back(task);
    std::ranges::copy(staying_, std::ranges::copy(moving_, present_.list.begin() + first).out);
  }

  void shift(int from, int to) {
    const int task = present_.list[from];
    const JobId job = problem_.task(task).job;
    const bool goes_alone = model_.chooses_way(job) && random_.below(2) == 0;
    save_list(std::min(from, to), std::max(from, to));
    carry(from, to, [&](int other) { return goes_alone ? other == task : problem_.task(other).job == job; });
  }

  /// Two tasks take each other's places and resources.
  void exchange(int first, int last) {
    const int earlier = present_.list[first], later = present_.list[last];
    const int resource = present_.resources[earlier], other_resource = present_.resources[later];
    const JobId earlier_job = problem_.task(earlier).job, later_job = problem_.task(later).job;
    if (earlier_job == later_job || problem_.mode_on(earlier, other_resource) == kNone ||
        problem_.mode_on(later, resource) == kNone)
      return;
    seat(first, other_resource);
    seat(last, resource);
    save_list(first, last);
    carry(first, last, [&](int task) { return problem_.task(task).job == earlier_job; });
    carry(last, first, [&](int task) { return problem_.task(task).job == later_job; });
  }

  void move_task(int place) {
    const int task = present_.list[place], resource = any_resource(task);
    const JobId job = problem_.task(task).job;
    if (model_.chooses_way(job) && random_.below(3) == 0) {
      const int other = place_near(place, [&](int near) { return problem_.task(near).job == job; });
      if (other == kNone) return;
      save_list(std::min(place, other), std::max(place, other));
      return carry(place, other, [&](int near) { return near == task; });
    }
    const int other = place_near(place, [&](int near) { return present_.resources[near] == resource; });
    if (other != kNone && random_.below(tuning::free_shop::kExchangeOdds) == 0)
      return exchange(std::min(place, other), std::max(place, other));
    const bool changes_resource = resource != present_.resources[task];
    if (changes_resource) seat(place, resource);
    if (other != kNone && (!changes_resource || random_.below(2) == 0)) shift(place, other);
  }

  const Problem& problem_;
  const Model& model_;
  Incumbent& incumbent_;
  Random random_;
  Pricer pricer_;
  Arrangement present_, marked_;
  /// What the last move changed.
  std::vector<OldSeat> old_seats_;
  std::vector<int> old_list_;
  int old_list_from_ = 0, moved_from_ = 0;
  /// The first place that the timer has not seen as it is.
  int changed_from_ = 0;
  std::vector<int> moving_, staying_;
  std::int64_t kept_moves_ = 0, steps_ = 0;
  bool prices_ = false, has_times_ = false;
};

}  // namespace

std::unique_ptr<Walk> make_list_walk(const Problem& problem, Incumbent& incumbent, std::uint64_t seed) {
  return std::make_unique<ListWalk>(problem, incumbent, seed);
}

}  // namespace shopc
