#include "special/line/vector_searches.hpp"

#include <numeric>

#include "special/line/heuristics/beam.hpp"
#include "special/line/heuristics/iterated_greedy.hpp"
#include "special/line/heuristics/lane_greedy.hpp"
#include "special/line/heuristics/rental_inserter.hpp"
#include "special/line/trees/two_ended_brancher.hpp"

namespace shopc {

namespace tuning::vectors {
inline constexpr std::int64_t kMostRentalCells = 40'000'000;
}  // namespace tuning::vectors

namespace {

template <class T>
class GridSearches final : public VectorSearches {
 public:
  GridSearches(const Line& line, const GridScale& scale)
      : line_(line), grid_(line, scale), kernels_(vector_kernels<T>().front()) {}

  [[nodiscard]] std::unique_ptr<Tree> make_tree(Incumbent& incumbent) const override {
    if (grid_.scale.prices_returns)
      return std::make_unique<DepthFirst<TwoEndedBrancher<RentalNodes<T>>>>(line_, incumbent, grid_, kernels_);
    return std::make_unique<DepthFirst<TwoEndedBrancher<MakespanNodes<T>>>>(line_, incumbent, grid_, kernels_);
  }

  [[nodiscard]] std::unique_ptr<Heuristic> make_greedy(Incumbent& incumbent, std::uint64_t seed) const override {
    if (grid_.scale.prices_returns)
      return make_iterated_greedy(line_, incumbent, std::make_unique<RentalInserter<T>>(grid_, kernels_), {}, seed);
    return std::make_unique<LaneGreedy<T>>(grid_, kernels_, Proposer(line_, incumbent), seed);
  }

  [[nodiscard]] std::unique_ptr<Heuristic> make_beam(Incumbent& incumbent, int kind) const override {
    if (grid_.scale.prices_returns)
      return std::make_unique<Beam<RentalNodes<T>>>(grid_, kernels_, incumbent, static_cast<Guide>(kind));
    return std::make_unique<Beam<MakespanNodes<T>>>(grid_, kernels_, incumbent, static_cast<Guide>(kind));
  }

 private:
  const Line& line_;
  Grid<T> grid_;
  Kernels<T> kernels_;
};

/// With these, every time in a plan is a longest path through a grid.
constexpr Features kGridFeatures{Feature::kSetups,           Feature::kTransport,      Feature::kReleases,
                                 Feature::kDueTimes,         Feature::kWeights,        Feature::kDeadline,
                                 Feature::kAnyRoute,         Feature::kRent,           Feature::kRentalTogether,
                                 Feature::kRentalFromStart,  Feature::kRentalOnDemand, Feature::kMinimizesRent,
                                 Feature::kMinimizesMakespan};

/// Nothing unless the line has only those features, and its numbers fit the kernels.
std::optional<GridScale> scale_if_suited(const Line& line) {
  const Model& model = line.model();
  const std::optional<GridScale> times =
      kGridFeatures.covers(line.features()) ? scale_of_times(line) : std::nullopt;
  if (!times) return std::nullopt;
  GridScale scale = *times;
  scale.prices_returns = line.features().has(Feature::kRent) && !model.hiring().returns_together;
  if (!scale.prices_returns) return scale;

  Int128 rates = 0;
  for (const Machine& machine : model.machines) {
    scale.rate_step.raw = std::gcd(scale.rate_step.raw, machine.tariff.plain_rate().raw);
    rates += machine.tariff.plain_rate().raw;
  }
  rates /= scale.rate_step.raw;
  const bool costs_fit = rates <= INT32_MAX && rates * scale.horizon < Int128{1} << 61U;
  // A grid may have a machine more at each end.
  const bool tables_fit = line.stage_count() + 2 <= kMostRentalMachines &&
                          line.task_count() * padded(line.stage_count()) <= tuning::vectors::kMostRentalCells;
  return costs_fit && tables_fit ? std::optional(scale) : std::nullopt;
}

}  // namespace

std::unique_ptr<VectorSearches> VectorSearches::for_line(const Line& line, Time typical_makespan) {
  const std::optional<GridScale> scale = scale_if_suited(line);
  if (!scale) return nullptr;
  if (fits_16_bits(line, *scale, typical_makespan))
    return std::make_unique<GridSearches<std::int16_t>>(line, *scale);
  if (scale->fits_32_bits()) return std::make_unique<GridSearches<std::int32_t>>(line, *scale);
  return std::make_unique<GridSearches<std::int64_t>>(line, *scale);
}

}  // namespace shopc
