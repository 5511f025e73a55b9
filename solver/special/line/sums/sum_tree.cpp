#include "special/line/sums/sum_tree.hpp"

#include "special/line/kernels/job_columns.hpp"
#include "special/line/sums/prefix_memory.hpp"
#include "special/line/trees/depth_first.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t sum_node(std::int64_t machines, int jobs, int open_jobs, bool is_linear) {
  return 50 + machines * (2 * jobs + open_jobs * (is_linear ? 8 : 8 + open_jobs));
}
}  // namespace tuning::steps

namespace {

constexpr Features kSumTreeFeatures{Feature::kSetups,
                                    Feature::kTransport,
                                    Feature::kReleases,
                                    Feature::kDueTimes,
                                    Feature::kWeights,
                                    Feature::kAnyRoute,
                                    Feature::kRentalTogether,
                                    Feature::kRentalFromStart,
                                    Feature::kRentalOnDemand,
                                    Feature::kMinimizesMakespan,
                                    Feature::kMinimizesFlowTime,
                                    Feature::kMinimizesTardiness};
/// The open jobs are the bits of one word.
constexpr int kMostSumTreeJobs = 64;

class SumBrancher {
 public:
  struct Bound {
    /// The second is zero unless it breaks ties.
    std::int64_t sum = 0, makespan = 0;
    friend auto operator<=>(const Bound&, const Bound&) = default;
  };
  static constexpr TreeKind kKind = TreeKind::kPrefix;

  SumBrancher(const Grid<Ticks>& grid, const JobSum& sum, const MixedMachine& mix)
      : grid_(grid),
        sum_(sum),
        counts_makespan_(grid.line->model().objectives.size() > 1),
        memory_(grid.machines, counts_makespan_),
        mixes_{mix},
        nodes_(grid.jobs + 1,
               {0, static_cast<std::int64_t>(sum.total_weight), 0, std::vector<Ticks>(grid.machines), grid.totals}),
        quickest_(grid.machines),
        front_(grid.machines) {
    set_first_bits(&nodes_.front().open, grid.jobs);
    for (int machine = 0; machine < grid.machines; ++machine)
      mixes_.push_back(MixedMachine::alone(grid, sum, machine));
  }

  [[nodiscard]] Score score(const Bound& bound) const {
    return {{}, {sum_.unit * bound.sum, to_amount(grid_.scale.tick * bound.makespan)}};
  }

  [[nodiscard]] Bound least_reaching(const Score& target) const {
    if (!target.feasible()) return {INT64_MAX};
    Bound bound{static_cast<std::int64_t>(target.values[0].raw / sum_.unit.raw)};
    if (score(bound).values[0] < target.values[0]) return {bound.sum + 1};
    if (counts_makespan_) bound.makespan = to_time(target.values[1]).raw / grid_.scale.tick.raw;
    if (score(bound) < target) ++(counts_makespan_ ? bound.makespan : bound.sum);
    return bound;
  }

  void place(int depth, Move move) {
    const Node& from = nodes_[depth];
    Node& to = nodes_[depth + 1];
    grid_.push_front(from.front.data(), move.job, to.front.data());
    to.open = from.open ^ bit_of(move.job);
    to.open_weight = from.open_weight - sum_.weights[move.job];
    to.cost = from.cost + sum_.charge(move.job, to.front.back());
    for (int machine = 0; machine < grid_.machines; ++machine)
      to.loads[machine] = from.loads[machine] - grid_.work[move.job * grid_.machines + machine];
  }

  Side branch(int depth, const Bound& parent, const Bound& cutoff, std::vector<Child<Bound>>& children,
              Meter& meter) {
    const Node& node = nodes_[depth];
    const int open_count = grid_.jobs - depth;
    if (open_count == 1) {
      children.push_back({parent, JobId{std::countr_zero(node.open)}});
      return Side::kFront;
    }
    find_quickest(node.open);
    front_ = node.front;
    close_up(kNoJob);
    if (!memory_.is_beaten({node.open, node.open_weight, node.cost, front_.data()})) {
      for (MixedMachine& mix : mixes_) mix.survey(node.open);
      for_each_bit(&node.open, 1, [&](int job) {
        if (const std::optional<Bound> bound = bound_child(node, JobId{job}, cutoff))
          children.push_back({std::max(parent, *bound), JobId{job}});
      });
      meter.add(tuning::steps::sum_node(grid_.machines, grid_.jobs, open_count, sum_.is_linear));
    }
    meter.add(grid_.machines * (open_count + memory_.take_comparisons()));
    return Side::kFront;
  }

 private:
  struct Node {
    std::uint64_t open;
    std::int64_t open_weight, cost;
    /// By machine: when it is free, and its open work.
    std::vector<Ticks> front, loads;
  };
  /// Among the open jobs, the two least times from a start on a machine to one on the next.
  struct Quickest {
    Ticks least = INT32_MAX, second = INT32_MAX;
  };

  static std::uint64_t bit_of(JobId job) { return std::uint64_t{1} << static_cast<unsigned>(job); }
  [[nodiscard]] Ticks ahead(int job, int machine) const {
    return grid_.times().ahead[job * grid_.machines + machine];
  }

  void find_quickest(std::uint64_t open) {
    std::ranges::fill(quickest_, Quickest{});
    for_each_bit(&open, 1, [&](int job) {
      for (int machine = 0; machine + 1 < grid_.machines; ++machine) {
        Quickest& quickest = quickest_[machine];
        lower_to(quickest.second, std::max(quickest.least, ahead(job, machine)));
        lower_to(quickest.least, ahead(job, machine));
      }
    });
  }

  /// Raises `front_` to when an open job other than `placed` can get to each machine, which delays none of them.
  void close_up(JobId placed) {
    for (int machine = 0; machine + 1 < grid_.machines; ++machine) {
      const Quickest& quickest = quickest_[machine];
      const bool was_quickest = placed != kNoJob && ahead(placed, machine) == quickest.least;
      raise_to(front_[machine + 1], front_[machine] + (was_quickest ? quickest.second : quickest.least));
    }
  }

  /// Nothing if the child is not needed.
  std::optional<Bound> bound_child(const Node& node, JobId job, const Bound& cutoff) {
    grid_.push_front(node.front.data(), job, front_.data());
    const std::int64_t cost = node.cost + sum_.charge(job, front_.back());
    close_up(job);
    Bound bound;
    for (int machine = 0; counts_makespan_ && machine < grid_.machines; ++machine) {
      const Ticks load = node.loads[machine] - grid_.work[job * grid_.machines + machine];
      raise_to<std::int64_t>(bound.makespan, front_[machine] + load + grid_.least_tails[machine]);
    }
    for (const MixedMachine& mix : mixes_) {
      raise_to(bound.sum, cost + mix.least_without(job, front_.data()));
      if (bound >= cutoff) return std::nullopt;
    }
    if (!memory_.admit({node.open ^ bit_of(job), node.open_weight - sum_.weights[job], cost, front_.data()}))
      return std::nullopt;
    return bound;
  }

  const Grid<Ticks>& grid_;
  const JobSum& sum_;
  bool counts_makespan_;
  PrefixMemory memory_;
  std::vector<MixedMachine> mixes_;
  /// By depth.
  std::vector<Node> nodes_;
  /// By machine.
  std::vector<Quickest> quickest_;
  std::vector<Ticks> front_;
};

}  // namespace

bool suits_sum_tree(const Grid<Ticks>& grid, const JobSum& sum) {
  const Model& model = grid.line->model();
  const std::vector<Goal>& goals = model.objectives;
  const bool ranks_alike = goals.size() == 1 || (goals.size() == 2 && goals[1].plain == Objective::kMakespan);
  return minimizes_job_sum(model) && ranks_alike && kSumTreeFeatures.covers(grid.line->features()) &&
         grid.jobs <= kMostSumTreeJobs && MixedMachine::fits(grid, sum);
}

std::unique_ptr<Tree> make_sum_tree(const Grid<Ticks>& grid, const JobSum& sum, const MixedMachine& mix,
                                    Incumbent& incumbent) {
  return std::make_unique<DepthFirst<SumBrancher>>(*grid.line, incumbent, grid, sum, mix);
}

}  // namespace shopc
