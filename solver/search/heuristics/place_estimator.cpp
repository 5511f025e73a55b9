#include "search/heuristics/place_estimator.hpp"

#include "plan/timing.hpp"

namespace shopc {

Time PlaceEstimator::push_head(Edge* heads, int job) const {
  Time leaves = line_.model().jobs[job].release;
  for (int stage = 0, resource = 0; stage < line_.stage_count(); ++stage) {
    const Time arrival = leaves;
    for (const int end = line_.first_resource(stage + 1); resource < end; ++resource) {
      const Task& task = line_.task(job, resource);
      if (!task.exists()) continue;
      Edge& head = heads[resource];
      head = {capped(std::max(arrival, head.length + setup_between(line_, resource, head.job, job)) + task.work),
              job};
      raise_to(leaves, head.length + task.lag);
    }
  }
  return leaves;
}

Time PlaceEstimator::push_tail(Edge* tails, int job) const {
  Time longest;
  for (int stage = line_.stage_count(), resource = line_.resource_count(); stage-- > 0;) {
    const Time rest = longest;
    for (const int first = line_.first_resource(stage); resource > first;) {
      const Task& task = line_.task(job, --resource);
      if (!task.exists()) continue;
      Edge& tail = tails[resource];
      const Time along = tail.job == kNone ? Time{} : tail.length + setup_between(line_, resource, job, tail.job);
      tail = {capped(task.work + std::max(along, task.lag + rest)), job};
      raise_to(longest, tail.length);
    }
  }
  return line_.model().jobs[job].release + longest;
}

Time PlaceEstimator::through(int resource, const Edge& head, const Edge& tail) const {
  return tail.job == kNone ? head.length
                           : head.length + setup_between(line_, resource, head.job, tail.job) + tail.length;
}

std::vector<PlaceEstimate>& PlaceEstimator::estimate(std::span<const int> order, std::span<const int> piece,
                                                     std::span<const int> places) {
  const std::size_t width = line_.resource_count();
  tails_.resize((order.size() + 1) * width);
  std::fill_n(&tails_[order.size() * width], width, Edge{});
  suffix_paths_.assign(order.size() + 1, Time{});
  for (int at = size_of(order); at-- > places.front();) {
    std::copy_n(&tails_[(at + 1) * width], width, &tails_[at * width]);
    suffix_paths_[at] = std::max(suffix_paths_[at + 1], push_tail(&tails_[at * width], order[at]));
  }
  heads_.assign(width, Edge{});
  estimates_.clear();
  Time prefix_path;
  int reached = 0;
  for (const int place : places) {
    while (reached < place) raise_to(prefix_path, push_head(heads_.data(), order[reached++]));
    trial_ = heads_;
    PlaceEstimate estimate{std::max(prefix_path, suffix_paths_[place]), 0, place};
    for (const int job : piece) raise_to(estimate.makespan, push_head(trial_.data(), job));
    for (int resource = 0; resource < line_.resource_count(); ++resource) {
      const Edge& tail = tails_[place * width + resource];
      const Time path = through(resource, trial_[resource], tail);
      raise_to(estimate.makespan, path);
      estimate.stretch += (path - through(resource, heads_[resource], tail)).raw;
    }
    estimates_.push_back(estimate);
  }
  return estimates_;
}

}  // namespace shopc
