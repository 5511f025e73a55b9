#include "special/line/chosen/path_matrices.hpp"

namespace shopc {

namespace tuning::chosen {
inline constexpr int kFlowsKept = 12;
}  // namespace tuning::chosen

bool PathMatrices::suit(const Line& line) {
  constexpr Features kSupported{Feature::kSetups,         Feature::kTransport,     Feature::kReleases,
                                Feature::kDueTimes,       Feature::kWeights,       Feature::kDeadline,
                                Feature::kAnyRoute,       Feature::kRent,          Feature::kDelivery,
                                Feature::kRentalCheapest, Feature::kMinimizesRent, Feature::kMinimizesMakespan,
                                Feature::kMinimizesSum};
  // A trailing setup would stand between the end of an occupation and the return.
  const bool has_trails = line.features().has(Feature::kSetups) && line.model().setups_after;
  return kSupported.covers(line.features()) && !has_trails && fit(line);
}

PathMatrices::PathMatrices(const Line& line, const LinearScore& linear)
    : grid_(line, {linear.grid, {}, linear.steps(linear.horizon)}),
      machines_(grid_.machines),
      deadline_(linear.steps(std::min(line.model().deadline.value_or(kNever), linear.horizon))) {
  std::vector<std::int64_t> weights(1 + 2 * machines_);
  const int first = machines_ - line.stage_count();
  for (int stage = 0; stage < line.stage_count(); ++stage) {
    weights[1 + first + stage] = -linear.spans[stage];
    weights[1 + machines_ + first + stage] = linear.spans[stage];
  }
  weights.front() -= linear.makespan;
  weights.back() += linear.makespan;
  std::vector<DifferenceProgram::Arc> arcs;
  arcs.reserve(size() + machines_ + 1);
  for (int machine = 0; machine < machines_; ++machine) arcs.push_back({0, 1 + machine});
  for (int from = 0; from < machines_; ++from)
    for (int to = from; to < machines_; ++to) arcs.push_back({1 + from, 1 + machines_ + to});
  arcs.push_back({2 * machines_, 0});
  program_.emplace(weights, arcs);
}

void PathMatrices::make_empty(Cell* run) const {
  // Far enough below any path, and yet safe to add up.
  constexpr Cell kNoWay = kNoPath<Cell> / 4;
  std::fill_n(run, size(), kNoWay);
  for (int machine = 0; machine < machines_; ++machine) run[machine * machines_ + machine] = 0;
}

void PathMatrices::append(const Cell* front, JobId job, Cell* longer) const {
  for (int from = 0; from < machines_; ++from)
    grid_.push_front(front + from * machines_, job, longer + from * machines_, from);
}

void PathMatrices::prepend(const Cell* back, JobId job, Cell* longer) const {
  for (int to = 0; to < machines_; ++to) grid_.push_back(back + to * machines_, job, to, longer + to * machines_);
}

void PathMatrices::join(const Cell* front, const Cell* back, Cell* whole) const {
  for (int from = 0; from < machines_; ++from) {
    const Cell* heads = front + from * machines_;
    for (int to = from; to < machines_; ++to) {
      const Cell* tails = back + to * machines_;
      Cell longest = heads[from] + tails[from];
      for (int through = from + 1; through <= to; ++through) raise_to(longest, heads[through] + tails[through]);
      whole[from * machines_ + to] = longest;
    }
  }
}

Int128 PathMatrices::Flow::value(const Cell* whole, Cell deadline) const {
  Int128 sum = -Int128{past_deadline} * deadline;
  for (const auto& [cell, amount] : by_cell) sum += Int128{amount} * whole[cell];
  return sum;
}

PathMatrices::Cell PathMatrices::earliest_end(const Cell* whole) const {
  Cell end = 0;
  for (int from = 0; from < machines_; ++from) raise_to(end, whole[from * machines_ + machines_ - 1]);
  return end;
}

Int128 PathMatrices::bound(const Cell* whole, Cell deadline, Int128 enough) const {
  if (const Cell end = earliest_end(whole); end > deadline) return LinearScore::missing_deadline_by(end - deadline);
  Int128 best = 0;
  for (auto flow = flows_.begin(); flow != flows_.end() && best < enough; ++flow)
    raise_to(best, flow->value(whole, deadline));
  return best;
}

Int128 PathMatrices::solve(const Cell* whole, Cell deadline) {
  if (const Cell end = earliest_end(whole); end > deadline) return LinearScore::missing_deadline_by(end - deadline);
  gaps_.assign(machines_, 0);
  for (int from = 0; from < machines_; ++from)
    gaps_.insert(gaps_.end(), whole + from * machines_ + from, whole + (from + 1) * machines_);
  gaps_.push_back(-deadline);
  program_->solve(gaps_);

  found_.by_cell.clear();
  int arc = machines_;
  for (int from = 0; from < machines_; ++from)
    for (int to = from; to < machines_; ++to)
      if (const std::int64_t amount = program_->flow(arc++))
        found_.by_cell.emplace_back(from * machines_ + to, amount);
  found_.past_deadline = program_->flow(arc);

  auto kept = std::ranges::find(flows_, found_);
  if (kept == flows_.end()) {
    if (size_of(flows_) < tuning::chosen::kFlowsKept) flows_.emplace_back();
    *(kept = flows_.end() - 1) = found_;
  }
  std::rotate(flows_.begin(), kept, kept + 1);
  return latest_bound(whole, deadline);
}

}  // namespace shopc
