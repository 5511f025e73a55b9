#include "special/line/heuristics/inserter.hpp"

#include "evaluate/timing/evaluator.hpp"
#include "special/line/heuristics/place_estimator.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::steps {
inline constexpr std::int64_t kEstimatePerTask = 5;
inline constexpr std::int64_t kTrial = 30, kTrialPerTask = 8;
}  // namespace tuning::steps

namespace tuning::greedy {
/// The best-estimated places that are priced exactly, on models with more jobs than the second figure.
inline constexpr int kShortlist = 6, kMostJobsWithoutShortlist = 24;
/// Trials are compared with the best one after every so many jobs.
inline constexpr int kComparisonStride = 4;
}  // namespace tuning::greedy

namespace {

class GeneralInserter final : public Inserter {
 public:
  explicit GeneralInserter(const Line& line)
      : line_(line), evaluator_(line), estimator_(line), head_(line), trial_(line) {
    const Model& model = line.model();
    const Goal& first = model.objectives.front();
    estimate_is_exact_ = PlaceEstimator::kExactFor.covers(line.features()) && !line.looks_ahead();
    const bool estimate_guides = first.counts(Objective::kMakespan) || first.counts(Objective::kRentalCost);
    shortlists_ = estimate_guides && line.job_count() > tuning::greedy::kMostJobsWithoutShortlist;
  }

  [[nodiscard]] bool is_linear() const override { return estimate_is_exact_ || shortlists_; }

  Insertion best(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                 Meter& meter) override {
    if (is_linear()) {
      auto& estimates = estimator_.estimate(order, piece, places);
      meter.add(tuning::steps::kEstimatePerTask * size_of(order) * line_.resource_count());
      if (estimate_is_exact_) {
        const PlaceEstimate least = std::ranges::min(estimates);
        return {least.place, score_of(line_.model(), {.makespan = least.makespan})};
      }
      // The ends set hire and return times, which the estimate does not see.
      shortlist_ = {places.front(), places.back()};
      const int count = std::min(tuning::greedy::kShortlist, size_of(estimates));
      std::partial_sort(estimates.begin(), estimates.begin() + count, estimates.end());
      for (int at = 0; at < count; ++at) shortlist_.push_back(estimates[at].place);
      std::ranges::sort(shortlist_);
      shortlist_.erase(std::unique(shortlist_.begin(), shortlist_.end()), shortlist_.end());
      places = shortlist_;
    }
    return line_.looks_ahead() ? evaluate_each(order, piece, places, meter)
                               : share_prefixes(order, piece, places, meter);
  }

 private:
  static constexpr int kStride = tuning::greedy::kComparisonStride;

  Insertion evaluate_each(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                          Meter& meter) {
    Insertion best;
    for (const int place : places) {
      whole_.assign(order.begin(), order.end());
      whole_.insert(whole_.begin() + place, piece.begin(), piece.end());
      if (const Score score = evaluator_.score(whole_); score < best.score) best = {place, score};
      meter.add(tuning::steps::kEvaluatePerTask * size_of(whole_) * line_.resource_count());
      if (meter.stopped()) break;
    }
    return best;
  }

  /// Every trial starts from the shared state of its prefix, and is dropped once it is behind the best in every
  /// way.
  Insertion share_prefixes(std::span<const JobId> order, std::span<const JobId> piece, std::span<const int> places,
                           Meter& meter) {
    const std::size_t marks = order.size() / kStride + 1;
    if (trail_.size() < marks) {
      trail_.resize(marks, head_);
      best_trail_.resize(marks, head_);
    }
    std::ranges::fill(head_.resources, ResourceState{});
    head_.sums = {};
    Insertion best;
    int reached = 0;
    for (const int place : places) {
      int appended = place - reached + size_of(piece);
      while (reached < place) head_.append(line_, order[reached++]);
      trial_ = head_;
      for (const JobId job : piece) trial_.append(line_, job);
      bool behind = false;
      for (int at = place; at < size_of(order) && !behind; ++at, ++appended) {
        trial_.append(line_, order[at]);
        if (at % kStride != 0) continue;
        behind = best.score != kNoPlan && is_behind(trial_, best_trail_[at / kStride]);
        if (!behind) trail_[at / kStride] = trial_;
      }
      if (!behind) {
        if (const Score score = score_of(line_.model(), trial_.finish(line_)); score < best.score) {
          best = {place, score};
          std::swap(trail_, best_trail_);
        }
      }
      meter.add(tuning::steps::kTrial + tuning::steps::kTrialPerTask * appended * line_.resource_count());
      if (meter.stopped()) break;
    }
    return best;
  }

  [[nodiscard]] bool is_behind(const Frontier& trial, const Frontier& best) const {
    const Model& model = line_.model();
    const bool hires_count = model.hiring().hires_on_demand() && model.minimizes(Objective::kRentalCost);
    for (int index = 0; index < line_.resource_count(); ++index) {
      const ResourceState &own = trial.resources[index], &other = best.resources[index];
      if (own.free < other.free || (hires_count && own.begun > other.begun)) return false;
    }
    return std::ranges::all_of(model.objectives,
                               [&](const Goal& goal) { return trial.sums[goal] >= best.sums[goal]; });
  }

  const Line& line_;
  Evaluator evaluator_;
  PlaceEstimator estimator_;
  bool estimate_is_exact_ = false, shortlists_ = false;
  Frontier head_, trial_;
  std::vector<Frontier> trail_, best_trail_;
  Order whole_;
  std::vector<int> shortlist_;
};

}  // namespace

std::unique_ptr<Inserter> make_general_inserter(const Line& line) {
  return std::make_unique<GeneralInserter>(line);
}

}  // namespace shopc
