#include "special/makespan/task_graph.hpp"

#include <utility>

namespace shopc {

TaskGraph::TaskGraph(const Problem& problem)
    : problem_(problem),
      has_gaps_(problem.features().has(Feature::kSetups) || problem.features().has(Feature::kTransport) ||
                problem.features().has(Feature::kChangeovers)),
      list_(problem),
      nodes_(problem.task_count() + 1),
      places_(problem.task_count() + 1),
      sequences_(problem.resource_count()),
      is_carried_(problem.task_count() + 1) {}

void TaskGraph::link(Chain chain, int earlier, int later) {
  if (later != none()) nodes_[later].before[chain] = earlier;
  if (earlier == none()) return;
  nodes_[earlier].after[chain] = later;
  nodes_[earlier].gap[chain] = gap_between(chain, earlier, later);
}

void TaskGraph::set_mode(int task) {
  list_.choices[task].mode = problem_.mode_on(task, list_.choices[task].resource);
  const Problem::Mode& mode = mode_of(task);
  nodes_[task].work = mode.work.raw;
  nodes_[task].floor = std::max(mode.lead, problem_.model().jobs[mode.job].release).raw;
}

void TaskGraph::load(const TaskList& list) {
  list_.tasks = list.tasks;
  for (int task = 0; task < none(); ++task) {
    const int resource = list.choices[task].resource;
    list_.choices[task].resource =
        resource == kNone ? problem_.modes_of(task).front().demand.first_resource : resource;
  }
  for (std::vector<int>& sequence : sequences_) sequence.clear();
  ByJob<int> last_of_job(problem_.model().jobs.size(), none());
  for (int place = 0; place < none(); ++place) {
    const int task = list_.tasks[place];
    std::vector<int>& sequence = sequences_[list_.choices[task].resource];
    places_[task] = place;
    nodes_[task] = {.after = {none(), none()}};
    set_mode(task);
    link(kJobChain, std::exchange(last_of_job[problem_.task(task).job], task), task);
    link(kResourceChain, sequence.empty() ? none() : sequence.back(), task);
    sequence.push_back(task);
  }
  time(0, none() - 1);
}

void TaskGraph::time(int first_place, int last_place) {
  const int* list = list_.tasks.data();
  for (int place = first_place; place < none(); ++place)
    nodes_[list[place]].head = std::max(ready(list[place], kJobChain), ready(list[place], kResourceChain));
  for (int place = last_place; place >= 0; --place)
    nodes_[list[place]].tail =
        nodes_[list[place]].work + std::max(rest(list[place], kJobChain), rest(list[place], kResourceChain));
  makespan_ = 0;
  for (const std::vector<int>& sequence : sequences_)
    if (!sequence.empty()) raise_to(makespan_, nodes_[sequence.back()].end());
}

// The task takes with it all that must stay on its far side.
void TaskGraph::reorder(int task, int place) {
  std::vector<int>& list = list_.tasks;
  const int direction = place > places_[task] ? 1 : -1;
  int free_place = places_[task];
  const auto put = [&](int placed) {
    list[places_[placed] = free_place] = placed;
    free_place += direction;
  };
  carried_.clear();
  for (int at = free_place; at != place + direction; at += direction) {
    const int passed = list[at];
    const std::array<int, 2>& leaders = direction > 0 ? nodes_[passed].before : nodes_[passed].after;
    if (passed == task || is_carried_[leaders[kJobChain]] != 0 || is_carried_[leaders[kResourceChain]] != 0) {
      is_carried_[passed] = 1;
      carried_.push_back(passed);
    } else {
      put(passed);
    }
  }
  for (const int passed : carried_) {
    is_carried_[passed] = 0;
    put(passed);
  }
}

int TaskGraph::move(int task, Chain chain, int earlier, int later, int resource) {
  link(chain, nodes_[task].before[chain], nodes_[task].after[chain]);
  if (chain == kResourceChain) {
    std::vector<int>& old_sequence = sequences_[list_.choices[task].resource];
    old_sequence.erase(std::ranges::find(old_sequence, task));
    sequences_[resource].insert(std::ranges::find(sequences_[resource], later), task);
    if (std::exchange(list_.choices[task].resource, resource) != resource) set_mode(task);
    link(kJobChain, task, nodes_[task].after[kJobChain]);
  }
  link(chain, earlier, task);
  link(chain, task, later);
  int first_place = places_[task], last_place = first_place;
  if (earlier != none() && places_[earlier] > last_place) reorder(task, last_place = places_[earlier]);
  if (later != none() && places_[later] < first_place) reorder(task, first_place = places_[later]);
  time(first_place, last_place);
  return none() - first_place + last_place;
}

}  // namespace shopc
