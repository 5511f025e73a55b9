#include "special/line/bounds/sum_bounds.hpp"

#include "problem/ordering.hpp"

namespace shopc {

FlowBound::FlowBound(const Line& line, const PathLengths& paths, const LoadBound& loads)
    : line_(line), paths_(paths), loads_(loads) {
  const Model& model = line.model();
  if (!model.minimizes(Objective::kFlowTime)) return;
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    Order order;
    for (const JobId job : line.jobs())
      if (line.task(job, resource).exists() && model.jobs[job].weight) order.push_back(job);
    std::ranges::stable_sort(order, [&](JobId a, JobId b) {
      return model.jobs[b].weight * paths.occupation(a, resource) <
             model.jobs[a].weight * paths.occupation(b, resource);
    });
    smith_orders_.emplace_back(resource, std::move(order));
  }
}

Amount FlowBound::least(const Prefix& prefix) const {
  const std::vector<Job>& jobs = line_.model().jobs;
  Amount best;
  for (int index = 0; index < size_of(prefix.open_jobs); ++index) {
    const Job& job = jobs[prefix.open_jobs[index]];
    best += job.weight * (loads_.completion(index) - job.release);
  }
  for (const auto& [resource, order] : smith_orders_) {
    Amount flow;
    Time clock = loads_.demand(resource).head;
    for (const JobId job : order) {
      if (!prefix.open[job]) continue;
      clock += paths_.occupation(job, resource);
      flow +=
          jobs[job].weight * (clock - paths_.trail(job, resource) + paths_.tail(job, resource) - jobs[job].release);
    }
    for (int index = 0; index < size_of(prefix.open_jobs); ++index)
      if (const JobId job = prefix.open_jobs[index]; !line_.task(job, resource).exists())
        flow += jobs[job].weight * (loads_.completion(index) - jobs[job].release);
    raise_to(best, flow);
  }
  return best;
}

WaitingBound::WaitingBound(const Line& line, const PathLengths& paths, const LoadBound& loads)
    : line_(line), paths_(paths), loads_(loads), first_moved_stage_(line.stage_count() - 1) {
  const Model& model = line.model();
  if (!model.minimizes(Objective::kWaiting)) return;
  const Features used = line.features();
  bool gapless = !used.has(Feature::kReleases);
  adds_up_ = !used.has(Feature::kSkips);
  for (int index = 0; index < line.resource_count(); ++index) {
    const Resource& resource = line.resource(index);
    if (resource.pulled_up) lower_to(first_moved_stage_, resource.stage);
    if (resource.stage == 0) {
      gapless &= fills_open_time(resource);
    } else if (resource.stage < line.stage_count() - 1) {
      adds_up_ &= line.is_single(resource.stage);
      if (!resource.forbids_pauses) pauses_ = capped(pauses_ + kNever - resource.calendar->open_before(kNever));
    }
  }
  if (model.hiring().delays_hires) lower_to(first_moved_stage_, gapless ? 1 : 0);
  adds_up_ &= first_moved_stage_ > 0;
  const bool is_one_plain_resource = line.is_single(0) && line.resource(0).changeovers == nullptr;
  first_stage_is_steady_ = gapless && is_one_plain_resource && !used.has(Feature::kSkips) && first_moved_stage_ > 0;
}

// Each job widens the gap between the two stages by its growth, for all jobs after it. The first q jobs therefore
// wait least if they are those of least growth, in rising order; the best q gives the bound.
Amount WaitingBound::open_waiting(const Prefix& prefix, const Frontier& frontier, int stage) {
  if (!first_stage_is_steady_ || !line_.is_single(stage)) return {};
  const int resource = line_.first_resource(stage);
  growths_.clear();
  offsets_.clear();
  for (const JobId job : prefix.open_jobs) {
    growths_.push_back(paths_.occupation(job, resource) - paths_.occupation(job, 0));
    offsets_.push_back(paths_.offset(job, 0, resource));
  }
  std::ranges::sort(growths_);
  std::ranges::sort(offsets_, std::greater{});
  const ResourceState& first = frontier.resources[0];
  const Time owed = first.last_job == kNoJob ? Time{} : paths_.trail(first.last_job, 0);
  const Time load = loads_.demand(0).load;
  const Time done =
      line_.resource(0).calendar->next_open(line_.resource(0).calendar->advance(first.free, owed + load));
  if (done >= kNever) return {};
  Time gap = loads_.demand(resource).head - (done - load);
  Amount sum, best;
  for (std::size_t at = 0; at < growths_.size(); ++at) {
    sum += to_amount(gap - offsets_[at]);
    raise_to(best, sum);
    gap += growths_[at];
  }
  return best;
}

Amount WaitingBound::least(const Prefix& prefix, const Frontier& frontier, const Evaluator& anticipator) {
  const int last = line_.stage_count() - 1;
  if (last == 0) return {};
  const Amount sure = line_.looks_ahead() ? anticipator.waiting_through(first_moved_stage_) : frontier.sums.waiting;
  Amount best = sure + open_waiting(prefix, frontier, 1);
  if (adds_up_ && last > 1)
    raise_to(best, frontier.sums.waiting + open_waiting(prefix, frontier, last) - to_amount(pauses_));
  return best;
}

}  // namespace shopc
