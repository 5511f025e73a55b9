#include "special/line/sums/forward_beam.hpp"

#include <tuple>

#include "base/random.hpp"
#include "special/line/heuristics/shortlist.hpp"
#include "special/line/kernels/job_columns.hpp"
#include "special/line/sums/outlook.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kOutlookPerPair = 6;
constexpr std::int64_t next_jobs(std::int64_t machines, int jobs) { return 200 + jobs + machines * (8 + jobs / 6); }
}  // namespace tuning::steps

namespace tuning::sums {
inline constexpr double kWidthGrowth = 1.6;
/// The beam's first taste, and how far a rival strays from the favourite.
inline constexpr double kFirstTilt = 3, kFirstBlur = 3, kFirstSlack = 0.2, kTasteStride = 0.6;
}  // namespace tuning::sums

namespace {

class ForwardBeam final : public Heuristic {
 public:
  ForwardBeam(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels, Proposer proposer,
              std::uint64_t seed)
      : grid_(grid),
        sum_(sum),
        kernels_(kernels),
        proposer_(std::move(proposer)),
        random_(seed),
        words_(words_for(grid.jobs)),
        reference_(grid.line->jobs().list()),
        history_(grid.jobs),
        dues_(padded(grid.jobs)),
        weights_(dues_),
        credits_(dues_),
        guides_(dues_),
        idle_weights_(grid.machines),
        idle_prices_(grid.machines),
        below_(words_) {}

  bool step(Meter& meter) override {
    if (layer_.nodes.empty() && !begin_pass(meter)) return false;
    for (const std::int64_t until = meter.total() + tuning::steps::kBeamTurn;
         next_ < size_of(layer_.nodes) && meter.total() < until; ++next_) {
      expand(next_);
      meter.add(tuning::steps::next_jobs(grid_.machines, jobs_.count()));
    }
    if (next_ == size_of(layer_.nodes)) descend();
    return true;
  }

 private:
  /// No one choice suits all lines, so each width is tried with the favourite and with a rival near it.
  struct Taste {
    /// How much more idling counts on the first machines, early in the order, and how much it counts on all.
    double tilt = tuning::sums::kFirstTilt, idle_weight = 1;
    Outlook::Leanings leanings{tuning::sums::kFirstBlur, tuning::sums::kFirstSlack};
  };
  struct Node {
    double cost = 0;
    /// In ticks, weighted by machine.
    double idle = 0;
    JobId last_job;
  };
  /// The nodes of one depth, each with its front and its open columns.
  struct Layer {
    std::vector<Node> nodes;
    std::vector<Ticks> fronts;
    std::vector<std::uint64_t> open;
  };
  struct Link {
    int parent;
    JobId job;
  };
  struct Candidate {
    double guide;
    Link link;

    bool operator<(const Candidate& other) const {
      return guide != other.guide ? guide < other.guide
                                  : std::tie(link.parent, link.job) < std::tie(other.link.parent, other.link.job);
    }
  };

  void make_room(Layer& layer, std::size_t size) const {
    layer.nodes.assign(size, {});
    layer.fronts.resize(size * grid_.machines);
    layer.open.resize(size * words_);
  }
  Ticks* front_of(Layer& layer, std::size_t node) const { return &layer.fronts[node * grid_.machines]; }
  std::uint64_t* open_of(Layer& layer, std::size_t node) const { return &layer.open[node * words_]; }

  void stray(double& value, double stride) {
    const double factor = 1 + stride * random_.exponential();
    value *= random_.below(2) == 0 ? factor : 1 / factor;
  }

  bool begin_pass(Meter& meter) {
    const std::int64_t bytes_per_node =
        sizeof(Link) * grid_.jobs +
        2 * (sizeof(Node) + sizeof(Ticks) * grid_.machines + sizeof(std::uint64_t) * words_ + sizeof(Candidate));
    taste_ = favourite_;
    if (favourites_result_) {
      for (double* value : {&taste_.tilt, &taste_.leanings.blur, &taste_.leanings.slack})
        stray(*value, tuning::sums::kTasteStride);
      stray(taste_.idle_weight, tuning::sums::kTasteStride / 2);
    } else {
      width_ = std::max(width_ + 1, static_cast<int>(width_ * tuning::sums::kWidthGrowth));
      if (std::optional<Order> order = proposer_.news()) reference_ = *std::move(order);
    }
    if (bytes_per_node * width_ > tuning::beam::kMostBytes) return false;
    outlook_.learn(grid_, sum_, reference_, taste_.leanings);
    meter.add(tuning::steps::kOutlookPerPair * grid_.jobs * grid_.jobs);
    depth_ = 0;
    make_room(layer_, 1);
    std::ranges::fill(layer_.fronts, 0);
    set_first_bits(layer_.open.data(), grid_.jobs);
    jobs_.assign(grid_, grid_.line->jobs().list());
    begin_depth();
    return true;
  }

  void begin_depth() {
    next_ = 0;
    shortlist_.reset(width_);
    for (int column = 0; column < jobs_.count(); ++column) {
      const JobId job = jobs_.job(column);
      dues_[column] = static_cast<float>(sum_.dues[job]);
      weights_[column] = static_cast<float>(sum_.weights[job]);
      credits_[column] = outlook_.prospect(depth_ + 1, job);
    }
    // Early on, the last machines must idle anyway, and can still catch up.
    const double open_share = 1 - static_cast<double>(depth_) / grid_.jobs;
    for (int machine = 0; machine < grid_.machines; ++machine) {
      const double earliness = 1 - (machine + 0.5) / grid_.machines;
      idle_weights_[machine] =
          static_cast<float>((taste_.idle_weight + taste_.tilt * open_share * earliness) / grid_.machines);
      idle_prices_[machine] = idle_weights_[machine] * outlook_.price_of_time(depth_ + 1);
    }
  }

  void expand(int index) {
    const Node& node = layer_.nodes[index];
    const std::uint64_t* open = open_of(layer_, index);
    double base = node.cost + node.idle * outlook_.price_of_time(depth_ + 1);
    if (sum_.total_weight > 0) for_each_bit(open, jobs_.words(), [&](int column) { base += credits_[column]; });
    kernels_.next_jobs({jobs_.columns(),
                        grid_.links(),
                        {dues_.data(), weights_.data()},
                        credits_.data(),
                        front_of(layer_, index),
                        node.last_job,
                        idle_prices_.data(),
                        static_cast<float>(shortlist_.threshold() - base)},
                       guides_.data(), below_.data());
    for (int word = 0; word < jobs_.words(); ++word) below_[word] &= open[word];
    for_each_bit(below_.data(), jobs_.words(), [&](int column) {
      shortlist_.add({base + guides_[column], {index, jobs_.job(column)}});
    });
    shortlist_.trim_if_crowded();
  }

  void descend() {
    const std::vector<Candidate>& kept = shortlist_.best_first();
    make_room(spare_, kept.size());
    history_[depth_].clear();
    for (int index = 0; index < size_of(kept); ++index) {
      const auto [parent, job] = history_[depth_].emplace_back(kept[index].link);
      Node& node = spare_.nodes[index] = layer_.nodes[parent];
      const Ticks *from = front_of(layer_, parent), *work = &grid_.work[job * grid_.machines];
      Ticks* to = front_of(spare_, index);
      grid_.follow(from, std::exchange(node.last_job, job), job, to);
      node.cost += sum_.rough_charge(job, to[grid_.machines - 1]);
      for (int machine = 0; machine < grid_.machines; ++machine)
        node.idle += idle_weights_[machine] * static_cast<float>(to[machine] - from[machine] - work[machine]);
      std::copy_n(open_of(layer_, parent), jobs_.words(), open_of(spare_, index));
      flip_bit(open_of(spare_, index), jobs_.column_of(job));
    }
    std::swap(layer_, spare_);
    if (++depth_ == grid_.jobs) return offer_best_leaf();
    if (depth_ % tuning::beam::kDepthsPerRepack == 0 && grid_.changeovers_after.empty())
      drop_placed_columns(grid_, jobs_, layer_.open, words_);
    begin_depth();
  }

  void offer_best_leaf() {
    const auto rank = [&](int leaf) {
      return std::pair(layer_.nodes[leaf].cost, front_of(layer_, leaf)[grid_.machines - 1]);
    };
    int node = 0;
    for (int leaf = 1; leaf < size_of(layer_.nodes); ++leaf)
      if (rank(leaf) < rank(node)) node = leaf;
    if (!favourites_result_) {
      favourites_result_ = rank(node);
    } else if (rank(node) < *std::exchange(favourites_result_, std::nullopt)) {
      favourite_ = taste_;
    }
    Order order(grid_.jobs);
    for (int depth = grid_.jobs; depth-- > 0; node = history_[depth][node].parent)
      order[depth] = history_[depth][node].job;
    proposer_.offer(order);
    layer_.nodes.clear();
  }

  const Grid<Ticks>& grid_;
  const JobSum& sum_;
  LaneKernels kernels_;
  Proposer proposer_;
  Random random_;
  int words_;

  Order reference_;
  Outlook outlook_;
  Taste favourite_, taste_;
  /// Its cost and makespan at this width, until the rival has been tried.
  std::optional<std::pair<double, Ticks>> favourites_result_;
  int width_ = 0, depth_ = 0, next_ = 0;
  Layer layer_, spare_;
  std::vector<std::vector<Link>> history_;
  Shortlist<Candidate> shortlist_;
  JobColumns<Ticks> jobs_;
  /// By column.
  std::vector<float> dues_, weights_, credits_, guides_;
  /// By machine.
  std::vector<float> idle_weights_, idle_prices_;
  std::vector<std::uint64_t> below_;
};

}  // namespace

std::unique_ptr<Heuristic> make_forward_beam(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels,
                                             Proposer proposer, std::uint64_t seed) {
  return std::make_unique<ForwardBeam>(grid, sum, kernels, std::move(proposer), seed);
}

}  // namespace shopc
