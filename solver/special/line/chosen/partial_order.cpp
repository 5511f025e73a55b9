#include "special/line/chosen/partial_order.hpp"

namespace shopc {

void PartialOrder::fix(Move move) {
  moves_.push_back(move);
  (move.side == Side::kFront ? front_ : back_).push_back(move.job);
  is_open_[move.job] = 0;
}

void PartialOrder::keep(int count) {
  for (; size_of(moves_) > count; moves_.pop_back()) {
    (moves_.back().side == Side::kFront ? front_ : back_).pop_back();
    is_open_[moves_.back().job] = 1;
  }
}

void PartialOrder::list_open(Order& jobs) const {
  jobs.clear();
  for (const JobId job : model_.jobs.ids())
    if (is_open_[job]) jobs.push_back(job);
}

int PartialOrder::unfinished_cluster() const {
  const int cluster = moves_.empty() ? kNone : model_.jobs[moves_.back().job].cluster;
  const auto is_open = [&](JobId job) { return is_open_[job] != 0; };
  return cluster != kNone && std::ranges::any_of(model_.clusters[cluster].jobs, is_open) ? cluster : kNone;
}

std::optional<Side> PartialOrder::unfinished_side() const {
  return unfinished_cluster() == kNone ? std::nullopt : std::optional(moves_.back().side);
}

void PartialOrder::list_next(Side side, Order& jobs) const {
  jobs.clear();
  const auto add_members = [&](const Cluster& cluster) {
    const std::size_t before = jobs.size();
    for (const JobId job : cluster.jobs)
      if (is_open_[job]) jobs.push_back(job);
    if (!cluster.ordered || jobs.size() == before) return;
    if (side == Side::kBack) jobs[before] = jobs.back();
    jobs.resize(before + 1);
  };
  if (const int cluster = unfinished_cluster(); cluster != kNone) return add_members(model_.clusters[cluster]);
  for (const JobId job : model_.jobs.ids())
    if (is_open_[job] && model_.jobs[job].cluster == kNone) jobs.push_back(job);
  for (const Cluster& cluster : model_.clusters) add_members(cluster);
}

}  // namespace shopc
