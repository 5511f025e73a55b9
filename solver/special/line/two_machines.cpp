#include "special/line/two_machines.hpp"

#include <tuple>
#include <utility>

#include "problem/ordering.hpp"
#include "problem/score.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kTwoMachinesPerJob = 20;
}  // namespace tuning::steps

namespace {

/// A job or block. The second machine's total idle time is the largest, over all pieces, of the growth of those
/// before it plus its own offset.
struct Piece {
  /// From its start on the first machine to its earliest gapless start on the second.
  Time offset;
  /// Its time on the first machine less its time on the second.
  Time growth;
  /// The rent saved by the later hire if it comes first, and by the setups never done if it comes last.
  Amount saving_if_first, saving_if_last;
  /// The second machine's setup that is never done if it comes last.
  Time trail;
};

constexpr Time kNoPeak = kNever * -3;

class TwoMachineSolver {
 public:
  explicit TwoMachineSolver(const Line& line) : model_(line.model()), jobs_(movable_pieces(model_)) {
    const Rate first_rate = line.resource(0).tariff.plain_rate(),
               second_rate = line.resource(1).tariff.plain_rate();
    const bool together = model_.hiring().returns_together, on_demand = model_.hiring().hires_on_demand();
    const bool idle_is_free = model_.hiring().delays_hires || (on_demand && line.resource(1).pulled_up);
    idle_rate_ = together ? first_rate + second_rate : idle_is_free ? Rate{} : second_rate;
    std::vector<Piece> pieces;
    std::vector<TimePair> times;
    Time first_load;
    for (const Order& jobs : jobs_) {
      Piece piece{kNoPeak, {}, {}, {}, {}};
      for (const JobId job : jobs) {
        const Task &a = line.task(job, 0), &b = line.task(job, 1);
        const Time offset = a.work + a.lag + (model_.setups_after ? Time{} : a.setup - b.setup);
        if (job == jobs.front() && on_demand) piece.saving_if_first = idle_rate_ * std::max(Time{}, offset);
        raise_to(piece.offset, piece.growth + offset);
        piece.growth += a.work + a.setup - b.work - b.setup;
        first_load += a.work + a.setup;
        second_load_ += b.work + b.setup;
        if (!model_.setups_after) continue;
        piece.trail = b.setup;
        piece.saving_if_last = first_rate * (together ? b.setup : a.setup) + second_rate * b.setup;
      }
      pieces.push_back(piece);
      times.push_back({piece.offset, piece.offset - piece.growth});
    }
    base_rent_ = first_rate * (together ? second_load_ : first_load) + second_rate * second_load_;
    johnson_ = johnson_order(times);
    for (const int index : johnson_) {
      pieces_.push_back(pieces[index]);
      total_growth_ += pieces[index].growth;
    }
  }

  TwoMachineAnswer solve(Meter& meter) {
    const int count = size_of(pieces_);
    if (count == 1) return {jobs_.front(), true};
    const std::vector<Score> bounds = bound_first_pieces();
    std::vector<int> candidates = indexes(count);
    const auto worse = [&](int a, int b) { return std::tie(bounds[a], a) > std::tie(bounds[b], b); };
    std::ranges::make_heap(candidates, worse);
    bool optimal = true;
    while (!candidates.empty() && bounds[candidates.front()] < best_) {
      if (meter.stopped() && best_ != kNoPlan) {
        optimal = false;
        break;
      }
      try_first(candidates.front());
      meter.add(tuning::steps::kTwoMachinesPerJob * count);
      std::ranges::pop_heap(candidates, worse);
      candidates.pop_back();
    }
    Order order = jobs_[johnson_[best_first_]];
    const auto append = [&](int at) {
      order.insert(order.end(), jobs_[johnson_[at]].begin(), jobs_[johnson_[at]].end());
    };
    for (int at = 0; at < count; ++at)
      if (at != best_first_ && at != best_last_) append(at);
    append(best_last_);
    return {order, optimal};
  }

 private:
  [[nodiscard]] Metrics price(int first, int last, Time idle) const {
    const Piece& end = pieces_[last];
    return {base_rent_ + idle_rate_ * idle - pieces_[first].saving_if_first - end.saving_if_last,
            second_load_ + idle - end.trail};
  }

  /// The score without the deadline, which unlike the full score ranks sums as it ranks their parts.
  [[nodiscard]] Score rank(const Metrics& metrics) const {
    Score score;
    for (std::size_t at = 0; at < model_.objectives.size(); ++at) score.values[at] = metrics[model_.objectives[at]];
    return score;
  }

  /// Fills `before_` and `after_` with the peak idle time before and after each place, with `first` moved to the
  /// front.
  void find_peaks(int first) {
    const int count = size_of(pieces_);
    before_.resize(count);
    after_.resize(count);
    Time growth = first == kNone ? Time{} : pieces_[first].growth, peak = kNoPeak;
    for (int at = 0; at < count; ++at) {
      before_[at] = peak;
      after_[at] = at == first ? kNoPeak : growth + pieces_[at].offset;
      raise_to(peak, after_[at]);
      if (at != first) growth += pieces_[at].growth;
    }
    peak = kNoPeak;
    for (int at = count; at-- > 0;) raise_to(peak, std::exchange(after_[at], peak));
  }

  [[nodiscard]] Time idle_if_last(int last) const {
    const Piece& piece = pieces_[last];
    return std::max(
        {Time{}, before_[last], after_[last] - piece.growth, total_growth_ - piece.growth + piece.offset});
  }

  /// A pair idles at least as long as either of its pieces does with the best partner. For each first piece, the
  /// last pieces that idle less then differ only in their savings, and those that idle more do not depend on it.
  std::vector<Score> bound_first_pieces() {
    const int count = size_of(pieces_);
    find_peaks(kNone);
    std::vector<std::pair<Time, int>> lasts(count);
    for (int at = 0; at < count; ++at) lasts[at] = {idle_if_last(at), at};
    std::sort(lasts.begin(), lasts.end());
    std::vector<int> best_below = indexes(count), best_above = indexes(count);
    const auto at_idle = [&](int at, Time idle) { return rank(price(0, lasts[at].second, idle)); };
    for (int at = 1; at < count; ++at)
      if (at_idle(best_below[at - 1], {}) <= at_idle(at, {})) best_below[at] = best_below[at - 1];
    for (int at = count - 1; at-- > 0;)
      if (const int other = best_above[at + 1]; at_idle(other, lasts[other].first) < at_idle(at, lasts[at].first))
        best_above[at] = other;
    Time longest_trail;
    for (const Piece& piece : pieces_) raise_to(longest_trail, piece.trail);

    std::vector<Score> bounds(count, kNoPlan);
    for (int first = 0; first < count; ++first) {
      const Piece& piece = pieces_[first];
      const Time idle = std::max({Time{}, piece.offset, before_[first] + piece.growth, after_[first]});
      const auto split = std::lower_bound(lasts.begin(), lasts.end(), std::pair{idle, count}) - lasts.begin();
      if (split > 0) bounds[first] = rank(price(first, lasts[best_below[split - 1]].second, idle));
      if (split < count)
        lower_to(bounds[first],
                 rank(price(first, lasts[best_above[split]].second, lasts[best_above[split]].first)));
      const Time makespan = second_load_ + std::max(idle, lasts.front().first) - longest_trail;
      if (model_.deadline && makespan > *model_.deadline) bounds[first] = {makespan - *model_.deadline};
    }
    return bounds;
  }

  void try_first(int first) {
    find_peaks(first);
    for (int last = 0; last < size_of(pieces_); ++last) {
      if (last == first) continue;
      const Score score = score_of(model_, price(first, last, std::max(pieces_[first].offset, idle_if_last(last))));
      if (score < best_) std::tie(best_, best_first_, best_last_) = std::tie(score, first, last);
    }
  }

  const Model& model_;
  std::vector<Order> jobs_;
  /// `pieces_` is in Johnson's order; `johnson_` maps its places to `jobs_`.
  std::vector<int> johnson_;
  std::vector<Piece> pieces_;
  Rate idle_rate_;
  Amount base_rent_;
  Time second_load_, total_growth_;
  std::vector<Time> before_, after_;
  Score best_ = kNoPlan;
  int best_first_ = 0, best_last_ = 0;
};

}  // namespace

bool two_machine_rule_applies(const Model& model) {
  constexpr Features kSupported =
      Features{Feature::kSetups,  Feature::kTransport,     Feature::kNoIdle,           Feature::kDueTimes,
               Feature::kWeights, Feature::kBlocks,        Feature::kDeadline,         Feature::kAnyRoute,
               Feature::kRent,    Feature::kMinimizesRent, Feature::kMinimizesMakespan} |
      kRuledPolicies;
  return model.machine_count() == 2 && kSupported.covers(scored_features(model));
}

TwoMachineAnswer solve_two_machines(const Line& line, Meter& meter) { return TwoMachineSolver(line).solve(meter); }

}  // namespace shopc
