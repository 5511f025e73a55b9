#include "special/line/sums/mixed_machine.hpp"

#include <numeric>

#include "problem/ordering.hpp"
#include "special/line/sums/tuning.hpp"

namespace shopc {

namespace tuning::sums {
/// The search for a mix of machines.
inline constexpr std::int64_t kMostMixRounds = 30, kMostEffortToMix = 20'000'000, kEffortPerMixedTask = 8;
inline constexpr double kFirstMixStride = 3, kMixStrideFading = 0.2;
/// In the tree: the layers of weight, and the first size of its table of prefixes, a power of two.
inline constexpr int kMostLayers = 8;
}  // namespace tuning::sums

namespace {

/// Calls `visit(machine, head, tail)`: the least time before the job's occupation there, and from its end to the
/// job's.
template <class Visit>
void for_each_visit(const Grid<Ticks>& grid, JobId job, Visit visit) {
  const Ticks *work = &grid.work[job * grid.machines], *ahead = grid.times().ahead + job * grid.machines;
  const int last = grid.machines - 1;
  std::int64_t head = 0, rest = std::accumulate(ahead, ahead + last, std::int64_t{work[last]});
  for (int machine = 0; machine <= last; ++machine) {
    visit(machine, head, rest - work[machine]);
    head = std::max<std::int64_t>(0, head + ahead[machine]);
    rest -= ahead[machine];
  }
}

std::vector<int> whole_shares(const std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<int> shares;
  double passed = 0;
  int given = 0;
  for (const double weight : weights) {
    passed += weight;
    given += shares.emplace_back(static_cast<int>(MixedMachine::kWhole * (passed / total)) - given);
  }
  assert(given == MixedMachine::kWhole);
  return shares;
}

std::int64_t in_whole_ticks(std::int64_t sum) {
  return std::max<std::int64_t>(0, sum + MixedMachine::kWhole - 1) / MixedMachine::kWhole;
}

}  // namespace

MixedMachine::MixedMachine(const Grid<Ticks>& grid, const JobSum& sum, std::vector<int> shares)
    : grid_(&grid), sum_(&sum), releases_(grid.jobs), sizes_(grid.jobs), dues_(grid.jobs), savings_(grid.jobs) {
  for (int machine = 0; machine < grid.machines; ++machine)
    if (shares[machine] > 0) shares_.emplace_back(machine, shares[machine]);
  std::vector<std::int64_t> weights;
  for (const JobId job : grid.line->jobs()) {
    dues_[job] = kWhole * sum.dues[job];
    for_each_visit(grid, job, [&](int machine, std::int64_t head, std::int64_t tail) {
      releases_[job] += shares[machine] * head;
      sizes_[job] += shares[machine] * std::int64_t{grid.work[job * grid.machines + machine]};
      dues_[job] -= shares[machine] * tail;
    });
    if (sum.weights[job] == 0) continue;

    by_size_.push_back(job);
    weights.push_back(sum.weights[job]);
  }
  by_due_ = by_size_;
  std::ranges::stable_sort(by_size_, [&](JobId a, JobId b) {
    return sum.is_linear ? sizes_[a] * sum.weights[b] < sizes_[b] * sum.weights[a] : sizes_[a] < sizes_[b];
  });
  if (sum.is_linear) return;
  std::ranges::stable_sort(by_due_, {}, [&](JobId job) { return dues_[job]; });
  // A weight between two layers counts as the lower one.
  std::ranges::sort(weights);
  for (int layer = 0; layer < tuning::sums::kMostLayers && !weights.empty(); ++layer) {
    const std::int64_t weight = weights[weights.size() * layer / tuning::sums::kMostLayers];
    const std::int64_t below = layers_.empty() ? 0 : layers_.back().weight;
    if (weight > below) layers_.push_back({weight, weight - below});
  }
}

MixedMachine MixedMachine::alone(const Grid<Ticks>& grid, const JobSum& sum, int machine) {
  std::vector<int> shares(grid.machines);
  shares[machine] = kWhole;
  return {grid, sum, std::move(shares)};
}

MixedMachine MixedMachine::tuned(const Grid<Ticks>& grid, const JobSum& sum) {
  using namespace tuning::sums;
  std::vector<double> weights(grid.machines, 1);
  MixedMachine best(grid, sum, whole_shares(weights));
  const std::int64_t effort = grid.line->task_count() * kEffortPerMixedTask +
                              (sum.is_linear ? 0 : grid.jobs * kPriceRounds * kMostPriceSlots);
  const std::int64_t rounds =
      best.by_size_.empty() ? 0 : std::clamp<std::int64_t>(kMostEffortToMix / effort, 1, kMostMixRounds);
  for (int round = 0; round < rounds; ++round) {
    MixedMachine trial(grid, sum, whole_shares(weights));
    const std::vector<double> slopes = trial.slopes(trial.bound_all());
    if (trial.least_ > best.least_) best = std::move(trial);
    const auto [least, most] = std::ranges::minmax(slopes);
    if (least == most) break;
    const double stride = kFirstMixStride / (1 + round * kMixStrideFading);
    for (int machine = 0; machine < grid.machines; ++machine)
      weights[machine] /= 1 + stride * (most - slopes[machine]) / (most - least);
  }
  return best;
}

Order MixedMachine::bound_all() {
  if (sum_->is_linear) {
    std::int64_t total = 0, clock = INT64_MAX;
    for (const JobId job : by_size_) lower_to(clock, releases_[job]);
    for (const JobId job : by_size_) {
      clock += sizes_[job];
      total += sum_->weights[job] * (clock - dues_[job]);
    }
    least_ = in_whole_ticks(total);
    return by_size_;
  }
  std::vector<LoneJob> jobs;
  jobs.reserve(by_due_.size());
  for (const JobId job : by_due_) jobs.push_back({releases_[job], sizes_[job], dues_[job], sum_->weights[job]});
  const PricedPlan plan = least_priced_tardiness(jobs);
  least_ = in_whole_ticks(plan.bound);
  std::vector<int> places = indexes(size_of(jobs));
  std::ranges::stable_sort(places, {}, [&](int place) { return plan.starts[place]; });
  return picked(by_due_, places);
}

std::vector<double> MixedMachine::slopes(const Order& order) const {
  std::vector<std::int64_t> loads(grid_->machines);
  const JobId first = std::ranges::min(order, {}, [&](JobId job) { return releases_[job]; });
  for_each_visit(*grid_, first,
                 [&](int machine, std::int64_t head, std::int64_t /*tail*/) { loads[machine] = head; });
  std::vector<double> slopes(grid_->machines);
  std::int64_t clock = releases_[first];
  for (const JobId job : order) {
    clock += sizes_[job];
    // The last job always counts, so that a mix in which none is late still has a way up.
    const bool counts = sum_->is_linear || clock > dues_[job] || job == order.back();
    for_each_visit(*grid_, job, [&](int machine, std::int64_t /*head*/, std::int64_t tail) {
      loads[machine] += grid_->work[job * grid_->machines + machine];
      if (counts) slopes[machine] += static_cast<double>(sum_->weights[job] * (loads[machine] + tail));
    });
  }
  return slopes;
}

std::int64_t MixedMachine::paired_tardiness(JobId without, std::int64_t start) const {
  std::int64_t total = 0;
  for (const Layer& layer : layers_) {
    const auto is_in_layer = [&](JobId job) { return job != without && sum_->weights[job] >= layer.weight; };
    std::int64_t clock = start;
    auto due = open_by_due_.begin();
    for (const JobId job : open_by_size_) {
      if (!is_in_layer(job)) continue;
      while (!is_in_layer(*due)) ++due;
      clock += sizes_[job];
      total += layer.thickness * std::max<std::int64_t>(0, clock - dues_[*due++]);
    }
  }
  return total;
}

void MixedMachine::survey(std::uint64_t open) {
  const auto open_bit = [open](JobId job) {
    return static_cast<std::int64_t>(open >> static_cast<unsigned>(job) & 1U);
  };
  if (!sum_->is_linear) {
    open_by_size_.clear();
    open_by_due_.clear();
    std::ranges::copy_if(by_size_, std::back_inserter(open_by_size_), open_bit);
    std::ranges::copy_if(by_due_, std::back_inserter(open_by_due_), open_bit);
    return;
  }
  // Without a job, its own charge goes, and those after it move up by its size. Here the weight after it is counted
  // from the whole, which least_without() adds.
  std::int64_t clock = 0, total = 0, weight_through = 0;
  for (const JobId job : by_size_) {
    const std::int64_t weight = open_bit(job) * sum_->weights[job];
    clock += open_bit(job) * sizes_[job];
    weight_through += weight;
    total += weight * (clock - dues_[job]);
    savings_[job] = weight * (clock - dues_[job]) - sizes_[job] * weight_through;
  }
  open_sum_ = total;
  open_weight_ = weight_through;
}

std::int64_t MixedMachine::least_without(JobId job, const Ticks* front) const {
  std::int64_t start = 0;
  for (const auto& [machine, share] : shares_) start += std::int64_t{share} * front[machine];
  if (!sum_->is_linear) return in_whole_ticks(paired_tardiness(job, start));
  const std::int64_t weight = sum_->weights[job];
  const std::int64_t saving = weight == 0 ? 0 : savings_[job] + sizes_[job] * open_weight_;
  return in_whole_ticks(open_sum_ - saving + (open_weight_ - weight) * start);
}

}  // namespace shopc
