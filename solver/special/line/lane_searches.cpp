#include "special/line/lane_searches.hpp"

#include "special/line/heuristics/lane_greedy.hpp"
#include "special/line/sums/forward_beam.hpp"
#include "special/line/sums/sum_greedy.hpp"
#include "special/line/sums/sum_tree.hpp"
#include "special/line/tuning.hpp"

namespace shopc {

namespace tuning::sums {
inline constexpr int kMostJobsForBeam = 2000;
}  // namespace tuning::sums

namespace {

/// With these a grid gives the earliest times exactly.
constexpr Features kLaneFeatures = Features{Feature::kSetups,
                                            Feature::kTransport,
                                            Feature::kChangeovers,
                                            Feature::kBlocking,
                                            Feature::kReleases,
                                            Feature::kDueTimes,
                                            Feature::kWeights,
                                            Feature::kDeadline,
                                            Feature::kJobDeadlines,
                                            Feature::kAnyRoute,
                                            Feature::kRent,
                                            Feature::kRentPeriods,
                                            Feature::kRehire,
                                            Feature::kChosenFromZero,
                                            Feature::kRentalCheapest,
                                            Feature::kMinimizesRent,
                                            Feature::kMinimizesMakespan,
                                            Feature::kMinimizesWaiting,
                                            Feature::kMinimizesFlowTime,
                                            Feature::kMinimizesTardiness} |
                                   kOneHireTerms | kLatenessAndSums | kRuledPolicies;

/// Rent counts as the makespan, since a short plan is a fair start for it.
bool seeks_short_linked_plan(const Line& line) {
  const Goal& first = line.model().objectives.front();
  return (first.plain == Objective::kMakespan || first.plain == Objective::kRentalCost) &&
         (line.features().has(Feature::kChangeovers) || line.features().has(Feature::kBlocking));
}

}  // namespace

std::unique_ptr<LaneSearches> LaneSearches::for_line(const Line& line, Time typical_makespan) {
  if (!kLaneFeatures.covers(line.features())) return nullptr;
  if (!minimizes_job_sum(line.model()) && !seeks_short_linked_plan(line)) return nullptr;
  if (line.features().has(Feature::kChangeovers) &&
      line.task_count() * line.job_count() > tuning::vectors::kMostChangeovers)
    return nullptr;
  const std::optional<GridScale> scale = scale_of_times(line);
  return scale && scale->fits_32_bits() ? std::make_unique<LaneSearches>(line, *scale, typical_makespan) : nullptr;
}

LaneSearches::LaneSearches(const Line& line, const GridScale& scale, Time typical_makespan)
    : line_(line), grid_(line, scale), sum_(grid_), has_tree_(suits_sum_tree(grid_, sum_)) {
  if (!minimizes_job_sum(line.model())) {
    if (fits_16_bits(line, scale, typical_makespan)) narrow_grid_.emplace(line, scale);
  } else if (MixedMachine::fits(grid_, sum_)) {
    mix_ = MixedMachine::tuned(grid_, sum_);
  }
}

Score LaneSearches::bound() const { return mix_ ? Score{{}, {sum_.unit * mix_->least()}} : Score{}; }

std::unique_ptr<Tree> LaneSearches::make_tree(Incumbent& incumbent) const {
  return has_tree_ ? make_sum_tree(grid_, sum_, *mix_, incumbent) : nullptr;
}

bool LaneSearches::sees_whole_score() const {
  const Model& model = line_.model();
  if (listed_objectives(model).size() > 1 || line_.features().has(Feature::kJobDeadlines)) return false;
  if (!minimizes_job_sum(model)) return model.objectives.front().plain == Objective::kMakespan;
  // Without the beam, no job would move further than a stretch.
  return !model.deadline && !line_.looks_ahead() && grid_.jobs <= tuning::sums::kMostJobsForBeam;
}

std::vector<std::unique_ptr<Heuristic>> LaneSearches::make_heuristics(const Proposer& proposer,
                                                                      std::uint64_t seed) const {
  std::vector<std::unique_ptr<Heuristic>> heuristics;
  const LaneKernels& kernels = lane_kernels().front();
  if (grid_.jobs >= tuning::beam::kFewestJobs && grid_.jobs <= tuning::sums::kMostJobsForBeam)
    heuristics.push_back(make_forward_beam(grid_, sum_, kernels, proposer, seed));

  if (minimizes_job_sum(line_.model())) {
    heuristics.push_back(make_sum_greedy(grid_, sum_, kernels, proposer, seed));
  } else if (narrow_grid_) {
    heuristics.push_back(std::make_unique<LaneGreedy<std::int16_t>>(
        *narrow_grid_, vector_kernels<std::int16_t>().front(), proposer, seed));
  } else {
    heuristics.push_back(
        std::make_unique<LaneGreedy<Ticks>>(grid_, vector_kernels<Ticks>().front(), proposer, seed));
  }
  return heuristics;
}

}  // namespace shopc
