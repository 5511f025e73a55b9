#include "special/line/chosen/chosen_tree.hpp"

#include "problem/ordering.hpp"
#include "special/line/chosen/order_timer.hpp"
#include "special/line/chosen/relaxed_pass.hpp"
#include "special/line/chosen/tuning.hpp"
#include "special/line/trees/depth_first.hpp"

namespace shopc {

namespace tuning::chosen {
inline constexpr int kMostBoxesKept = 400, kMostBoxesAtALeaf = 10'000;
inline constexpr std::int64_t kStepsForRootBound = 2'000'000;
inline constexpr int kMostBoxesForRootBound = 100;
}  // namespace tuning::chosen

namespace {

class ChosenBrancher {
 public:
  using Bound = Score;
  static constexpr TreeKind kKind = TreeKind::kTwoEnded;

  explicit ChosenBrancher(const Line& line)
      : line_(line), order_(line.model()), pass_(line), search_(line), timer_(line), boxes_(line.job_count() + 1) {
    pass_.set_order(order_);
    boxes_.front() = search_.whole(pass_);
  }

  static Score score(const Score& bound) { return bound; }
  static Score least_reaching(const Score& score) { return score; }

  void place(int depth, Move move) {
    order_.keep(depth);
    order_.fix(move);
    boxes_[depth + 1] = boxes_[depth];
  }

  Side branch(int depth, const Score& parent, Score cutoff, std::vector<Child<Score>>& children, Meter& meter) {
    order_.keep(depth);
    lower_to(cutoff, reached_);
    const Side first = order_.unfinished_side().value_or(depth % 2 == 0 ? Side::kBack : Side::kFront);
    order_.list_next(first, next_);
    if (next_.size() == 1) {
      children.push_back({parent, next_.front()});
      return first;
    }
    if (narrow(boxes_[depth], cutoff, meter) >= cutoff) return first;
    list_children(depth, first, parent, cutoff, children, kAll, meter);
    if (children.size() < 2 || order_.unfinished_side()) return first;
    const Side second = first == Side::kFront ? Side::kBack : Side::kFront;
    others_.clear();
    list_children(depth, second, parent, cutoff, others_, children.size(), meter);
    if (others_.size() >= children.size()) return first;
    children.swap(others_);
    return second;
  }

  Score price_leaf(const Order& order, const Score& cutoff, Proposer& proposer, Meter& meter) {
    const Boxes& boxes = boxes_[line_.job_count() - 1];
    if (boxes.empty()) return kNoPlan;
    const Score wanted = std::min(cutoff, reached_);
    const auto [reached, untried] =
        timer_.offer_best(order, boxes, wanted, tuning::chosen::kMostBoxesAtALeaf, proposer, meter);
    if (reached == wanted || meter.stopped()) return untried;
    reached_ = reached;
    return std::min(reached, untried);
  }

 private:
  static constexpr std::size_t kAll = SIZE_MAX;

  /// Works on the boxes of the present order until one is sure to stay. Returns their bound.
  Score narrow(Boxes& boxes, const Score& cutoff, Meter& meter) {
    pass_.set_order(order_);
    int examinations = tuning::chosen::kMostBoxesAtANode;
    if (size_of(boxes) < tuning::chosen::kMostBoxesKept) search_.find(pass_, boxes, cutoff, examinations, meter);
    return LengthSearch::least_bound(boxes);
  }

  /// It stops once it has `enough`.
  void list_children(int depth, Side side, const Score& parent, const Score& cutoff,
                     std::vector<Child<Score>>& children, std::size_t enough, Meter& meter) {
    order_.list_next(side, next_);
    for (const JobId job : next_) {
      Score bound = parent;
      if (!meter.stopped()) {
        place(depth, {job, side});
        raise_to(bound, narrow(boxes_[depth + 1], cutoff, meter));
        order_.keep(depth);
      }
      if (bound < cutoff) children.push_back({bound, job});
      if (children.size() == enough) return;
    }
  }

  const Line& line_;
  PartialOrder order_;
  RelaxedPass pass_;
  LengthSearch search_;
  OrderTimer timer_;
  /// By depth.
  std::vector<Boxes> boxes_;
  /// The best leaf as a LengthSearch counts. This tree can prove no more than that, so it looks no further.
  Score reached_ = kNoPlan;
  Order next_;
  std::vector<Child<Score>> others_;
};

Score bound_by(const Line& line, Pass& pass) {
  LengthSearch search(line);
  Boxes boxes = search.whole(pass);
  pass.take_effort();
  Budget budget(Limits{std::nullopt, tuning::chosen::kStepsForRootBound});
  Meter meter(budget);
  Score least = kEndless;
  int examinations = tuning::chosen::kMostBoxesForRootBound;
  while (const std::optional<Score> score = search.find(pass, boxes, least, examinations, meter)) least = *score;
  return std::min(least, LengthSearch::least_bound(boxes));
}

}  // namespace

std::unique_ptr<Tree> make_chosen_tree(const Line& line, Incumbent& incumbent) {
  return std::make_unique<DepthFirst<ChosenBrancher>>(line, incumbent, line);
}

Score chosen_root_bound(const Line& line) {
  if (!RelaxedPass::kSupported.covers(line.features())) return {};
  if (has_one_order(line.model())) {
    ExactPass pass(line);
    pass.set_order(gather_clusters(line.model(), line.jobs().list()));
    return bound_by(line, pass);
  }
  const PartialOrder none(line.model());
  RelaxedPass pass(line);
  pass.set_order(none);
  return bound_by(line, pass);
}

}  // namespace shopc
