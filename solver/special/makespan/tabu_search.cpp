#include "special/makespan/tabu_search.hpp"

#include <utility>

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTabuTurn = 100, kTabuPathPerTask = 15, kTabuEstimatePerTask = 5,
                              kTabuTimePerTask = 4;
}  // namespace tuning::steps

namespace tuning::tabu {
inline constexpr unsigned kBanBits = 15;
inline constexpr int kLeastTenure = 3, kPathPerTenure = 15, kLongestShift = 30;
}  // namespace tuning::tabu

TabuSearch::TabuSearch(const Problem& problem, std::uint64_t seed)
    : problem_(problem),
      graph_(problem),
      random_(seed),
      bans_(std::size_t{1} << tuning::tabu::kBanBits),
      heads_(problem.task_count()) {}

// Two pairs may share a cell, which only bans a little more.
std::int64_t& TabuSearch::ban(int earlier, int later) {
  constexpr std::uint32_t kSpread = 2'654'435'761U;
  const std::uint32_t pair =
      static_cast<std::uint32_t>(earlier) * (graph_.none() + problem_.resource_count()) + later;
  return bans_[pair * kSpread >> (32U - tuning::tabu::kBanBits)];
}

void TabuSearch::start_from(const TaskList& list) {
  graph_.load(list);
  least_makespan_ = graph_.makespan();
  turn_ += 2 * graph_.none() + 100;
}

void TabuSearch::draw_path() {
  int task = kNone, candidates = 0;
  for (int resource = 0; resource < problem_.resource_count(); ++resource) {
    const std::vector<int>& tasks = graph_.tasks_on(resource);
    if (!tasks.empty() && graph_[tasks.back()].end() == graph_.makespan() && random_.below(++candidates) == 0)
      task = tasks.back();
  }
  path_ = {task};
  links_.clear();
  while (true) {
    const auto holds_back = [&](Chain chain) {
      const int earlier = graph_[task].before[chain];
      return earlier != graph_.none() && graph_[earlier].end() + graph_[earlier].gap[chain] == graph_[task].head;
    };
    const bool by_job = holds_back(TaskGraph::kJobChain), by_resource = holds_back(TaskGraph::kResourceChain);
    if (!by_job && !by_resource) break;
    links_.push_back(by_job && (!by_resource || random_.below(2) == 0) ? TaskGraph::kJobChain
                                                                       : TaskGraph::kResourceChain);
    path_.push_back(task = graph_[task].before[links_.back()]);
  }
  std::ranges::reverse(path_);
  std::ranges::reverse(links_);
}

inline void TabuSearch::consider(const Move& move, bool is_tabu) {
  if (is_tabu && move.estimate >= least_makespan_) {
    if (best_.task == kNone && random_.below(++tabu_count_) == 0) any_ = move;
    return;
  }
  if (move.estimate < best_.estimate) equal_count_ = 0;
  if (++equal_count_ == 1 || random_.below(equal_count_) == 0) best_ = move;
}

void TabuSearch::try_shift(Chain chain, int from, int to) {
  const Chain across = TaskGraph::other(chain);
  const int task = path_[from], first = std::min(from, to), last = std::max(from, to);
  const bool goes_later = to > from;
  if (goes_later ? graph_.may_lead(graph_[task].after[across], path_[to])
                 : graph_.may_lead(path_[to], graph_[task].before[across]))
    return;
  const auto moved_to = [&](int place) { return place == to ? task : path_[goes_later ? place + 1 : place - 1]; };
  const int before_all = graph_[path_[first]].before[chain], after_all = graph_[path_[last]].after[chain];
  steps_ += tuning::steps::kTabuEstimatePerTask * (last - first + 2);

  std::int64_t end = graph_[before_all].end(), estimate = 0;
  int earlier = before_all;
  for (int place = first; place <= last; ++place) {
    const int next = moved_to(place);
    end = std::max(graph_.ready(next, across), end + graph_.gap_between(chain, earlier, next)) + graph_[next].work;
    raise_to(estimate, end + graph_.rest(next, across));
    if (estimate > best_.estimate) return;
    earlier = next;
  }
  raise_to(estimate, end + graph_.gap_between(chain, earlier, after_all) + graph_[after_all].tail);
  if (estimate > best_.estimate) return;
  bool is_tabu = false;
  for (int place = first; place <= last && !is_tabu; ++place)
    is_tabu = place != from && (goes_later ? ban(path_[place], task) : ban(task, path_[place])) > turn_;
  consider({task, chain, goes_later ? path_[to] : before_all, goes_later ? after_all : path_[to],
            graph_.list().choices[task].resource, from, to, estimate},
           is_tabu);
}

// Without setups, a path's first run cannot gain at its front, nor its last at its back.
void TabuSearch::try_run(Chain chain, int first, int last) {
  const bool tries_front = first > 0 || graph_[path_.front()].head > 0 || graph_.has_gaps();
  const bool tries_back = last + 1 < size_of(path_) || graph_.has_gaps();
  for (int distance = 1; distance <= std::min(last - first, tuning::tabu::kLongestShift); ++distance) {
    if (tries_front) try_shift(chain, first + distance, first);
    if (tries_front && distance > 1) try_shift(chain, first, first + distance);
    if (!tries_back || (tries_front && distance == last - first)) continue;
    try_shift(chain, last - distance, last);
    if (distance > 1) try_shift(chain, last, last - distance);
  }
}

void TabuSearch::try_resource(int task, const Problem::Mode& mode, int resource) {
  const TaskGraph::Node& node = graph_[task];
  const int previous = node.before[TaskGraph::kJobChain], next = node.after[TaskGraph::kJobChain];
  const std::int64_t ready = graph_.ready(task, TaskGraph::kJobChain);
  const std::int64_t rest = next == graph_.none() ? 0 : mode.lag.raw + graph_[next].tail;
  steps_ += tuning::steps::kTabuEstimatePerTask;
  if (ready + mode.work.raw + rest > best_.estimate) return;
  const std::vector<int>& tasks = graph_.tasks_on(resource);
  const bool is_tabu = ban_on(task, resource) > turn_;
  // Tasks that end before it is ready lose nothing by staying ahead of it.
  int at = static_cast<int>(
      std::ranges::partition_point(tasks, [&](int other) { return graph_[other].end() <= ready; }) - tasks.begin());
  for (; at <= size_of(tasks); ++at) {
    const int earlier = at == 0 ? graph_.none() : tasks[at - 1],
              later = at == size_of(tasks) ? graph_.none() : tasks[at];
    std::int64_t start = graph_[earlier].end(), after = graph_[later].tail;
    if (graph_.has_gaps() && earlier != graph_.none())
      start += graph_.gap_between(TaskGraph::kResourceChain, graph_.mode_of(earlier), mode);
    if (graph_.has_gaps() && later != graph_.none())
      after += graph_.gap_between(TaskGraph::kResourceChain, mode, graph_.mode_of(later));
    const std::int64_t end = std::max(start, ready) + mode.work.raw;
    steps_ += 2 * tuning::steps::kTabuEstimatePerTask;
    if (end + rest > best_.estimate || graph_.may_lead(next, earlier)) return;
    if (const std::int64_t estimate = end + std::max(after, rest);
        estimate <= best_.estimate && !graph_.may_lead(later, previous))
      consider({task, TaskGraph::kResourceChain, earlier, later, resource, 0, 0, estimate}, is_tabu);
    if (after <= rest) return;
  }
}

void TabuSearch::try_resources(int task) {
  for (const Problem::Mode& mode : problem_.modes_of(task))
    for (int resource = mode.demand.first_resource; resource < mode.demand.end_resource; ++resource)
      if (resource != graph_.list().choices[task].resource) try_resource(task, mode, resource);
}

void TabuSearch::make(const Move& move) {
  using namespace tuning::tabu;
  const int tenure = kLeastTenure + size_of(path_) / kPathPerTenure;
  const std::int64_t until = turn_ + random_.between(tenure, 2 * tenure);
  if (move.from == move.to) ban_on(move.task, graph_.list().choices[move.task].resource) = until;
  for (int place = move.from + 1; place <= move.to; ++place) ban(move.task, path_[place]) = until;
  for (int place = move.to; place < move.from; ++place) ban(path_[place], move.task) = until;
  steps_ +=
      tuning::steps::kTabuTimePerTask * graph_.move(move.task, move.chain, move.earlier, move.later, move.resource);
  lower_to(least_makespan_, graph_.makespan());
}

bool TabuSearch::step(Meter& meter) {
  ++turn_;
  draw_path();
  best_ = any_ = {};
  equal_count_ = tabu_count_ = 0;
  for (int first = 0, last = 0; first < size_of(links_); first = last) {
    while (last < size_of(links_) && links_[last] == links_[first]) ++last;
    if (links_[first] == TaskGraph::kResourceChain || problem_.model().chooses_way(problem_.task(path_[first]).job))
      try_run(links_[first], first, last);
  }
  if (problem_.features().has(Feature::kCopies) || problem_.features().has(Feature::kAlternatives))
    for (const int task : path_) try_resources(task);
  const Move& move = best_.task == kNone ? any_ : best_;
  if (move.task != kNone) make(move);
  meter.add(std::exchange(steps_, 0) + tuning::steps::kTabuTurn + tuning::steps::kTabuPathPerTask * size_of(path_));
  return move.task != kNone;
}

}  // namespace shopc
