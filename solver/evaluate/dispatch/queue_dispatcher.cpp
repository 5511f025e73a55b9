#include "evaluate/dispatch/queue_dispatcher.hpp"

#include <bit>
#include <utility>

#include "evaluate/task_run.hpp"
#include "evaluate/timing/forward.hpp"
#include "evaluate/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kQueueTask = 25;
}  // namespace tuning::steps

namespace tuning::free_shop {
inline constexpr int kMostJobsInQueues = 2000;
}  // namespace tuning::free_shop

namespace {

/// If so, closed time can be left out until a job is done.
bool has_one_clock(const Problem& problem) {
  const Model& model = problem.model();
  const auto is_same = [](const Window& one, const Window& other) {
    return one.from == other.from && one.to == other.to && one.period == other.period;
  };
  return std::ranges::all_of(model.machines, [&](const Machine& machine) {
    return std::ranges::equal(machine.windows, model.machines.front().windows, is_same) &&
           (machine.windows.empty() || (!machine.forbids_pauses && !problem.features().has(Feature::kTransport)));
  });
}

class QueueDispatcher final : public Dispatcher {
 public:
  explicit QueueDispatcher(const Problem& problem)
      : problem_(problem),
        model_(problem.model()),
        clock_(has_one_clock(problem) ? problem.resource(0).calendar : nullptr),
        has_setups_(problem.features().has(Feature::kSetups) || problem.features().has(Feature::kChangeovers)),
        words_(model_.job_count() / kWordBits + 1),
        jobs_(model_.job_count()),
        resources_(problem.resource_count()),
        ranks_(model_.jobs.size()),
        queues_(static_cast<std::size_t>(words_) * problem.resource_count()),
        seats_(problem.task_count()) {}

  Metrics run(const Dispatch& dispatch, Budget* /*budget*/) override {
    begin(dispatch);
    take_all_events();
    if (placed_ < problem_.task_count()) {
      for (int index = 0; index < problem_.resource_count(); ++index) {
        resources_[index].until = kNever;
        woken_.push_back(index);
      }
      take_all_events();
    }
    steps_ += tuning::steps::kQueueTask * problem_.task_count() + tuning::steps::kSumFreeJob * model_.job_count();
    return placed_ == problem_.task_count() && events_.empty() ? metrics_ : Metrics{.makespan = kNever};
  }

  void write(Arrangement& arrangement) override {
    for (int place = 0; place < problem_.task_count(); ++place) {
      const auto [task, mode, resource] = seats_[place];
      arrangement.list[place] = task;
      arrangement.modes[task] = mode;
      arrangement.resources[task] = resource;
    }
    for (int index = 0; index < problem_.resource_count(); ++index)
      arrangement.free_from[index] = dispatch_->seasons[index].from;
  }

  std::optional<Amount> rent() override {
    if (model_.minimizes(Objective::kWaiting) || problem_.features().has(Feature::kRehire)) return std::nullopt;
    Amount sum;
    for (int index = 0; index < problem_.resource_count(); ++index) {
      const Tariff* tariff = problem_.resource(index).tariff;
      const ResourceState& state = resources_[index];
      if (tariff == nullptr || state.last == nullptr) continue;
      const Time hired = clock_ != nullptr ? clock_->latest(state.begun) : state.begun,
                 returned = instant_of_end(state.free.instant);
      sum += tariff->bill(model_.hiring().hires_at_zero ? Time{} : std::min(hired, returned),
                          model_.hiring().returns_together ? metrics_.makespan : returned);
      steps_ += tuning::steps::kBill;
    }
    return sum;
  }

  std::int64_t take_steps() override { return std::exchange(steps_, 0); }

 private:
  static constexpr int kWordBits = 64;

  /// A resource comes free, a job arrives, or both.
  struct Event {
    Time time;
    int resource, rank;
  };
  struct JobState {
    /// The next one, and the end of its own.
    int task, end_task;
    int awaited;
    Time ready;
  };
  struct ResourceState {
    FreeSince free;
    Time until, begun;
    const Problem::Mode* last = nullptr;
    /// Its machine's first copy, which holds the queue.
    int queue = 0;
    bool is_busy = false;
  };
  struct Seat {
    int task, mode, resource;
  };

  [[nodiscard]] Time time_of(Time instant) const {
    return clock_ == nullptr || instant >= kNever || !instant ? instant : clock_->open_before(instant);
  }
  [[nodiscard]] Time instant_of_end(Time time) const {
    return clock_ == nullptr || !time ? time : clock_->earliest(time);
  }

  void begin(const Dispatch& dispatch) {
    dispatch_ = &dispatch;
    now_ = {};
    placed_ = 0;
    metrics_ = {};
    events_.clear();
    woken_.clear();
    std::ranges::fill(queues_, 0);
    for (int index = 0; index < problem_.resource_count(); ++index) {
      const auto [from, until] = dispatch.seasons[index];
      const Problem::Resource& resource = problem_.resource(index);
      resources_[index] = {{time_of(from), resource.calendar->open_before(from)},
                           time_of(until),
                           {},
                           nullptr,
                           index - resource.copy,
                           true};
      events_.push_back({time_of(from), index, kNone});
    }
    for (int rank = 0; rank < model_.job_count(); ++rank) {
      const JobId job = dispatch.order[rank];
      ranks_[job] = rank;
      jobs_[rank] = {problem_.first_task(job), problem_.end_task(job), size_of(problem_.links_to(job)),
                     time_of(model_.jobs[job].release)};
      if (jobs_[rank].awaited > 0) continue;
      if (jobs_[rank].ready) {
        events_.push_back({jobs_[rank].ready, kNone, rank});
      } else {
        set_waiting(rank, true);
      }
    }
    std::ranges::sort(events_, std::greater{},
                      [](const Event& event) { return std::tuple(event.time, event.resource, event.rank); });
  }

  /// The latest comes first.
  void add_event(const Event& event) {
    auto place = events_.insert(events_.end(), event);
    for (; place != events_.begin() && std::prev(place)->time < event.time; --place) *place = *std::prev(place);
    *place = event;
  }

  void take_all_events() {
    for (serve_woken(); !events_.empty() && events_.back().time < kNever; serve_woken()) {
      now_ = events_.back().time;
      while (!events_.empty() && events_.back().time == now_) take_event();
    }
  }

  void take_event() {
    const Event event = events_.back();
    events_.pop_back();
    if (event.resource != kNone) {
      resources_[event.resource].is_busy = false;
      woken_.push_back(event.resource);
    }
    if (event.rank == kNone) return;
    if (jobs_[event.rank].task < jobs_[event.rank].end_task) return set_waiting(event.rank, true);
    const JobId job = dispatch_->order[event.rank];
    const Time completion = instant_of_end(now_);
    count_completion(model_, model_.jobs[job], completion, metrics_);
    count_overrun(model_.jobs[job], completion, metrics_);
    for (const auto& [earlier, later] : problem_.links_from(job)) {
      JobState& state = jobs_[ranks_[later]];
      raise_to(state.ready, now_);
      if (--state.awaited == 0) add_event({state.ready, kNone, ranks_[later]});
    }
  }

  /// A job waits in the queue of each machine that may take its next task.
  void set_waiting(int rank, bool waits) {
    const int task = jobs_[rank].task, chosen = dispatch_->modes[task];
    const int end = chosen == kNone ? problem_.task(task).end_mode : chosen + 1;
    const std::uint64_t bit = std::uint64_t{1} << static_cast<unsigned>(rank % kWordBits);
    for (int index = chosen == kNone ? problem_.task(task).first_mode : chosen; index < end; ++index) {
      const Problem::Mode& mode = problem_.mode(index);
      std::uint64_t& word = queues_[mode.demand.first_resource * words_ + rank / kWordBits];
      word = waits ? word | bit : word & ~bit;
      for (int resource = mode.demand.first_resource; waits && resource < mode.demand.end_resource; ++resource)
        if (!resources_[resource].is_busy) woken_.push_back(resource);
    }
  }

  void serve_woken() {
    for (const int index : woken_) {
      const std::uint64_t* queue = &queues_[resources_[index].queue * words_];
      for (int word = 0; word < words_ && !resources_[index].is_busy && now_ < resources_[index].until; ++word)
        for (std::uint64_t bits = queue[word];
             bits != 0 && !try_task(word * kWordBits + std::countr_zero(bits), index);)
          bits &= bits - 1;
    }
    woken_.clear();
  }

  /// False if it would not end within the resource's season.
  bool try_task(int rank, int index) {
    JobState& job = jobs_[rank];
    ResourceState& state = resources_[index];
    int mode_index = problem_.task(job.task).first_mode;
    while (problem_.mode(mode_index).demand.first_resource != state.queue) ++mode_index;
    const Problem::Mode& mode = problem_.mode(mode_index);
    const Time setup = has_setups_ ? Problem::setup_between(problem_.resource(index), state.last, mode) : Time{};
    TaskRun run;
    if (clock_ == nullptr) {
      run = earliest_run(problem_.resource(index), state.free, setup, now_, mode.work);
    } else {
      run.start = std::max(now_, state.free.instant + setup);
      run.end = capped(run.start + mode.work);
    }
    if (run.end > state.until) return false;
    set_waiting(rank, false);
    if (state.last == nullptr)
      state.begun =
          clock_ == nullptr ? problem_.resource(index).calendar->retreat(run.start, setup) : run.start - setup;
    state.free = {run.end, run.open_end};
    state.last = &mode;
    state.is_busy = true;
    seats_[placed_++] = {job.task++, mode_index, index};
    const bool travels = mode.lag && job.task < job.end_task;
    add_event({run.end, index, travels ? kNone : rank});
    if (travels) add_event({run.end + mode.lag, kNone, rank});
    return true;
  }

  const Problem& problem_;
  const Model& model_;
  /// If it is set, times are counted in its open time.
  const QuickCalendar* clock_;
  bool has_setups_;
  int words_;
  const Dispatch* dispatch_ = nullptr;
  /// By rank, which is a job's place in the order.
  std::vector<JobState> jobs_;
  std::vector<ResourceState> resources_;
  ByJob<int> ranks_;
  /// By resource, a bit for each rank.
  std::vector<std::uint64_t> queues_;
  std::vector<Event> events_;
  std::vector<int> woken_;
  std::vector<Seat> seats_;
  int placed_ = 0;
  Time now_;
  Metrics metrics_;
  std::int64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<Dispatcher> make_queue_dispatcher(const Problem& problem) {
  const Model& model = problem.model();
  const bool loads = model.transports_on_machines && problem.features().has(Feature::kTransport);
  if (!model.allows_overtaking || model.open_route || problem.pulls_work_back() || loads ||
      model.job_count() > tuning::free_shop::kMostJobsInQueues)
    return nullptr;
  return std::make_unique<QueueDispatcher>(problem);
}

}  // namespace shopc
