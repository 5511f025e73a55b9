#include "special/line/chosen/linear_score.hpp"

#include "evaluate/timing/time_grid.hpp"

namespace shopc {
namespace {

/// The flows of a DifferenceProgram reach the sum of the weights, and its potentials sums of many gaps.
constexpr Int128 kMostWeight = Int128{1} << 60U;
constexpr std::int64_t kHorizonsInLargestTime = 1 << 12;

/// What one step of the grid adds to a goal: on each resource's span, then on the two objectives.
std::vector<Int128> slopes_of(const Line& line, const Goal& goal, Time grid) {
  std::vector<Int128> slopes;
  for (int resource = 0; resource < line.resource_count(); ++resource) {
    const bool is_used = line.resource(resource).job_count > 0;
    const Amount rent = is_used ? line.resource(resource).tariff.plain_rate() * grid : Amount{};
    slopes.push_back(weighted(rent, goal.factor(Objective::kRentalCost)).raw);
  }
  for (const Objective objective : {Objective::kMakespan, Objective::kMaxTardiness})
    slopes.push_back(weighted(to_amount(grid), goal.factor(objective)).raw);
  return slopes;
}

}  // namespace

std::optional<LinearScore> LinearScore::of(const Line& line) {
  if (!kSupported.covers(line.features())) return std::nullopt;
  LinearScore linear;
  linear.grid = time_grid(line);
  linear.horizon = time_horizon(line);
  Time overdue;
  for (const Job& job : line.model().jobs) {
    raise_to(linear.horizon, job.due.value_or(Time{}));
    raise_to(overdue, Time{} - job.due.value_or(Time{}));
  }
  linear.horizon += overdue;
  if (linear.horizon.raw > kLargestRaw / kHorizonsInLargestTime) return std::nullopt;

  Amount deliveries;
  for (int resource = 0; resource < line.resource_count(); ++resource)
    if (line.resource(resource).job_count > 0) deliveries += line.resource(resource).tariff.price({});
  const std::vector<Goal>& goals = line.model().objectives;
  std::vector<Int128> weights(line.resource_count() + 2);
  linear.digits_.resize(goals.size());
  Int128 place = 1, all_weights = 0;
  for (std::size_t rank = goals.size(); rank-- > 0;) {
    const std::vector<Int128> slopes = slopes_of(line, goals[rank], linear.grid);
    Int128 unit = 0, units = 0;
    for (const Int128 slope : slopes) unit = common_divisor(unit, slope);
    raise_to<Int128>(unit, 1);
    for (const Int128 slope : slopes) units += slope / unit;
    if (place > kMostWeight || units > kMostWeight || (all_weights += units * place) > kMostWeight)
      return std::nullopt;
    for (std::size_t at = 0; at < slopes.size(); ++at) weights[at] += slopes[at] / unit * place;
    linear.digits_[rank] = {weighted(deliveries, goals[rank].factor(Objective::kRentalCost)),
                            {unit},
                            place,
                            units * linear.steps(linear.horizon) + 1};
    place *= linear.digits_[rank].radix;
  }
  linear.spans.assign(weights.begin(), weights.end() - 2);
  linear.makespan = static_cast<std::int64_t>(weights[line.resource_count()]);
  linear.max_tardiness = static_cast<std::int64_t>(weights.back());
  return linear;
}

Score LinearScore::score(Int128 number) const {
  if (number > kInfeasible)
    return {capped(grid * static_cast<std::int64_t>(std::min<Int128>(number - kInfeasible, steps(kNever) + 1)))};
  Score score;
  for (std::size_t rank = 0; rank < digits_.size(); ++rank) {
    score.values[rank] = digits_[rank].offset + Amount{number / digits_[rank].place * digits_[rank].unit.raw};
    number %= digits_[rank].place;
  }
  return score;
}

Int128 LinearScore::least_reaching(const Score& target) const {
  if (!target.feasible()) return missing_deadline_by(steps(target.excess + grid - Time{1}));
  Int128 number = 0;
  for (std::size_t rank = 0; rank < digits_.size(); ++rank) {
    const auto& [offset, unit, place, radix] = digits_[rank];
    const Int128 wanted = (target.values[rank] - offset).raw;
    if (wanted < 0) break;
    const Int128 count = (wanted + unit.raw - 1) / unit.raw;
    number += std::min(count, radix) * place;
    if (count >= radix || count * unit.raw != wanted) break;
  }
  return number;
}

}  // namespace shopc
