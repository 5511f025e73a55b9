#include "special/line/trees/replay_tree.hpp"

#include "special/line/trees/depth_first.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t replay(std::int64_t machines, int fixed_jobs, int open_jobs) {
  return 50 + machines * (3 * open_jobs + (fixed_jobs + 6) * (1 + open_jobs / 16));
}
}  // namespace tuning::steps

namespace {

class ReplayBrancher {
 public:
  using Bound = Score;
  static constexpr TreeKind kKind = TreeKind::kTwoEnded;

  ReplayBrancher(const ReplayLine& replay, const LaneKernels& kernels)
      : replay_(replay),
        model_(replay.line().model()),
        kernels_(kernels),
        jobs_(model_.job_count()),
        machines_(replay.line().stage_count()),
        stride_(padded(jobs_)),
        order_(jobs_),
        front_counts_(jobs_ + 1),
        open_loads_((jobs_ + 1) * machines_),
        columns_((machines_ * kReplayParts + 2) * stride_),
        column_of_(jobs_),
        scratch_(jobs_ * kMostLanes),
        hires_(machines_ * stride_),
        returns_(machines_ * stride_) {
    for (const JobId job : model_.jobs.ids()) {
      column_of_[job] = job;
      row(kJobRow)[job] = job;
      row(kReleaseRow)[job] = replay.request().releases[job];
      for (int machine = 0; machine < machines_; ++machine) {
        open_loads_[machine] += replay.share(machine, job);
        for (int part = 0; part < kReplayParts; ++part)
          row(kFirstPartRow + machine * kReplayParts + part)[job] = replay.part(machine, job, part);
      }
    }
    for (int machine = 0; machine < machines_; ++machine)
      if (replay.counts_hire(machine) && replay.line().resource(machine).job_count < jobs_)
        skipped_hires_.push_back(machine);
  }

  static Score score(const Score& bound) { return bound; }
  static Score least_reaching(const Score& score) { return score; }

  /// The open jobs at each depth are the first columns, in any order, so going back needs no undoing.
  void place(int depth, Move move) {
    const int fronts = front_counts_[depth], column = column_of_[move.job], last = jobs_ - depth - 1;
    order_[move.side == Side::kFront ? fronts : fronts + last] = move.job;
    front_counts_[depth + 1] = fronts + (move.side == Side::kFront ? 1 : 0);
    for (int machine = 0; machine < machines_; ++machine)
      open_loads_[(depth + 1) * machines_ + machine] =
          open_loads_[depth * machines_ + machine] - replay_.share(machine, move.job);
    std::swap(column_of_[move.job], column_of_[job_in(last)]);
    for (std::size_t first = 0; first < columns_.size(); first += stride_)
      std::swap(columns_[first + column], columns_[first + last]);
  }

  Side branch(int depth, const Score& parent, const Score& cutoff, std::vector<Child<Score>>& children,
              Meter& meter) {
    fronts_ = front_counts_[depth];
    open_count_ = jobs_ - depth;
    const std::optional<Side> forced = forced_side();
    Side side = forced.value_or(Side::kBack);
    const double total = bound_children(side, cutoff, children, meter);
    if (!forced && !children.empty()) {
      at_front_.clear();
      const double front_total = bound_children(Side::kFront, cutoff, at_front_, meter);
      // On a tie, the end with the higher bounds.
      if (at_front_.size() < children.size() || (at_front_.size() == children.size() && front_total >= total)) {
        children.swap(at_front_);
        side = Side::kFront;
      }
    }
    for (Child<Score>& child : children) raise_to(child.bound, parent);
    return side;
  }

 private:
  enum Row { kJobRow, kReleaseRow, kFirstPartRow };

  Ticks* row(int index) { return &columns_[index * stride_]; }
  [[nodiscard]] JobId job_in(int column) const { return JobId{columns_[kJobRow * stride_ + column]}; }

  /// The job last fixed at that end, or kNoJob.
  [[nodiscard]] JobId neighbour_at(Side side) const {
    const int place = side == Side::kFront ? fronts_ - 1 : fronts_ + open_count_;
    return place >= 0 && place < jobs_ ? order_[place] : kNoJob;
  }

  [[nodiscard]] int unfinished_cluster_at(Side side) const {
    const JobId neighbour = neighbour_at(side);
    const int cluster = neighbour == kNoJob ? kNone : model_.jobs[neighbour].cluster;
    const auto is_open = [&](JobId job) { return column_of_[job] < open_count_; };
    return cluster != kNone && std::ranges::any_of(model_.clusters[cluster].jobs, is_open) ? cluster : kNone;
  }

  /// The hires come first, since a bound is weak without them, and then the last job, which sets the returns.
  [[nodiscard]] std::optional<Side> forced_side() const {
    for (const Side side : {Side::kFront, Side::kBack})
      if (unfinished_cluster_at(side) != kNone) return side;
    const auto lacks_hire = [&](int machine) {
      const auto visits = [&](JobId job) { return replay_.part(machine, job, kWorkPart) >= 0; };
      return std::none_of(order_.begin(), order_.begin() + fronts_, visits);
    };
    if (fronts_ == 0 || std::ranges::any_of(skipped_hires_, lacks_hire)) return Side::kFront;
    return neighbour_at(Side::kBack) == kNoJob ? std::optional(Side::kBack) : std::nullopt;
  }

  [[nodiscard]] bool may_come_next(JobId job, Side side, int unfinished) const {
    const int cluster = model_.jobs[job].cluster;
    if (unfinished != kNone && cluster != unfinished) return false;
    if (cluster == kNone || !model_.clusters[cluster].ordered) return true;
    const Order& block = model_.clusters[cluster].jobs;
    const int outward =
        static_cast<int>(std::ranges::find(block, job) - block.begin()) + (side == Side::kFront ? -1 : 1);
    return outward < 0 || outward == size_of(block) || block[outward] == neighbour_at(side);
  }

  /// Lists those below the cutoff, and returns the sum of their bounds on the first objective.
  double bound_children(Side side, const Score& cutoff, std::vector<Child<Score>>& children, Meter& meter) {
    ReplayRequest request = replay_.request();
    request.order = order_.data();
    request.front_count = fronts_;
    request.back_count = jobs_ - fronts_ - open_count_;
    request.columns = row(kFirstPartRow);
    request.column_jobs = row(kJobRow);
    request.column_releases = row(kReleaseRow);
    request.stride = stride_;
    request.open_loads = &open_loads_[(jobs_ - open_count_) * machines_];
    request.scratch = scratch_.data();
    kernels_.replay(request, static_cast<int>(side), hires_.data(), returns_.data());
    meter.add(tuning::steps::replay(machines_, jobs_ - open_count_, open_count_));

    const int unfinished = unfinished_cluster_at(side);
    double total = 0;
    for (int column = 0; column < open_count_; ++column) {
      if (!may_come_next(job_in(column), side, unfinished)) continue;
      const Metrics least = replay_.least_metrics(&hires_[column], &returns_[column], stride_);
      // Nearly all children fail here, which spares them a whole score.
      if (cutoff.feasible() && least[model_.objectives.front()] > cutoff.values.front()) continue;
      const Score bound = score_of(model_, least);
      if (bound >= cutoff) continue;
      children.push_back({bound, job_in(column)});
      total += static_cast<double>(bound.values.front().raw);
    }
    return total;
  }

  const ReplayLine& replay_;
  const Model& model_;
  LaneKernels kernels_;
  int jobs_, machines_, stride_;
  /// The rented machines whose hire may not follow from the first job.
  std::vector<int> skipped_hires_;
  /// Only its two ends are set.
  Order order_;
  /// By depth, and the second then by machine.
  std::vector<int> front_counts_;
  std::vector<Ticks> open_loads_;
  /// By Row, and then column.
  std::vector<Ticks> columns_;
  ByJob<int> column_of_;
  /// For the node in hand.
  int fronts_ = 0, open_count_ = 0;
  std::vector<Ticks> scratch_, hires_, returns_;
  std::vector<Child<Score>> at_front_;
};

}  // namespace

std::unique_ptr<Tree> make_replay_tree(const ReplayLine& replay, const LaneKernels& kernels, Incumbent& incumbent) {
  return std::make_unique<DepthFirst<ReplayBrancher>>(replay.line(), incumbent, replay, kernels);
}

}  // namespace shopc
