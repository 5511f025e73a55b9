#include "cp_sat/cp_order.hpp"

#include "problem/ordering.hpp"

namespace shopc {

CpOrder::CpOrder(const Model& model, CpModel& cp)
    : model_(model), cp_(cp), leaders_(model.jobs.size()), places_(model.jobs.size()) {
  Order leaders;
  for (const Order& piece : movable_pieces(model)) {
    leaders.push_back(piece.front());
    for (int place = 0; place < size_of(piece); ++place) {
      leaders_[piece[place]] = piece.front();
      places_[piece[place]] = place;
      jobs_.push_back(piece[place]);
    }
  }
  rank(leaders);
  for (const Cluster& cluster : model.clusters)
    if (!cluster.ordered) rank(cluster.jobs);
}

void CpOrder::rank(const Order& jobs) {
  std::vector<Linear> ranks;
  for (int later = 0; later < size_of(jobs); ++later) {
    ranks.push_back(cp_.integer(0, size_of(jobs) - 1));
    for (int earlier = 0; earlier < later; ++earlier) {
      const Literal is_first = cp_.boolean();
      cp_.at_most(ranks[earlier] + 1, ranks[later], {is_first});
      cp_.at_most(ranks[later] + 1, ranks[earlier], {!is_first});
      literals_[std::minmax(jobs[earlier], jobs[later])] = jobs[earlier] < jobs[later] ? is_first : !is_first;
    }
  }
}

bool CpOrder::share_block(JobId first, JobId second) const {
  return leaders_[first] == leaders_[second] && model_.clusters[model_.jobs[first].cluster].ordered;
}

Literal CpOrder::is_before(JobId first, JobId second) const {
  if (share_block(first, second)) return places_[first] < places_[second] ? CpModel::truth() : !CpModel::truth();
  if (leaders_[first] != leaders_[second]) {
    first = leaders_[first];
    second = leaders_[second];
  }
  const Literal lower_is_first = literals_.at(std::minmax(first, second));
  return first < second ? lower_is_first : !lower_is_first;
}

Order CpOrder::read(std::span<const std::int64_t> solution) const {
  Order order = jobs_;
  std::ranges::sort(order,
                    [&](JobId a, JobId b) { return a != b && Linear(is_before(a, b)).value(solution) == 1; });
  return order;
}

}  // namespace shopc
