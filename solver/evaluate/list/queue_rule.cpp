#include "evaluate/list/queue_rule.hpp"

#include <queue>

namespace shopc {
namespace {

template <class Item>
using LeastFirst = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

class Queues {
 public:
  Queues(Builder& builder, const Order& order)
      : builder_(builder),
        problem_(builder.problem()),
        model_(problem_.model()),
        list_(problem_),
        jobs_(model_.jobs.size()),
        queues_(problem_.resource_count()),
        is_busy_(problem_.resource_count()),
        is_placed_(problem_.task_count()) {
    for (int rank = 0; rank < size_of(order); ++rank) {
      const JobId job = order[rank];
      jobs_[job] = {rank, problem_.first_task(job), size_of(problem_.links_to(job)), model_.jobs[job].release};
      if (jobs_[job].awaited == 0) events_.push({jobs_[job].ready, kNone, job});
    }
  }

  std::optional<TaskList> run() {
    builder_.begin_afresh(list_);
    while (!events_.empty()) {
      for (now_ = events_.top().time; !events_.empty() && events_.top().time == now_; events_.pop())
        take(events_.top());
      for (const int resource : std::exchange(woken_, {})) serve(resource);
    }
    return builder_.placed() == problem_.task_count() ? std::optional(std::move(list_)) : std::nullopt;
  }

 private:
  /// A resource comes free, or else a job arrives.
  struct Event {
    Time time;
    int resource, job;
    auto operator<=>(const Event&) const = default;
  };
  struct Waiter {
    int rank, task, mode;
    auto operator<=>(const Waiter&) const = default;
  };
  struct JobState {
    /// `step` counts its placed tasks from its first task's number on.
    int rank = 0, step = 0, awaited = 0;
    Time ready;
    bool is_waiting = false;
  };

  void take(const Event& event) {
    if (event.resource == kNone) return arrive(JobId{event.job});
    is_busy_[event.resource] = 0;
    woken_.push_back(event.resource);
  }

  /// A job joins the queue of each machine that may take it next. The first copy holds a machine's queue.
  void arrive(JobId job) {
    JobState& state = jobs_[job];
    state.is_waiting = true;
    const bool is_open = model_.chooses_way(job);
    const int first = is_open ? problem_.first_task(job) : state.step,
              end = is_open ? problem_.end_task(job) : first + 1;
    for (int task = first; task < end; ++task) {
      if (is_placed_[task] != 0) continue;
      for (int mode = problem_.task(task).first_mode; mode < problem_.task(task).end_mode; ++mode) {
        const Problem::Demand& demand = problem_.mode(mode).demand;
        queues_[demand.first_resource].push({state.rank, task, mode});
        for (int resource = demand.first_resource; resource < demand.end_resource; ++resource)
          if (is_busy_[resource] == 0) woken_.push_back(resource);
      }
    }
  }

  void serve(int resource) {
    LeastFirst<Waiter>& queue = queues_[problem_.resource(resource).first_alike];
    for (; is_busy_[resource] == 0 && !queue.empty(); queue.pop()) {
      const auto [rank, task, mode] = queue.top();
      if (is_placed_[task] == 0 && jobs_[problem_.task(task).job].is_waiting) start(task, mode, resource);
    }
  }

  void start(int task, int mode, int resource) {
    list_.tasks[builder_.placed()] = task;
    list_.choices[task] = {mode, resource};
    if (!builder_.place_until(builder_.placed() + 1)) return;
    const JobId job = problem_.task(task).job;
    const Time end = builder_.layout()[task].end;
    is_placed_[task] = is_busy_[resource] = 1;
    jobs_[job].is_waiting = false;
    events_.push({end, resource, kNone});
    if (++jobs_[job].step < problem_.end_task(job))
      return events_.push({end + problem_.mode(mode).lag, kNone, job});
    for (const Problem::Link& link : problem_.links_from(job)) {
      const JobId later = link.to;
      raise_to(jobs_[later].ready, end);
      if (--jobs_[later].awaited == 0) events_.push({jobs_[later].ready, kNone, later});
    }
  }

  Builder& builder_;
  const Problem& problem_;
  const Model& model_;
  TaskList list_;
  ByJob<JobState> jobs_;
  /// By resource.
  std::vector<LeastFirst<Waiter>> queues_;
  std::vector<char> is_busy_, is_placed_;
  LeastFirst<Event> events_;
  std::vector<int> woken_;
  Time now_;
};

}  // namespace

std::optional<TaskList> list_by_queues(Builder& builder, const Order& order) {
  return Queues(builder, order).run();
}

}  // namespace shopc
